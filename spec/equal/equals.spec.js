import { deepCopy, deepEqual, diff, formatPath } from 'truecopy';
import { Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

const blanks = { equals: (a, b) => ((a ?? '') === (b ?? '') ? true : undefined) };
const pathsOf = (changes) => changes.map(({ path }) => formatPath(path));
function asked(operation, a, b) {
  const paths = new Set();
  operation(a, b, { equals: (_, __, path) => void paths.add(formatPath(path)) });
  return [...paths].sort();
}

test('equals decides fields, elements, entries, members and missing keys', () => {
  const make = (blank, extra) => ({
    a: blank,
    list: [blank, 1],
    map: new Map([['k', blank]]),
    set: new Set([
      { n: 1, blank },
      { n: 2, blank },
    ]),
    ...extra,
  });
  const [before, after] = [make(null, { gone: '' }), make('', { added: null })];
  after.set = new Set([...after.set].reverse());
  after.map.set('new', '');
  expect([deepEqual(before, after), deepEqual(before, after, blanks), diff(before, after, blanks)]).toEqual([
    false,
    true,
    [],
  ]);
  [before.self, after.self] = [before, after];
  after.list[1] = 2;
  expect([deepEqual(before, after, blanks), pathsOf(diff(before, after, blanks))]).toEqual([false, ['list[1]']]);
});

test('false makes a place differ, and diff replaces it whole', () => {
  const equals = (a, b, path) => (path[0] === 'token' ? a === b : undefined);
  const value = { token: { id: 1 }, other: { id: 1 } };
  expect(deepEqual(value, deepCopy(value), { equals })).toBe(false);
  expect(pathsOf(diff(value, deepCopy(value), { equals }))).toEqual(['token']);
});

test('equals can compare what the usual rules refuse', () => {
  class Secret {
    #n;
    constructor(n) {
      this.#n = n;
    }
    static same = (a, b) => (a instanceof Secret && b instanceof Secret ? a.#n === b.#n : undefined);
  }
  const rowsOf = (...numbers) => numbers.map((n) => ({ n, secret: new Secret(n) }));
  expect(deepEqual(rowsOf(1, 2), rowsOf(1, 2), { equals: Secret.same })).toBe(true);
  expect(
    diff(rowsOf(1, 2, 3), rowsOf(1, 5, 6, 3), { equals: Secret.same })
      .map(({ op }) => op)
      .sort(),
  ).toEqual(['add', 'replace', 'replace']);
});

describe.each([deepEqual, diff])('%p', (operation) => {
  test('asks with the path of each place, through hidden state, and not inside an object that both sides hold', () => {
    const shared = { inner: 1 };
    const make = (last) => ({ at: new Date(0), wallet: new Wallet(), shared, rows: [{ last }] });
    expect(asked(operation, make(1), make(2))).toEqual([
      '(root)',
      'at',
      'rows',
      'rows[0]',
      'rows[0].last',
      'shared',
      'wallet',
      'wallet.balance',
      'wallet.notes',
      'wallet.owner',
    ]);
  });

  test('asks a few times for each object of a long cycle, and of parts that are shared level after level', () => {
    const make = (last) => {
      const root = { chain: { last }, doubled: {} };
      for (let level = 0; level < 2000; level++) root.chain = { root, next: root.chain };
      for (let level = 0; level < 50; level++) root.doubled = [root.doubled, root.doubled];
      return root;
    };
    for (const last of [1, 2]) {
      let calls = 0;
      const result = operation(make(1), make(last), { equals: () => void calls++ });
      expect(result === true || result.length === 0).toBe(last === 1);
      expect(calls).toBeLessThan(30 * 2000);
    }
  });

  test.each([0, null, 'yes', Promise.resolve(true)])('refuses the verdict %p, with its path', (verdict) => {
    const equals = (a) => (a === 1 ? verdict : undefined);
    expect(failure(() => operation({ n: [1] }, { n: [2] }, { equals }))).toMatchObject({
      code: 'BAD_OPTION',
      path: ['n', 0],
    });
  });

  test('refuses an equals that is no function', () => {
    expect(failure(() => operation(1, 2, { equals: true })).code).toBe('BAD_OPTION');
  });
});

test('a tolerance is not taken to be transitive', () => {
  const equals = (a, b) => (typeof a === 'number' ? Math.abs(a - b) <= 1 : undefined);
  const [a, b, c] = [0, 1, 2].map((n) => Array(600).fill(n));
  expect(deepEqual([a, b, a], [b, c, c], { equals })).toBe(false);
});
