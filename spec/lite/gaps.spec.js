// The table "What lite does not know" of docs/lite.md, row by row. The last row is in history.spec.js, and the
// fixture table has the classes that only a browser has.
import { runInThisContext } from 'node:vm';
import { transformSync } from 'esbuild';
import { createElement } from 'react';
import * as full from 'truecopy';
import { deepCopy, deepEqual } from 'truecopy/lite';
import { isReactive, reactive } from 'vue';
import { Index, Vault, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

const refusal = (code, more) => ({ code, message: expect.stringContaining('Import from "truecopy"'), ...more });
const partsOf = ({ code, message, path }) => ({ code, message, path });
const failed = (run) => partsOf(failure(run));

describe('options', () => {
  test.each([{ omit: ['a'] }, { types: [] }, { mode: 'tree' }])('deepCopy refuses %j', (options) => {
    expect(failed(() => deepCopy({ a: 1 }, options))).toEqual(refusal('BAD_OPTION'));
  });

  test.each([{ ignore: ['a'] }, { types: [] }, { ordered: true }])('deepEqual refuses %j', (options) => {
    expect(failed(() => deepEqual({ a: 1 }, { a: 2 }, options))).toEqual(refusal('BAD_OPTION'));
  });

  test('the index that map passes is no option', () => {
    expect([{ a: 1 }, { a: 2 }].map(deepCopy)).toEqual([{ a: 1 }, { a: 2 }]);
  });
});

describe.each([
  ['a class with #private members', () => new Vault()],
  [
    'a subclass of one with #private members',
    (
      (type) => () =>
        new type()
    )(class extends Vault {}),
  ],
  ['a class with a typeSpec', () => new Index()],
  [
    'a subclass of one with a typeSpec',
    (
      (type) => () =>
        new type()
    )(class extends Index {}),
  ],
  ['a class with both', () => new Wallet()],
  ['a Buffer', () => Buffer.from('a')],
  ['a Blob', () => new Blob(['a'])],
  ['a File', () => new File(['a'], 'a.txt')],
  ['Headers', () => new Headers()],
  ['FormData', () => new FormData()],
  ['a DOMException', () => new DOMException('gone')],
])('%s', (_, make) => {
  const state = () => ({ first: {}, rows: [{}, { item: make() }] });
  const path = ['rows', 1, 'item'];

  test.each([
    ['deepCopy', () => deepCopy(state())],
    ['deepEqual', () => deepEqual(state(), state())],
  ])('is refused by %s, with the place and the way out', (_, run) => {
    expect(failed(run)).toEqual(refusal('UNCOPYABLE', { path }));
  });
});

describe('Sets of objects in another order', () => {
  const nested = (levels, end) => (levels ? { next: nested(levels - 1, end) } : end);
  const pair = (levels) =>
    [
      [1, 2],
      [2, 1],
    ].map((ends) => new Set(ends.map((end) => nested(levels, end))));

  test('are equal where 120 levels tell the objects apart', () => {
    expect(deepEqual(...pair(120))).toBe(true);
  });

  test('are LIMIT where it takes over 128', () => {
    expect(failed(() => deepEqual(...pair(130)))).toEqual(refusal('LIMIT'));
  });

  test('are equal to the full entry even then', () => {
    expect(full.deepEqual(...pair(130))).toBe(true);
  });
});

describe('#private members that were compiled for an older target', () => {
  const source =
    'class Safe { #code; open = false; constructor(code) { this.#code = code } code() { return this.#code } }';
  const Safe = runInThisContext(`(() => { ${transformSync(source, { target: 'es2020' }).code}; return Safe })()`);

  test("are not noticed, so a copy's methods throw", () => {
    const copy = deepCopy(new Safe(1));
    expect(() => copy.code()).toThrow(/private field/);
  });

  test('do not count in a comparison', () => {
    expect(deepEqual(new Safe(1), new Safe(2))).toBe(true);
  });

  test('are noticed by the full entry', () => {
    expect(failure(() => full.deepCopy(new Safe(1))).code).toBe('UNCOPYABLE');
  });
});

describe('a method that the constructor binds', () => {
  class Button {
    constructor() {
      this.self = this.self.bind(this);
    }
    self() {
      return this;
    }
  }

  test('is still bound to the original', () => {
    const button = new Button();
    expect(deepCopy(button).self()).toBe(button);
  });

  test('is bound to the copy by the full entry', () => {
    const copy = full.deepCopy(new Button());
    expect(copy.self()).toBe(copy);
  });
});

describe('objects of other libraries', () => {
  class Colour {
    static RED = new Colour('RED');
    static BLUE = new Colour('BLUE');
    constructor(name) {
      this.name = name;
      Object.freeze(this);
    }
  }

  test('a member of an enum is copied as an ordinary instance', () => {
    const copy = deepCopy(Colour.RED);
    expect(copy).not.toBe(Colour.RED);
    expect(copy).toStrictEqual(Colour.RED);
  });

  test('a member of an enum is compared by its fields', () => {
    expect(deepEqual(new Colour('RED'), Colour.RED)).toBe(true);
  });

  test('the full entry shares a member of an enum', () => {
    expect(full.deepCopy(Colour.RED)).toBe(Colour.RED);
  });

  test('a reactive object is copied as plain data', () => {
    const copy = deepCopy(reactive({ rows: [{ id: 1 }] }));
    expect(copy).toEqual({ rows: [{ id: 1 }] });
    expect(isReactive(copy.rows)).toBe(false);
  });

  describe.each([Map, Set])('a reactive %p', (type) => {
    const refused = () => failure(() => deepCopy({ item: reactive(new type()) }));

    test('is UNCOPYABLE, with the place and the way out', () => {
      expect(partsOf(refused())).toEqual(refusal('UNCOPYABLE', { path: ['item'] }));
    });
  });

  test('a React element is shared all the same', () => {
    const icon = createElement('i', { title: 'a' });
    expect(deepCopy({ icon }).icon).toBe(icon);
  });
});
