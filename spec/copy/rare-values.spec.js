// What a quick path could get wrong without a word.
import { inherits } from 'node:util';
import { checksum, deepCopy, typeSpec } from 'truecopy';
import * as lite from 'truecopy/lite';
import { runNode } from '../fixtures/child.js';
import { Vault } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

describe.each([
  ['deepCopy', deepCopy],
  ['lite deepCopy', lite.deepCopy],
])('%s', (_, copy) => {
  test('copies a class that only has the methods of a timer', () => {
    class Task {
      hasRef() {}
      unref() {}
    }
    const task = new Task();
    expect(copy(task)).not.toBe(task);
  });

  test('refuses a view that its own buffer holds', () => {
    const view = new Uint8Array(4);
    view.buffer.view = view;
    expect(failure(() => copy(view)).code).toBe('UNCOPYABLE');
  });

  test('refuses a proxy of a buffer', () => {
    const proxy = new Proxy(new ArrayBuffer(2), { get: (target, key) => target[key] });
    expect(failure(() => copy(proxy)).code).toBe('UNCOPYABLE');
  });

  test('copies search parameters whose class has an href', () => {
    class Query extends URLSearchParams {
      get href() {
        return `/search?${this}`;
      }
    }
    expect(copy(new Query('a=1')).href).toBe('/search?a=1');
  });

  test('reads the getter of a symbol key once', () => {
    const get = jest.fn();
    copy(Object.defineProperty({}, Symbol(), { get, enumerable: true }));
    expect(get).toHaveBeenCalledTimes(1);
  });
});

test('lite refuses the typeSpec of a base whose statics are not inherited', () => {
  function Base() {}
  function Derived() {}
  Base[typeSpec] = { transient: ['cache'] };
  inherits(Derived, Base);
  expect(failure(() => lite.deepCopy(new Derived())).code).toBe('UNCOPYABLE');
});

test('a class that gets another base between calls gets its spec', () => {
  class Cached {
    static [typeSpec] = { transient: ['cache'] };
  }
  class Page {
    cache = 1;
  }
  deepCopy(new Page());
  Object.setPrototypeOf(Page.prototype, Cached.prototype);
  expect(Object.keys(deepCopy(new Page()))).toEqual([]);
});

test('a class that is renamed between calls is hashed under its new name', () => {
  class Before {}
  class After {}
  checksum(new Before());
  Object.defineProperty(Before, 'name', { value: 'After' });
  expect(checksum(new Before())).toBe(checksum(new After()));
});

test('with descriptors, what the named getter of an array gives is not copied', () => {
  const get = () => new Vault();
  const list = Object.defineProperty([1], 'last', { get, enumerable: true });
  expect(Object.getOwnPropertyDescriptor(deepCopy(list, { descriptors: true }), 'last').get).toBe(get);
});

test('a tree has no symbol keys on a Date either', () => {
  const date = Object.assign(new Date(0), { [Symbol()]: 1 });
  expect(Reflect.ownKeys(deepCopy(date, { mode: 'tree' }))).toEqual([]);
});

test('an error is copied by structuredClone only where that loses nothing', () => {
  const program = `
    import assert from 'node:assert/strict';
    import { deepCopy } from 'truecopy';
    const { structuredClone: original } = globalThis;
    let calls = 0;
    globalThis.structuredClone = (value) => (calls++, original(value));
    const bare = new TypeError('bare');
    const [first, second] = deepCopy([bare, bare]);
    assert.ok(first === second && first !== bare && first.stack === bare.stack);
    const others = [new Error('a', { cause: [] }), Object.assign(new Error('b'), { code: 1 }), new AggregateError([])];
    assert.deepEqual(deepCopy(others), others);
    console.log(calls);`;
  expect(runNode(['--input-type=module', '-e', program]).trim()).toBe('1');
});

describe.each([
  ['deepCopy', deepCopy],
  ['lite deepCopy', lite.deepCopy],
])('%s of an empty array', (_, copy) => {
  test.each(['total', Symbol('total')])('keeps its property %p', (key) => {
    expect(copy(Object.assign([], { [key]: 0 }))[key]).toBe(0);
  });
});

describe('a typed array that covers its whole buffer', () => {
  test.each([
    ['before', (view) => ({ buffer: view.buffer, view })],
    ['after', (view) => ({ view, buffer: view.buffer })],
  ])('stays linked to a buffer that is met %s it', (_, hold) => {
    const copy = deepCopy(hold(new Float32Array(2)));
    expect(copy.view.buffer).toBe(copy.buffer);
  });

  test('stays linked to another such view', () => {
    const floats = new Float32Array(2);
    const [first, second] = deepCopy([floats, new Uint8Array(floats.buffer)]);
    expect(second.buffer).toBe(first.buffer);
  });

  test("keeps its buffer's properties", () => {
    const view = new Uint8Array(2);
    view.buffer.name = 'pixels';
    expect(deepCopy(view).buffer.name).toBe('pixels');
  });

  test("keeps its buffer's class", () => {
    class Pool extends ArrayBuffer {}
    expect(deepCopy(new Uint8Array(new Pool(2))).buffer).toBeInstanceOf(Pool);
  });

  test('keeps the bits of a NaN', () => {
    const bits = new Uint32Array([0x7fa00001]);
    expect(new Uint32Array(deepCopy(new Float32Array(bits.buffer)).buffer)).toEqual(bits);
  });

  test('shares a SharedArrayBuffer', () => {
    const view = new Uint8Array(new SharedArrayBuffer(2));
    expect(deepCopy(view).buffer).toBe(view.buffer);
  });

  test('gets a buffer of its own in a tree', () => {
    const view = new Uint8Array([1, 2]);
    const copy = deepCopy({ view }, { mode: 'tree' });
    view[0] = 9;
    expect([...copy.view]).toEqual([1, 2]);
  });
});
