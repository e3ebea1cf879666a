import { applyChanges, deepCopy, deepEqual, diff } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { Index, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, address: { city: `c${id % 7}` } }));
const withParents = (count) => {
  const root = { rows: rows(count) };
  for (const row of root.rows) row.parent = root;
  return root;
};
const summary = (changes) => changes.map(({ op, path }) => `${op} ${path.map(String).join('.')}`);
function diffOfEdit(before, edit, options) {
  const after = deepCopy(before);
  edit(after);
  return summary(diff(before, after, options));
}

describe('diff', () => {
  test('gives the values inside its arguments, and nothing more', () => {
    const [before, after] = [
      { a: 1, gone: {}, 'x.y': [1] },
      { a: 2, 'x.y': [1, 2], added: {} },
    ];
    const changes = diff(before, after);
    expect(changes).toStrictEqual([
      { op: 'replace', path: ['a'], before: 1, after: 2 },
      { op: 'remove', path: ['gone'], before: {} },
      { op: 'add', path: ['added'], after: {} },
      { op: 'add', path: ['x.y', 1], after: 2 },
    ]);
    expect(changes[2].after).toBe(after.added);
  });

  describe.each([
    ['plain rows', () => ({ rows: rows(5000) })],
    ['rows with parent pointers', () => withParents(5000)],
  ])('among 5,000 %s', (_, make) => {
    const newRow = (root) => ({ ...root.rows[0], id: 'new', address: {} });

    test('one insert is one change', () => {
      expect(diffOfEdit(make(), (root) => root.rows.splice(3, 0, newRow(root)))).toEqual(['add rows.3']);
    });

    test('an edit is reported at its field, beside an insert and far from a removal', () => {
      const changes = diffOfEdit(make(), (root) => {
        root.rows.splice(4000, 1);
        root.rows[3].address.city = 'moved';
        root.rows.splice(3, 0, newRow(root));
      });
      expect(changes).toEqual(['remove rows.4000', 'add rows.3', 'replace rows.4.address.city']);
    });
  });

  test('names Map entries by key and Set members by position', () => {
    const before = {
      map: new Map([
        ['k', { n: 1 }],
        [2, 2],
      ]),
      set: new Set([1, { n: 1 }]),
    };
    const changes = diffOfEdit(before, ({ map, set }) => {
      map.get('k').n++;
      map.delete(2);
      [...set][1].n++;
      set.add(3);
    });
    expect(changes.sort()).toEqual(['add set.2', 'remove map.2', 'replace map.k.n', 'replace set.1.n']);
  });

  test('goes into hidden state and the fields of an error', () => {
    expect(diffOfEdit({ wallet: new Wallet() }, ({ wallet }) => wallet.deposit(1, 'x'))).toEqual([
      'replace wallet.balance',
      'add wallet.notes.0',
    ]);
    expect(summary(diff(new Error('a'), new Error('b')))).toEqual(['replace message']);
  });

  test('edits a shared object once, and replaces it where its places part', () => {
    const shared = { n: 1 };
    expect(diffOfEdit([shared, shared], (list) => list[0].n++)).toEqual(['replace 0.n']);
    expect(applyChanges([shared, shared], diff([shared, shared], [{ n: 1 }, { n: 2 }]))).toEqual([{ n: 1 }, { n: 2 }]);
  });

  test('leaves out what is ignored or transient', () => {
    expect(
      diffOfEdit({ a: 1, b: 1, index: new Index() }, (v) => (v.a++, v.b++, v.index.positions.clear()), {
        ignore: ['a'],
      }),
    ).toEqual(['replace b']);
  });
});

describe('applyChanges', () => {
  test("leads a new value's pointers to the target's own objects, after storage and one change at a time too", () => {
    const [before, after] = [withParents(3), withParents(3)];
    after.rows.unshift(
      { id: 'a', parent: after, friend: after.rows[2] },
      { id: 'b', parent: after, friend: after.rows[0] },
    );
    const changes = diff(before, after);
    for (const batches of [[changes], [deserialize(serialize(changes))], changes.map((change) => [change])]) {
      const target = deepCopy(before);
      const [first, , third] = target.rows;
      for (const batch of batches) applyChanges(target, batch);
      expect([
        target.rows[0].parent === target,
        target.rows[0].friend === third,
        target.rows[1].friend === first,
      ]).toEqual([true, true, true]);
    }
  });

  test('links a new value to an object that did not change', () => {
    const [before, after] = [{ users: [{ id: 1 }] }, { users: [{ id: 1 }] }];
    after.task = { owner: after.users[0] };
    expect(applyChanges(before, diff(before, after)).task.owner).toBe(before.users[0]);
  });

  test('copies new values, and returns a new root where that is replaced', () => {
    const after = { list: [] };
    expect(applyChanges({}, diff({}, after)).list).not.toBe(after.list);
    expect(applyChanges([1], diff([1], after))).toEqual(after);
  });

  test.each([
    [{ op: 'replace', path: ['absent'] }],
    [{ op: 'remove', path: ['list', 1] }],
    [{ op: 'add', path: ['list', 5] }],
    [{ op: 'add', path: ['list', -1] }],
    [{ op: 'replace', path: ['list', 'length'], after: 0 }],
    [{ op: 'add', path: ['a', 'b'] }],
    [{ op: 'add', path: ['__proto__', 'polluted'], after: 1 }],
    [{ op: 'add', path: ['constructor', 'prototype', 'polluted'], after: 1 }],
    [{ op: 'add', path: ['type', 'prototype', 'polluted'], after: 1 }],
    [{ op: 'add', path: ['list', ['__proto__'], 'polluted'], after: 1 }],
  ])('writes nothing when %j has no place', (change) => {
    const target = { a: 1, list: [1], type: Object };
    expect(failure(() => applyChanges(target, [{ op: 'replace', path: ['a'], after: 2 }, change]))).toMatchObject({
      code: 'CONFLICT',
      path: change.path,
    });
    expect([target, {}.polluted]).toEqual([{ a: 1, list: [1], type: Object }, undefined]);
  });

  test('adds __proto__ as a key', () => {
    const target = applyChanges({}, [{ op: 'add', path: ['__proto__'], after: { polluted: 1 } }]);
    expect([Object.keys(target), target.polluted]).toEqual([['__proto__'], undefined]);
  });

  test('writes nothing when one object is frozen', () => {
    const target = { a: { n: 1 }, b: Object.freeze({ n: 1 }), c: { n: 1 } };
    const changes = diff(target, { a: { n: 2 }, b: { n: 2 }, c: { n: 2 } });
    expect(failure(() => applyChanges(target, changes))).toMatchObject({ code: 'READ_ONLY', path: ['b', 'n'] });
    expect([target.a.n, target.c.n]).toEqual([1, 1]);
  });

  test('revives what holds a change', () => {
    const [before, after] = [new Index(), new Index()];
    after.words.push('c');
    expect(applyChanges(before, diff(before, after)).positions.get('c')).toBe(2);
    expect(deepEqual(before, after)).toBe(true);
  });

  test('refuses what is not a list of changes', () => {
    expect(failure(() => applyChanges({ a: 1 }, [{ op: 'replace', path: ['a'], value: 2 }])).code).toBe('BAD_OPTION');
    for (const changes of [undefined, [{ op: 'move', path: [] }], [{ op: 'add', path: 'a.b' }]]) {
      expect(failure(() => applyChanges({}, changes)).code).toBe('BAD_OPTION');
    }
  });
});
