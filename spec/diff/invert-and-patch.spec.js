import { applyChanges, deepCopy, diff, invertChanges, toJsonPatch } from 'truecopy';
import { Point, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { forSeeds } from '../fixtures/random-graphs.js';
import { shuffle } from './random-edits.js';

function changesOf(before, edit, options) {
  const after = deepCopy(before);
  edit(after);
  return diff(before, after, options);
}

describe('invertChanges', () => {
  test('gives the opposite of each change, last first', () => {
    const changes = diff(
      { a: 1, b: 2, rows: [{ id: 1 }, { id: 2 }] },
      { a: 3, c: 4, rows: [{ id: 2 }, { id: 1 }] },
      { key: 'id' },
    );
    expect(invertChanges(changes)).toStrictEqual([
      { op: 'move', from: changes[3].path, path: changes[3].from },
      { op: 'remove', path: ['c'], before: 4 },
      { op: 'add', path: ['b'], after: 2 },
      { op: 'replace', path: ['a'], before: 3, after: 1 },
    ]);
    expect(invertChanges(invertChanges(changes))).toStrictEqual(changes);
  });

  test("puts a removed row back with its pointer to the target's own parent", () => {
    const before = { rows: [] };
    before.rows.push({ id: 1, parent: before });
    const changes = changesOf(before, ({ rows }) => rows.pop());
    const target = applyChanges(applyChanges(deepCopy(before), changes), invertChanges(changes));
    expect(target.rows[0].parent).toBe(target);
  });

  test("puts a Map's entries back in their places under ordered", () => {
    const before = new Map([...'abcde'].map((key) => [key, key]));
    const changes = changesOf(before, (map) => [...'adb'].forEach((key) => map.delete(key)) ?? map.set('a', 1), {
      ordered: true,
    });
    expect([...applyChanges(before, changes).keys()]).toEqual([...'cea']);
    expect([...applyChanges(before, invertChanges(changes)).values()]).toEqual([...'abcde']);
  });

  test('leads back from a Set that has its members in another order', () => {
    const [before, after] = [new Set([1, { n: 1 }, 2, { n: 2 }]), new Set([3, { n: 2 }, { n: 5 }, 4, 1])];
    expect(applyChanges(after, invertChanges(diff(before, after)))).toEqual(before);
  });

  describe.each([undefined, 'id'])('leads back from a reordered Set of shared objects (key: %s)', (key) => {
    /** The Set comes first, so that the paths to the rows lead through it. */
    function board(order) {
      const rows = [0, 1, 2].map((id) => ({ id, n: 0 }));
      return { picked: new Set(order.map((id) => rows[id])), rows };
    }

    test.each([
      ['that are as they were', () => {}],
      ['of which one is edited', ({ rows }) => (rows[0].n = 5)],
      ['of which one has left it', ({ picked, rows }) => picked.delete(rows[1])],
      ['of which one has got another holder', (after) => (after.open = after.rows[0])],
      ['of which one has left its list', ({ rows }) => rows.shift()],
    ])('%s', (_, edit) => {
      const [before, after] = [board([0, 1, 2]), board([2, 0, 1])];
      edit(after);
      const back = applyChanges(deepCopy(after), invertChanges(diff(before, after, { key })));
      expect(back).toEqual(before);
      expect(back.rows.filter((row) => !back.picked.has(row))).toEqual([]);
    });
  });

  test('finds an edited key of a Map', () => {
    const user = { name: 'a' };
    const before = { user, scores: new Map([[user, 1]]) };
    const changes = changesOf(before, (after) => after.scores.set(Object.assign(after.user, { name: 'b' }), 2));
    expect(applyChanges(applyChanges(deepCopy(before), changes), invertChanges(changes))).toEqual(before);
  });

  test('refuses a change that does not say what was there', () => {
    for (const changes of [[{ op: 'replace', path: ['a'], after: 1 }], [{ op: 'remove', path: ['a'] }], {}])
      expect(failure(() => invertChanges(changes)).code).toBe('BAD_OPTION');
  });
});

describe('toJsonPatch', () => {
  test('escapes keys, and names the root by the empty pointer', () => {
    expect(toJsonPatch(diff({ 'a/b': { '~1': 1 } }, { 'a/b': { '~1': 2 } }))).toStrictEqual([
      { op: 'replace', path: '/a~1b/~01', value: 2 },
    ]);
    expect(toJsonPatch(diff(1, [2]))).toStrictEqual([{ op: 'replace', path: '', value: [2] }]);
  });

  test('edits a shared object in each of its places', () => {
    const row = { n: 1 };
    const patch = toJsonPatch(changesOf({ selected: row, rows: [row] }, ({ selected }) => selected.n++));
    expect(patch.map(({ path }) => path)).toEqual(['/selected/n', '/rows/0/n']);
  });

  test('takes a key that was undefined for one that the JSON lacks', () => {
    expect(toJsonPatch(diff({ a: undefined, b: undefined }, { a: 1 }))).toEqual([{ op: 'add', path: '/a', value: 1 }]);
  });

  test('goes through an instance that JSON shows as its fields, and has values of its own', () => {
    const after = { at: new Point(1, [3]) };
    const patch = toJsonPatch(diff({ at: new Point(1, 2) }, after));
    expect(patch).toEqual([{ op: 'replace', path: '/at/y', value: [3] }]);
    expect(patch[0].value).not.toBe(after.at.y);
  });

  const cycle = {};
  cycle.self = cycle;
  test.each(
    [undefined, NaN, 1n, Symbol('s'), () => {}, new Date(0), new Map(), new Point(1, 2), new Uint8Array(1), [, 1]].map(
      (value) => [value],
    ),
  )('refuses the value %p, with its path', (value) => {
    expect(failure(() => toJsonPatch(diff({}, { a: [value] })))).toMatchObject({ code: 'UNCOPYABLE', path: ['a', 0] });
  });

  test.each([
    ['a Map', new Map([['k', { n: 1 }]]), (map) => map.get('k').n++],
    ['a Set', new Set([1]), (set) => set.add(2)],
    ['hidden state', new Wallet(), (wallet) => wallet.deposit(1, 'x')],
    ['an error', new Error('a'), (error) => (error.message = 'b')],
    ['a name on an array', [], (list) => (list.total = 1)],
    ['a symbol key', {}, (object) => (object[Symbol.for('s')] = 1)],
    ['a cycle', cycle, (object) => (object.n = 1)],
    ['a new cycle', {}, (object) => (object.inner = cycle)],
  ])('refuses a change in %s, and its inverse', (name, value, edit) => {
    const changes = changesOf({ value }, (after) => edit(after.value));
    expect(failure(() => toJsonPatch(changes)).code).toBe('UNCOPYABLE');
    if (name !== 'a new cycle') expect(failure(() => toJsonPatch(invertChanges(changes))).code).toBe('UNCOPYABLE');
  });
});

test('one edited member of a reordered Set takes two changes, whatever the size of the Set', () => {
  const members = () => Array.from({ length: 50 }, (_, id) => ({ id, tags: [id % 7] }));
  const reversed = members().reverse();
  reversed[5].tags.push(1);
  expect(diff(new Set(members()), new Set(reversed)).map(({ op }) => op)).toEqual(['remove', 'add']);
});

test('inverted changes lead back between any two ordered Sets of numbers', () => {
  forSeeds((random) => {
    const draw = () => shuffle(random, [1, 2, 3, 4, 5, 6]).slice(random.int(5));
    const [before, after] = [draw(), draw()];
    const changes = diff(new Set(before), new Set(after), { ordered: true });
    expect([...applyChanges(new Set(before), changes)]).toEqual(after);
    expect([...applyChanges(new Set(after), invertChanges(changes))]).toEqual(before);
  }, 1000);
});
