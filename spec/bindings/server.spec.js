import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { createSSRApp } from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';
import * as react from '../../lib/react.js';
import * as vue from '../../lib/vue.js';
import { failure } from '../fixtures/failure.js';

const inReact = (component) => renderToString(createElement(component));

test('the React hooks render on a server', () => {
  function Page() {
    const { state, canUndo } = react.useHistory({ name: 'Ada' });
    const { value, isDirty } = react.useDraft(state);
    return `${value.name} ${canUndo} ${isDirty()}`;
  }
  expect(inReact(Page)).toBe('Ada false false');
});

test('the Vue hooks render on a server', async () => {
  function setup() {
    const { state, canUndo } = vue.useHistory({ name: 'Ada' });
    const { value, isDirty } = vue.useDraft(state);
    return () => `${value.name} ${canUndo.value} ${isDirty.value}`;
  }
  expect(await renderVue(createSSRApp({ setup }))).toBe('Ada false false');
});

test.each([
  ['a source that has not loaded', () => inReact(() => react.useDraft(undefined)), /useDraft: expected an object/],
  ['an unknown option', () => inReact(() => react.useDraft({}, { wrap: Object })), /useDraft has no option "wrap"/],
  ['mutable state in React', () => inReact(() => react.useHistory({}, { immutable: false })), /keeps immutable/],
  ['a bare number in Vue', () => vue.useHistory(1), /Put it in a ref/],
  ['an immutable reactive object', () => vue.useHistory({}, { immutable: true }), /shallowRef/],
  ['a group that is no text', () => vue.useHistory({}, { group: true }), /string for "group"/],
  ['an original that has not loaded', () => vue.useDraft(() => undefined), /useDraft: expected an object/],
])('refuses %s', (_, run, message) => {
  expect(failure(run)).toMatchObject({ code: 'BAD_OPTION', message: expect.stringMatching(message) });
});
