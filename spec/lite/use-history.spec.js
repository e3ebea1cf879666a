/** @jest-environment jsdom */
import { produce } from 'immer';
import { act, createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { useHistory } from 'truecopy/lite/react';
import * as full from 'truecopy/react';
import { failure } from '../fixtures/failure.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

beforeEach(() => jest.spyOn(console, 'error'));
afterEach(() => {
  expect(console.error).not.toHaveBeenCalled();
  jest.restoreAllMocks();
});

/** Mounts a hook under StrictMode, and shows its state. `now` is what it gave in the last render. */
function mount(useHook) {
  const page = { element: document.createElement('div') };
  const Probe = () => JSON.stringify((page.now = useHook()).state);
  act(() => createRoot(page.element).render(h(StrictMode, null, h(Probe))));
  page.run = (action) => act(() => void action(page.now));
  return page;
}

test('the page follows set, undo and redo', () => {
  const page = mount(() => useHistory(1));
  const actions = [({ set }) => set(2), ({ undo }) => undo(), ({ redo }) => redo()];
  expect(actions.map((action) => (page.run(action), page.element.textContent))).toEqual(['2', '1', '2']);
});

test('canUndo and canRedo follow the steps', () => {
  const page = mount(() => useHistory(1));
  expect(page.now).toMatchObject({ canUndo: false, canRedo: false });
  page.run(({ set }) => set(2));
  expect(page.now).toMatchObject({ canUndo: true, canRedo: false });
  page.run(({ undo }) => undo());
  expect(page.now).toMatchObject({ canUndo: false, canRedo: true });
});

test('it gives the same members as the full hook', () => {
  const [ours, theirs] = [useHistory, full.useHistory].map((useHook) => Object.keys(mount(() => useHook(1)).now));
  expect(ours).toEqual(theirs);
});

test('a function makes the first state, and is not called at later renders', () => {
  const initial = jest.fn(() => 1);
  const page = mount(() => useHistory(initial));
  expect(page.now.state).toBe(1);
  initial.mockClear();
  page.run(({ set }) => set(2));
  expect(initial).not.toHaveBeenCalled();
});

test.each(['update', 'set', 'begin', 'undo', 'redo', 'history'])('%s is the same at every render', (member) => {
  const page = mount(() => useHistory(1, { maxSteps: 5 }));
  const first = page.now[member];
  page.run(({ set }) => set(2));
  expect(page.now[member]).toBe(first);
});

test('two updates in one event both count', () => {
  const page = mount(() => useHistory({ count: 0 }, { produce }));
  page.run(({ update }) => [1, 2].forEach(() => update((state) => void state.count++)));
  expect(page.element.textContent).toBe('{"count":2}');
});

test('a drag shows while it lasts, and its cancel takes it off the page', () => {
  const page = mount(() => useHistory(1));
  const drag = page.now.begin();
  page.run(({ set }) => set(2));
  expect(page.element.textContent).toBe('2');
  page.run(drag.cancel);
  expect(page.element.textContent).toBe('1');
});

test('update without produce is BAD_OPTION', () => {
  const { update } = mount(() => useHistory({})).now;
  expect(failure(() => update(() => {})).code).toBe('BAD_OPTION');
});
