/** @jest-environment jsdom */
import { act, createElement, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { useDraft, useHistory } from 'truecopy/react';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

/** `now` is what the hook gave in the last render. */
function mount(useHook, source) {
  const root = createRoot(document.createElement('div'));
  const Probe = (props) => void (page.now = useHook(props.source));
  const page = {
    give: (next) => act(() => root.render(createElement(StrictMode, null, createElement(Probe, { source: next })))),
    run: (action) => act(() => void action(page.now)),
  };
  page.give(source);
  return page;
}

test.each([
  ['update', ({ update }) => update((editor) => void (editor.cursor = 3))],
  ['set', ({ set }) => set((editor) => ({ ...editor, cursor: 3 }))],
])('useHistory renders an ignored field that %s changed, and makes no step', (_, moveCursor) => {
  const page = mount(() => useHistory({ text: '', cursor: 0 }, { ignore: ['cursor'] }));
  page.run(moveCursor);
  expect(page.now.state.cursor).toBe(3);
  expect(page.now.canUndo).toBe(false);
});

describe('useDraft after a commit without edits and a commit with one', () => {
  let page;
  beforeEach(() => {
    page = mount(useDraft, { name: 'Ada', version: 1 });
    page.run(({ commit }) => commit());
    page.run(({ update }) => update((user) => void (user.name = 'Grace')));
    page.run(({ commit }) => commit());
  });

  test('the answer to the first does not take back the second', () => {
    page.give({ name: 'Ada', version: 2 });
    expect(page.now.value).toEqual({ name: 'Grace', version: 2 });
    expect(page.now.isDirty()).toBe(false);
  });

  test('the form follows its source again once both are answered', () => {
    page.give({ name: 'Ada', version: 2 });
    page.give({ name: 'Grace', version: 3 });
    page.give({ name: 'Ada', version: 4 });
    expect(page.now.value).toEqual({ name: 'Ada', version: 4 });
  });

  test('a source with another name counts as the truth', () => {
    page.give({ name: 'Edith', version: 2 });
    expect(page.now.value.name).toBe('Edith');
  });
});
