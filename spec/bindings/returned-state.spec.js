// One rule decides whether an edit has returned a new state, wherever the edit runs.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { createHistory, deepCopy, draft } from 'truecopy';
import * as react from '../../lib/react.js';
import * as vue from '../../lib/vue.js';
import { Point } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

function rendered(useHook) {
  let result;
  renderToString(createElement(() => void (result = useHook())));
  return result;
}

const tree = () => ({ name: 'root', children: [{ name: 'leaf', children: [] }] });
const elsewhere = { label: 'no part of the state' };

describe.each([
  ['a history in place', (state) => createHistory(state)],
  ['an immutable history', (state) => createHistory(state, { immutable: true })],
  ['a draft', (state) => draft(state)],
  ["React's useHistory", (state) => rendered(() => react.useHistory(state))],
  ["React's useDraft", (state) => rendered(() => react.useDraft(state))],
  ["Vue's useHistory", (state) => vue.useHistory(state)],
  ["Vue's useDraft", (state) => vue.useDraft(state)],
])('the update of %s', (_, open) => {
  test.each([
    ['a spread', { n: 0 }, (state) => ({ ...state, n: 1 })],
    ['a spread after a write', { n: 0 }, (state) => (state.n++, { ...state, m: 1 })],
    ['a spread with a longer list', tree(), (state) => ({ ...state, children: [...state.children, tree()] })],
    ['a filtered list', [1, 2], (list) => list.filter((n) => n > 1)],
    ['a spread with a first row', { rows: [] }, (state) => ({ ...state, rows: [{}] })],
    ['a spread of an instance', new Point(1, 2), (point) => ({ ...point, x: 2 })],
    ['the same keys in another order', { b: 1, a: 1 }, ({ a, b }) => ({ a, b })],
    ['a mapped list', ['1', '2'], (list) => list.map(Number)],
    ['a first row', [], (list) => [...list, {}]],
    ['a new Map', new Map(), (map) => new Map(map).set(1, 1)],
  ])('refuses to drop %s', (_, state, edit) => {
    expect(failure(() => open(deepCopy(state)).update(edit)).message).toMatch('new state');
  });

  test.each([
    ['an assignment', { a: {} }, (state) => (state.a = { a: 1 })],
    ['an assignment that changes nothing', tree(), (state) => (state.children[0] = state.children.at(0))],
    ['a node that it removes', tree(), (state) => state.children.pop()],
    ['a node that it only finds', tree(), (state) => state.children.find(() => true)],
    ['the rows that splice removes', [{}, {}], (list) => list.splice(0, 1)],
    ['a splice that removes nothing', [1], (list) => list.splice(1, 1)],
    ['the results of a map that changes nothing', [{ on: true }], (list) => list.map((row) => (row.on = true))],
    ['a report', { n: 0 }, (state) => (state.n++, { ok: true })],
    ['an unrelated object', { n: 0 }, () => elsewhere],
    ['an equal copy', tree(), (state) => deepCopy(state)],
    ['a number', { n: 0 }, (state) => state.n++],
  ])('drops %s', (_, state, edit) => {
    expect(() => open(deepCopy(state)).update(edit)).not.toThrow();
  });

  test('drops a node that an earlier edit added', () => {
    const { update } = open(tree());
    update((state) => state.children.push(tree()));
    expect(() => update((state) => state.children.pop())).not.toThrow();
  });
});
