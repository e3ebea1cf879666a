import { createCopier, deepCopy, TruecopyError, typeSpec } from 'truecopy';
import { Point, Vault } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

const PATHS = [{}, { compile: false }, { mode: 'tree' }, { omit: ['**.absent'] }, { replace: (value) => value }];
const hot = (value, options) => Array.from({ length: 100 }, () => deepCopy(value, options)).pop();

describe('keys and getters', () => {
  test('gives primitives and functions back as they are', () => {
    for (const value of [1, 'a', null, undefined, 1n, Symbol.iterator, test]) expect(deepCopy(value)).toBe(value);
  });

  test('works as the callback of map', () => {
    expect([{ a: 1 }, [2]].map(deepCopy)).toEqual([{ a: 1 }, [2]]);
    expect([{ a: 1, b: 2 }].map(createCopier({ omit: ['b'] }))).toEqual([{ a: 1 }]);
  });

  test.each(PATHS)('reads each getter once and keeps its value (%o)', (options) => {
    let reads = 0;
    const getter = { get: () => ({ read: ++reads }), enumerable: true };
    const source = [{}, new Point(1, 2), new Map(), []].map((object) => Object.defineProperty(object, '0', getter));
    const copy = hot(source, options);
    expect(reads).toBe(400);
    expect(copy.map((object) => object[0].read).sort()).toEqual([397, 398, 399, 400]);
    expect(Object.getOwnPropertyDescriptor(copy[0], '0').writable).toBe(true);
  });

  test('reads the getter of a shared object once', () => {
    let reads = 0;
    const shared = {
      get count() {
        return ++reads;
      },
    };
    expect(deepCopy([shared, shared])).toEqual([{ count: 1 }, { count: 1 }]);
  });

  test.each(PATHS)('runs no setter that Object.prototype gains after a layout is hot (%o)', (options) => {
    const source = { late: 1 };
    hot(source, options);
    const set = jest.fn();
    Object.defineProperty(Object.prototype, 'late', { set, configurable: true });
    try {
      expect(Object.entries(deepCopy(source, options))).toEqual([['late', 1]]);
    } finally {
      delete Object.prototype.late;
    }
    expect(set).not.toHaveBeenCalled();
  });

  test('keeps __proto__ as a key of a wide object', () => {
    const source = Object.fromEntries([...Array(200).keys(), '__proto__'].map((key) => [key, { key }]));
    const copy = deepCopy(source);
    expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
    expect(Object.entries(copy)).toEqual(Object.entries(source));
  });

  test('does not take a hole and a named property for two elements', () => {
    expect(Object.entries(deepCopy(Object.assign([, 1], { name: 'x' })))).toEqual([
      ['1', 1],
      ['name', 'x'],
    ]);
  });

  test('keeps sharing that first shows late in a large graph', () => {
    const objects = Array.from({ length: 60_000 }, () => ({}));
    const [first, second] = deepCopy([objects, [...objects]]);
    expect(first.every((object, index) => object === second[index] && object !== objects[index])).toBe(true);
  });

  test('can be called from a getter, and after a getter has thrown', () => {
    const shared = {};
    const source = {
      shared,
      get inner() {
        return deepCopy(shared);
      },
    };
    const error = new Error('mine');
    expect(
      failure(() =>
        deepCopy({
          shared,
          get bad() {
            throw error;
          },
        }),
      ),
    ).toBe(error);
    const copy = deepCopy(source);
    expect(new Set([shared, copy.shared, copy.inner]).size).toBe(3);
  });
});

describe('omit, share and replace', () => {
  test('omits by pattern, Path and predicate', () => {
    const source = {
      ui: { a: { hover: 1, x: 1 } },
      'a.b': 1,
      list: [1, 2, 3],
      map: new Map([
        ['k', 1],
        [2, 2],
      ]),
    };
    expect(deepCopy(source, { omit: ['ui.*.hover', ['a.b'], 'list.1', 'map.2'] })).toEqual({
      ui: { a: { x: 1 } },
      list: [1, 3],
      map: new Map([['k', 1]]),
    });
    expect(deepCopy(source, { omit: (value, path) => path.length > 1 && value !== 2 })).toEqual({
      ui: {},
      'a.b': 1,
      list: [2],
      map: new Map([[2, 2]]),
    });
  });

  test('picks the key of a shared object through any of its paths', () => {
    const user = { name: 'a', password: 'x' };
    const copy = deepCopy({ first: user, second: user }, { omit: ['second.password'] });
    expect(copy.first).toBe(copy.second);
    expect(copy.first).toEqual({ name: 'a' });
  });

  test('shows a predicate the paths of the source, before anything is removed', () => {
    const paths = [];
    deepCopy([0, { a: new Set([1]) }], { omit: (value, path) => paths.push(path.join()) && value === 0 });
    expect(paths).toEqual(['0', '1', '1,a', '1,a,0']);
  });

  test('keeps a shared object one object', () => {
    const cache = new Vault();
    const copy = deepCopy({ early: [cache], cache }, { share: ['cache'] });
    expect(copy.cache === cache && copy.early[0] === cache).toBe(true);
  });

  test('puts a replacement in as it is', () => {
    const stand = {};
    const copy = deepCopy(
      { vault: new Vault(), n: NaN, keep: {} },
      { replace: (value) => (value instanceof Vault ? stand : value) },
    );
    expect(copy.vault).toBe(stand);
    expect(copy).toEqual({ vault: {}, n: NaN, keep: {} });
    expect(deepCopy({}, { replace: (value, path) => (path.length ? value : 'root') })).toBe('root');
  });
});

