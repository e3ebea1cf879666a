// Immutable.js collections never change, but their members may.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { List, Map, OrderedMap, Set, Stack } from 'immutable';
import * as truecopy from './truecopy.js';

const { applyChanges, checksum, copyInto, createHistory, deepCopy, deepEqual, diff, draft, produce, TruecopyError } =
  truecopy;

test('collections compare by their members, however they were built', () => {
  const pairs = [
    [Map({ a: 1, b: 2 }), Map({ a: 1, c: 3, b: 2 }).delete('c'), true],
    [Set([{ n: 1 }, { n: 2 }]), Set([{ n: 2 }, { n: 1 }]), true],
    [List([1, 2]), List([0, 1]).shift().push(2), true],
    [OrderedMap({ a: 1, b: 2 }), OrderedMap({ b: 2, a: 1 }), false],
    [List([1]), Stack([1]), false],
  ];
  for (const [a, b, isEqual] of pairs)
    assert.deepEqual([deepEqual(a, b), checksum(a) === checksum(b)], [isEqual, isEqual]);
  // The released checksum of a Map follows its order, and has to stay.
  assert.ok(deepEqual(Map({ a: 1, b: 2 }), Map({ b: 2, a: 1 })));
});

test('a mutable member is copied, in a cycle too', () => {
  const state = {};
  state.rows = List([{ state }]);
  const copy = deepCopy(state);
  assert.ok(copy.rows.get(0).state === copy && copy !== state);
});

test('an edit of a member is undone and committed', () => {
  const state = { rows: Map({ a: { n: 1 } }) };
  const history = createHistory(state);
  history.update(() => void state.rows.get('a').n++);
  history.undo();
  assert.equal(state.rows.get('a').n, 1);
  const form = draft(state);
  form.value.rows.get('a').n = 5;
  assert.equal(state.rows.get('a').n, 1);
  form.commit();
  assert.equal(state.rows.get('a').n, 5);
});

test('a collection is not written into as a root, or through produce', () => {
  const empty = List();
  assert.throws(() => copyInto(empty, List([1])), TruecopyError);
  assert.deepEqual([...applyChanges(empty, diff(empty, List([1])))], [1]);
  const next = produce({ list: empty }, (state) => void (state.list = state.list.push(2)));
  assert.deepEqual([[...next.list], empty.size, List().size], [[2], 0, 0]);
});
