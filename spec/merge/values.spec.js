import { deepCopy, deepEqual } from 'truecopy';
import { mergeValues } from '../../lib/merge/values.js';
import { COMPARE_RULES, CompareSettings } from '../../lib/equal/options.js';
import { Index, Money, Point, Wallet } from '../fixtures/classes.js';
import { editGraph, forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';

const RULES = { ...COMPARE_RULES, key: 'any', equals: 'function' };
const merged = (base, mine, theirs, options = {}) =>
  mergeValues(base, mine, theirs, new CompareSettings(options, 'merge', RULES, true));
/** Each side is a whole new copy, as a server would send it. */
function afterEdits(base, myEdit, theirEdit, options) {
  const [mine, theirs] = [deepCopy(base), deepCopy(base)];
  myEdit(mine);
  theirEdit(theirs);
  return merged(base, mine, theirs, options);
}
const row = (id, text = '') => ({ id, text });

test('takes the changes of both sides, and keeps the identity of what only one changed', () => {
  const base = { a: { x: 0, y: 0 }, b: { n: 0 }, c: { n: 0 }, d: {} };
  const mine = { ...base, a: { x: 1, y: 0 }, b: { n: 1 } };
  const theirs = { ...base, a: { x: 2, y: 2 }, c: { n: 2 } };
  const result = merged(base, mine, theirs);
  expect(result).toEqual({ a: { x: 1, y: 2 }, b: { n: 1 }, c: { n: 2 }, d: {} });
  expect([result.b === mine.b, result.c === theirs.c, result.d === base.d]).toEqual([true, true, true]);
});

test('an equal object in place of another is no change', () => {
  const base = { a: { n: 0 }, price: new Money(1, 'EUR'), gone: { n: 0 }, rows: [row(1), row(2)] };
  const theirs = { a: { n: 1 }, price: new Money(2, 'EUR'), rows: [row(2)] };
  expect(merged(base, deepCopy(base), theirs)).toBe(theirs);
  expect(merged(base, theirs, deepCopy(base))).toBe(theirs);
});

test('an edit stays on its row while the other side adds, moves and edits rows', () => {
  const result = afterEdits(
    [row(1), row(2), row(3)],
    (rows) => (rows[1].text = 'mine'),
    (rows) => (rows.reverse().unshift(row(4)), rows.forEach((one) => (one.seen = true))),
    { key: 'id' },
  );
  expect(result).toEqual([row(4), row(3), row(2, 'mine'), row(1)].map((one) => ({ ...one, seen: true })));
});

test('without a key, rows are found by their content', () => {
  const rows = Array.from({ length: 30 }, (_, id) => row(id));
  const result = afterEdits(
    rows,
    (mine) => (mine[20].text = 'mine'),
    (theirs) => theirs.reverse(),
  );
  expect(result).toEqual(rows.map(({ id }) => row(id, id === 20 ? 'mine' : '')).reverse());
});

test('mine wins where one side edits what the other removes', () => {
  const base = { rows: [row(1), row(2), row(3)], part: { n: 0 } };
  const edit = (value) => ((value.rows[1].text = 'edited'), value.part.n++);
  const remove = (value) => (value.rows.splice(1, 1), delete value.part);
  expect(afterEdits(base, edit, remove)).toEqual({ rows: [row(1), row(2, 'edited'), row(3)], part: { n: 1 } });
  expect(afterEdits(base, remove, edit)).toEqual({ rows: [row(1), row(3)] });
});

test('a new row in the position of an edited one does not take the edit', () => {
  const edit = (rows) => (rows[0].text = 'edited');
  const result = afterEdits([row(1)], edit, (rows) => (rows[0] = row(2)), { key: 'id' });
  expect(new Set(result)).toEqual(new Set([row(1, 'edited'), row(2)]));
});

test('a change to an ignored field keeps no removed row', () => {
  const options = { key: 'id', ignore: ['*.text'] };
  const edit = (rows) => (rows[1].text = 'x');
  expect(afterEdits([row(1), row(2)], edit, (rows) => rows.pop(), options)).toEqual([row(1)]);
});

test('a row that both sides added is there once', () => {
  const adding = (text) => (rows) => rows.push(row(2, text));
  expect(afterEdits([row(1)], adding('a'), adding('a'))).toEqual([row(1), row(2, 'a')]);
  expect(afterEdits([row(1)], adding('a'), adding('b'), { key: 'id' })).toEqual([row(1), row(2, 'a')]);
});

test('a change that equals calls none gives way to the other side', () => {
  const equals = (a, b, path) => (path.join() === 'user,name' ? (a ?? '') === (b ?? '') : undefined);
  const [base, mine, theirs] = [null, '', 'Ada'].map((name) => ({ user: { name, city: name } }));
  expect(merged(base, mine, theirs, { equals })).toEqual({ user: { name: 'Ada', city: '' } });
});

test('merges inside classes, hidden state, collections and bytes', () => {
  const make = () => ({
    point: new Point(0, 0),
    wallet: new Wallet(),
    index: new Index(),
    map: new Map([[{ id: 1 }, { x: 0, y: 0 }]]),
    set: new Set([1]),
    floats: new Float64Array(2),
    at: new Date(0),
  });
  const editing = (axis, at) => (value) => {
    value.point[axis] = [...value.map.values()][0][axis] = value.floats[at] = 0.1;
    value.set.add(axis);
    value.index.words[at] = axis;
    value.at.setTime(5 + at);
    if (at) value.wallet.notes.push('note');
    else value.wallet.owner = 'me';
  };
  const expected = make();
  editing('y', 1)(expected);
  editing('x', 0)(expected);
  const result = afterEdits(make(), editing('x', 0), editing('y', 1));
  expect(deepEqual(result, expected)).toBe(true);
  expect([...result.index.positions.keys()]).toEqual(['x', 'y']);
});

test('parent pointers lead to the merged parent, from an added child too', () => {
  const base = { n: 0, children: [] };
  base.children.push({ id: 1, parent: base });
  const adding = (id) => (root) => root.children.push({ id, parent: root, deep: { root } });
  const result = afterEdits(base, adding(2), (root) => (adding(3)(root), root.n++), { key: 'id' });
  expect(result.children.map(({ id }) => id).sort()).toEqual([1, 2, 3]);
  expect(result.children.every(({ parent, deep }) => parent === result && (deep?.root ?? result) === result)).toBe(
    true,
  );
});

test('a constant that stands in two places is merged in each by itself', () => {
  const none = [];
  const result = merged({ tags: ['a'] }, { tags: none, added: { tags: none } }, { tags: ['a', 'b'] });
  expect(result).toEqual({ tags: ['b'], added: { tags: [] } });
});

test('reads nothing that the three share', () => {
  let reads = 0;
  const shared = () => Object.defineProperty({}, 'n', { enumerable: true, get: () => ++reads });
  const base = [0, 1].map((id) => ({ id, x: 0, y: 0, large: shared() }));
  const [mine, theirs] = ['x', 'y'].map((axis) => base.map((one) => ({ ...one, [axis]: 1 })));
  expect(merged(base, mine, theirs, { key: 'id' }).map(({ x, y }) => x + y)).toEqual([2, 2]);
  expect(reads).toBe(0);
});

test('merges at the end of a chain of 8,000', () => {
  const chain = (end) => Array.from({ length: 8000 }).reduce((next) => ({ next }), end);
  let link = merged(chain({ x: 0, y: 0 }), chain({ x: 1, y: 0 }), chain({ x: 0, y: 1 }));
  while (link.next) link = link.next;
  expect(link).toEqual({ x: 1, y: 1 });
});

test('on random graphs, edits of separate halves both arrive and no argument changes', () => {
  forSeeds((random) => {
    const base = { left: randomGraph(random), right: randomGraph(random) };
    const [mine, theirs] = [deepCopy(base), deepCopy(base)];
    editGraph(random, objectsOf(mine.left));
    editGraph(random, objectsOf(theirs.right));
    const before = deepCopy([base, mine, theirs]);
    expect(deepEqual(merged(base, mine, theirs), { left: mine.left, right: theirs.right })).toBe(true);
    expect(deepEqual([base, mine, theirs], before)).toBe(true);
  }, 60);
});
