import { audit, deepCopy, defineType, typeSpec } from 'truecopy';
import { forSeeds, randomGraph } from '../fixtures/random-graphs.js';

// The test compiler must leave these classes as they are written.
const load = (source) => new Function(`${source}; return Subject`)();
const instanceOf = (source) => new (load(source))();

describe('reports nothing for', () => {
  test('JSON, built-ins, functions and handles', () => {
    const value = { rows: [{ id: 1 }], at: new Date(), map: new Map([[{}, new Set()]]), bytes: new Uint8Array(2) };
    Object.assign(value, { self: value, error: new Error('x'), run: () => 1, math: Math, later: Promise.resolve() });
    for (const root of [value, 1, null, 'text']) expect(audit(root)).toEqual([]);
  });

  test('random graphs', () => {
    forSeeds((random) => expect(audit(randomGraph(random))).toEqual([]));
  });

  test.each([
    [
      'a cache in a WeakMap',
      'const c = new WeakMap(); class Subject { n = 1; get m() { if (!c.has(this)) c.set(this, 1); return c.get(this) } }',
    ],
    ['a static instance', 'class Subject { static instance = new Subject(); n = 1 }'],
    ['an equals by id', 'class Subject { id = 1; name = ""; equals(other) { return other.id === this.id } }'],
    ['a bound method', 'class Subject { constructor() { this.run = this.run.bind(this) } run() {} }'],
    ['a function that needs no instance', 'class Subject { format = (n) => n.toFixed(2) }'],
  ])('a class with %s', (_, source) => {
    const Subject = load(source);
    expect(audit([new Subject(), Subject.instance])).toEqual([]);
  });
});

describe.each([
  ['#private state', 'class Subject { #n = 1; n() { return this.#n } }', /#private/, { create: (type) => new type() }],
  [
    'state in a WeakMap',
    'const state = new WeakMap(); class Subject { constructor() { state.set(this, 1) } get n() { return state.get(this) } }',
    /WeakMap/,
    { read: (one) => one.n, build: (_, type) => new type() },
  ],
  ['an arrow function', 'class Subject { n = 1; add = () => this.n++ }', /\(add\).*revive/, { transient: ['add'] }],
  [
    'a closure',
    'class Subject { constructor() { let n = 0; this.next = function () { return n++ } } }',
    /\(next\)/,
    { transient: ['next'] },
  ],
  [
    'a hidden property',
    'class Subject { constructor() { Object.defineProperty(this, "id", { value: 1 }) } }',
    /not enumerable \(id\)/,
    { create: (type) => new type(), read: (one) => one.id, write() {} },
  ],
  [
    'a cache',
    'class Subject { n = 1; get text() { return (this.last ??= `${this.n}`) } }',
    /fills last/,
    { transient: ['last'] },
  ],
  [
    'the look of a value',
    'class Subject { code = "a"; equals(other) { return other.code === this.code } }',
    /defineType\(Subject, \{ immutable: true \}\)/,
    { immutable: true },
  ],
])('a class with %s', (_, source, message, spec) => {
  test('is reported once, at its first place', () => {
    const Subject = load(source);
    const value = { deep: [[new Subject()]], near: new Map([['key', new Subject()]]), again: [[new Subject()]] };
    expect(audit(value)).toEqual([{ path: ['near', 'key'], message: expect.stringMatching(message) }]);
    expect(audit(value)[0].message).toMatch(/^Subject /);
  });

  test('is not reported once it has a spec', () => {
    const one = instanceOf(source);
    expect(audit(one, { types: { Subject: defineType(one.constructor, spec) } })).toEqual([]);
  });
});

test('reports constants that are not frozen, and freezing them is a way out', () => {
  const enumOf = (last) =>
    load(
      `class Subject { static A = new Subject(1); static B = new Subject(2); constructor(n) { this.n = n; ${last} } }`,
    );
  expect(audit([enumOf('').B])).toEqual([{ path: [0], message: expect.stringMatching(/Freeze them/) }]);
  const { B } = enumOf('Object.freeze(this)');
  expect(audit([B])).toEqual([]);
  expect(deepCopy(B)).toBe(B);
});

test('looks into hidden state, and not into transient fields', () => {
  const bad = instanceOf('class Subject { add = () => this }');
  class Holder {
    cache = { bad };
    static [typeSpec] = { transient: ['cache'] };
  }
  expect(audit(new Holder())).toEqual([]);
  const types = [defineType(Holder, { read: () => ({ inner: bad }), build: () => new Holder() })];
  expect(audit([new Holder()], { types }).map(({ path }) => path)).toEqual([[0, 'inner']]);
});

test('takes any depth, and refuses an unknown option', () => {
  let value = instanceOf('class Subject { add = () => this }');
  for (let depth = 0; depth < 20_000; depth++) value = { value };
  expect(audit(value)[0].path).toHaveLength(20_000);
  expect(() => audit({}, { omit: [] })).toThrow('has no option "omit"');
});
