/**
 * @jest-environment jsdom
 * @jest-environment-options {"customExportConditions": ["node"]}
 */
// Uses the components of the manual, as they are printed, with the real frameworks.
import { readFileSync } from 'node:fs';
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import ts from 'typescript';
import { createApp, nextTick, reactive } from 'vue';
import { compileScript, parse } from 'vue/compiler-sfc';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

/** The exports of the first block of code under a heading. */
function recipe(page, heading) {
  const text = readFileSync(`docs/${page}.md`, 'utf8').split(`\n## ${heading}\n`)[1];
  const [, language, block] = text.match(/^```(\w+)\n([^]*?)^```/m);
  const code =
    language === 'vue' ? compileScript(parse(block).descriptor, { id: page, inlineTemplate: true }).content : block;
  const compilerOptions = { module: 'commonjs', target: 'ES2022', jsx: 'react-jsx' };
  const exports = {};
  const load = (name) => require(name.replace(/^truecopy\//, '../../lib/'));
  new Function('require', 'exports', ts.transpileModule(code, { compilerOptions }).outputText)(load, exports);
  return exports;
}

function pageOf(root, settle) {
  const button = (label) => [...root.querySelectorAll('button')].find(({ textContent }) => textContent === label);
  const input = root.querySelector('input');
  return {
    root,
    input,
    can: (label) => !button(label).disabled,
    click: (label) => settle(() => button(label).click()),
    type: (text) =>
      settle(() => {
        // React takes no notice of a value that is assigned in the usual way.
        Reflect.set(HTMLInputElement.prototype, 'value', text, input);
        input.dispatchEvent(new Event('input', { bubbles: true }));
      }),
  };
}

function inReact(component, props) {
  const element = document.createElement('div');
  const root = createRoot(element);
  const render = (given) => act(() => root.render(createElement(component, given)));
  render(props);
  return { ...pageOf(element, (action) => act(async () => action())), render };
}

function inVue(component, props) {
  const root = document.createElement('div');
  createApp(component, props).mount(root);
  return pageOf(root, (action) => (action(), nextTick()));
}

test('the React editor undoes and redoes typing', async () => {
  const { input, can, click, type } = inReact(recipe('react', 'useHistory').Editor);
  await type('Plans');
  await click('Undo');
  expect([input.value, can('Undo'), can('Redo')]).toEqual(['Plan', false, true]);
  await click('Redo');
  expect([input.value, can('Undo'), can('Redo')]).toEqual(['Plans', true, false]);
});

test('the React form disables Save when the user types the old value back', async () => {
  const { can, type } = inReact(recipe('react', 'useDraft').UserForm, { user: { name: 'Ada', email: '' } });
  await type('Bo');
  expect(can('Save')).toBe(true);
  await type('Ada');
  expect(can('Save')).toBe(false);
});

test('the React form marks, cancels and saves an edit, and shows a new source meanwhile', async () => {
  const send = jest.fn(async (user) => user);
  const page = inReact(recipe('react', 'useDraft').UserForm, { user: { name: 'Ada', email: 'old' }, send });
  const { input, can, click, type } = page;
  await type('B');
  await click('Cancel');
  expect([input.value, input.className, can('Save')]).toEqual(['Ada', '', false]);
  await type('Bo');
  page.render({ user: { name: 'Ada', email: 'new' }, send });
  expect([input.value, input.className, page.root.querySelector('output').value]).toEqual(['Bo', 'changed', 'new']);
  await click('Save');
  expect([send.mock.calls, can('Save')]).toEqual([[[{ name: 'Bo', email: 'new' }]], false]);
});

test('the Vue editor undoes and redoes what v-model wrote', async () => {
  const { input, can, click, type } = inVue(recipe('vue', 'useHistory').default);
  await type('Bo');
  await click('Undo');
  expect([input.value, can('Undo'), can('Redo')]).toEqual(['Ada', false, true]);
  await click('Redo');
  expect([input.value, can('Redo')]).toEqual(['Bo', false]);
});

test('the Vue form keeps its edits from the settings until Save', async () => {
  const settings = reactive({ user: { name: 'Ada' } });
  const { input, can, click, type } = inVue(recipe('vue', 'useDraft').default, { settings });
  await type('B');
  expect([input.className, can('Save'), settings.user.name]).toEqual(['changed', true, 'Ada']);
  await click('Cancel');
  expect([input.value, input.className, can('Save')]).toEqual(['Ada', '', false]);
  await type('Bo');
  await click('Save');
  expect([input.className, can('Save'), settings.user.name]).toEqual(['', false, 'Bo']);
});
