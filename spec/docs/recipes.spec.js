/** @jest-environment jsdom */
// Uses the recipes of the manual, as they are printed, with the real libraries.
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import ts from 'typescript';
import { createApp, nextTick } from 'vue';
import { manualBlocks } from './blocks.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

function recipe(section) {
  const { code } = manualBlocks().find((block) => block.section === section);
  const compilerOptions = { module: 'commonjs', target: 'ES2022', jsx: 'react-jsx' };
  const exports = {};
  new Function('require', 'exports', ts.transpileModule(code, { compilerOptions }).outputText)(require, exports);
  return exports;
}

function pageOf(root, settle) {
  const button = (label) => [...root.querySelectorAll('button')].find(({ textContent }) => textContent === label);
  return {
    shown: () => root.querySelector('output').textContent,
    can: (label) => !button(label).disabled,
    click: (label) => settle(() => button(label).click()),
  };
}

async function inReact(component, props) {
  const root = document.createElement('div');
  await act(() => createRoot(root).render(createElement(component, props)));
  return pageOf(root, act);
}

function inVue(component, props) {
  const root = document.createElement('div');
  createApp(component, props).mount(root);
  return pageOf(root, (click) => (click(), nextTick()));
}

const FRAMEWORKS = [
  ['react', inReact],
  ['vue', inVue],
];

test.each(FRAMEWORKS)('the %s recipe shows each edit, undo and redo', async (name, mount) => {
  const { shown, can, click } = await mount(recipe(`undo.${name}`).Counter);
  expect([shown(), can('Undo')]).toEqual(['0', false]);
  await click('Add');
  await click('Add');
  await click('Undo');
  expect([shown(), can('Undo'), can('Redo')]).toEqual(['1', true, true]);
  await click('Redo');
  expect([shown(), can('Redo')]).toEqual(['2', false]);
});

test.each(FRAMEWORKS)('the %s form keeps its edits from the settings until Save', async (name, mount) => {
  const settings = { volume: 5 };
  const { shown, can, click } = await mount(recipe(`settings.${name}`).VolumeForm, { settings });
  expect(can('Save')).toBe(false);
  await click('Louder');
  expect([shown(), can('Save'), settings.volume]).toEqual(['6', true, 5]);
  await click('Cancel');
  expect([shown(), can('Save')]).toEqual(['5', false]);
  await click('Louder');
  await click('Save');
  expect([shown(), can('Save'), settings.volume]).toEqual(['6', false, 6]);
});
