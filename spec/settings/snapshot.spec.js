import { snapshot, typeSpec } from 'truecopy';
import { failure } from '../fixtures/failure.js';

test('is clean after an edit and its reverse, and restores the very objects', () => {
  const settings = { theme: { dark: false }, list: [1] };
  const { theme } = settings;
  const before = snapshot(settings);
  settings.theme = { dark: false };
  expect(before.isDirty()).toBe(false);
  theme.dark = true;
  settings.list.push(2);
  expect(before.changes()).toEqual([{ op: 'add', path: ['list', 1], after: 2 }]);
  before.restore();
  expect([settings.theme === theme, settings]).toEqual([true, { theme: { dark: false }, list: [1] }]);
});

test('leaves ignored places alone, and still sees an object that they point at', () => {
  const state = { shapes: [{ x: 0 }], ui: { hover: 0 } };
  state.ui.selected = state.shapes[0];
  const before = snapshot(state, { ignore: ['ui.*'] });
  state.ui.hover = 1;
  expect(before.isDirty()).toBe(false);
  state.ui.selected.x = 5;
  expect(before.isDirty()).toBe(true);
  before.restore();
  expect([state.shapes[0].x, state.ui.hover]).toEqual([0, 1]);
});

test('refuses a primitive', () => {
  expect(failure(() => snapshot(5)).code).toBe('BAD_OPTION');
});

test('toValue gives ignored places and the bytes around a view as they were', () => {
  const bytes = Uint8Array.of(1, 2, 3);
  const state = { window: bytes.subarray(1), scroll: { top: 0 } };
  const before = snapshot(state, { ignore: ['scroll'] });
  bytes.fill(9);
  state.scroll.top = 5;
  const { window, scroll } = before.toValue();
  expect([[...new Uint8Array(window.buffer)], scroll.top]).toEqual([[1, 2, 3], 0]);
});

test('a dirty check runs no hook on the live objects', () => {
  class Folder {
    name = 'a';
    files = [{}];
    static [typeSpec] = { revive: (folder) => folder.files.forEach((file) => owners.set(file, folder)) };
  }
  const [owners, folder] = [new Map(), new Folder()];
  const before = snapshot(folder);
  folder.name = 'b';
  expect([before.isDirty(), owners.has(folder.files[0])]).toEqual([true, false]);
});

test('nothing that it gives out is a way into its baseline', () => {
  const state = { address: { city: 'Oslo' } };
  const { address } = state;
  const before = snapshot(state);
  state.address = null;
  before.changes()[0].before.city = 'Bergen';
  before.toValue().address.city = 'Bergen';
  expect([address.city, before.toValue()]).toEqual(['Oslo', { address: { city: 'Oslo' } }]);
});

test('a small object that two places share is one edit, and is restored once for both', () => {
  const point = [0, 0];
  const state = { from: point, to: { point } };
  const before = snapshot(state);
  point[1] = 5;
  const past = before.toValue();
  expect([before.changes().length, before.isDirty('to'), past.from === past.to.point]).toEqual([1, true, true]);
  before.restore();
  expect([point, before.isDirty()]).toEqual([[0, 0], false]);
});