describe('descriptors', () => {
  test('gives plain writable values by default', () => {
    const copy = deepCopy(Object.freeze(Object.defineProperty({ a: 1 }, 'hidden', { value: 2 })));
    expect([Object.isFrozen(copy), Reflect.ownKeys(copy)]).toEqual([false, ['a']]);
  });

  test('keeps accessors unread, hidden properties, and frozen or sealed state', () => {
    const get = jest.fn();
    const source = { sealed: Object.seal({ a: 1 }), list: Object.freeze([{}]), error: Object.freeze(new Error('e')) };
    Object.freeze(Object.defineProperties(source, { lazy: { get, enumerable: true }, hidden: { value: { source } } }));
    const copy = deepCopy(source, { descriptors: true });
    expect(get).not.toHaveBeenCalled();
    expect(Object.getOwnPropertyDescriptor(copy, 'lazy').get).toBe(get);
    expect(copy.hidden.source).toBe(copy);
    expect(Object.keys(copy)).toEqual(Object.keys(source));
    expect([copy, copy.list, copy.error, copy.sealed, copy.list[0]].map(Object.isFrozen)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(Object.isSealed(copy.sealed)).toBe(true);
  });

  test('freezes after revive', () => {
    class Cached {
      static [typeSpec] = { transient: ['cache'], revive: (value) => (value.cache = 1) };
    }
    expect(deepCopy(Object.freeze(new Cached()), { descriptors: true }).cache).toBe(1);
  });
});

describe('what cannot be copied', () => {
  test.each(PATHS)('names the class, the place and the way out (%o)', (options) => {
    const error = failure(() => deepCopy({ accounts: [0, new Map([['a b', new Vault()]])] }, options));
    expect(error).toBeInstanceOf(TruecopyError);
    expect(error).toMatchObject({ code: 'UNCOPYABLE', path: ['accounts', 1, 'a b'] });
    expect(error.message).toMatch(
      /^Cannot copy Vault at accounts\[1\]\["a b"\]: it has #private .*typeSpec.*onUncopyable/,
    );
  });

  test('shares, omits or refuses on request', () => {
    const source = {
      list: [test, 1, new Vault()],
      map: new Map([
        [test, 1],
        [2, new WeakMap()],
      ]),
      run: test,
    };
    expect(deepCopy(source, { onUncopyable: 'share' }).list[2]).toBe(source.list[2]);
    expect(deepCopy(source, { onUncopyable: 'omit' })).toStrictEqual({ list: [1], map: new Map() });
    expect(failure(() => deepCopy(source, { onUncopyable: 'throw' })).path).toEqual(['list', 0]);
  });

  test('refuses a detached buffer and a Map that is none', () => {
    const bytes = new Uint8Array(1);
    structuredClone(bytes, { transfer: [bytes.buffer] });
    for (const value of [bytes, bytes.buffer, Object.create(Map.prototype)]) {
      expect(failure(() => deepCopy({ value }))).toMatchObject({ code: 'UNCOPYABLE', path: ['value'] });
    }
  });
});

describe('modes', () => {
  test("'tree' copies a shared object twice, and drops symbol keys and names on arrays", () => {
    const shared = { [Symbol.for('k')]: 1 };
    const copy = deepCopy(Object.assign([shared, shared], { name: 'x' }), { mode: 'tree' });
    expect(copy[0]).not.toBe(copy[1]);
    expect([Object.keys(copy), Reflect.ownKeys(copy[0])]).toEqual([['0', '1'], []]);
  });

  test("'native' never lets an error of structuredClone through", () => {
    const error = new Error('loop');
    error.cause = error;
    let outcome;
    try {
      const copy = deepCopy({ error }, { mode: 'native' }).error;
      outcome = copy.cause === copy ? 'copied' : 'wrong';
    } catch ({ code }) {
      outcome = code;
    }
    // Node 20 cannot read back what it wrote for this.
    expect(['copied', 'UNCOPYABLE']).toContain(outcome);
  });

  test("'native' drops prototypes, transfers, and says where a function is", () => {
    const buffer = new ArrayBuffer(4);
    const copy = deepCopy({ point: new Point(1, 2), buffer }, { mode: 'native', transfer: [buffer] });
    expect([copy.point instanceof Point, copy.buffer.byteLength, buffer.byteLength]).toEqual([false, 4, 0]);
    expect(failure(() => deepCopy({ a: [test] }, { mode: 'native' }))).toMatchObject({
      code: 'UNCOPYABLE',
      path: ['a', 0],
    });
  });

  test.each([
    [null],
    ['tree'],
    [{ deep: true }],
    [{ mode: 'fast' }],
    [{ mode: { name: 'msgpack' } }],
    [{ mode: 'native', omit: [] }],
    [{ transfer: [] }],
    [{ omit: 'a' }],
    [{ omit: [1] }],
    [{ omit: ['users[0].name'] }],
    [{ descriptors: 'yes' }],
    [{ types: [{}] }],
  ])('refuses the options %j before any value is seen', (options) => {
    expect(failure(() => createCopier(options)).code).toBe('BAD_OPTION');
  });
});
