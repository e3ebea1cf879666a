import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { computed, observable } from 'mobx';
import { compile, compilers, minifiers } from './compilers.js';
import { createHistory, deepCopy, defineType, deepEqual, deserialize, serialize } from './truecopy.js';

const withPrivateState = {
  'a field': 'class Subject { #n = 1; get n() { return this.#n } add() { this.#n++ } }',
  'a field that is used once': 'class Subject { #list = [1]; size() { return this.#list.length } }',
  'fields beside public ones': `class Subject {
    name = 'a'; #x; #y = new Map();
    constructor(x = 1, y = 2) { this.#x = x; this.#y.set(y, x) }
    sum(extra) { if (extra) this.#y.clear(); return this.#x + this.#y.size }
  }`,
  'a method': 'class Subject { n = 1; #twice() { return this.n * 2 } show() { return `${this.#twice()}` } }',
  'a field of its base':
    'class Base { #n = 1; n() { return this.#n } set(n) { this.#n = n } } class Subject extends Base { m = 2 }',
};

const ordinary = {
  'a WeakMap as a cache': `const cache = new WeakMap();
    class Subject { n = 1; constructor() { cache.set(this, 2) } read() { return cache.get(this) ?? this.n * 2 } }`,
  'defaults from a helper': `const DEFAULTS = { n: 1 };
    function differs(a, b) { hand.calls = [a, b]; return a.n !== b.n }
    class Subject { constructor() { Object.assign(this, DEFAULTS) } read() { return differs(this, DEFAULTS) || differs(DEFAULTS, this) } }`,
  'helpers that are given its arguments': `function fill(target, options) { for (const key in options) target[key] = options[key]; return target }
    function pick(target, key) { for (const own in target) if (own === key) return target[own] }
    class Subject { constructor(options = { n: 1 }) { fill(this, options); fill(this, options) } read(key = 'n') { return pick(this, key) + pick(this, key) } }`,
  'a cache behind a helper': `const cache = new WeakMap();
    function memo(map, key, make) { if (!map.has(key)) map.set(key, make()); return map.get(key) }
    hand(memo);
    class Subject { n = 1; constructor() { cache.set(this, 2) } read() { return memo(cache, this, () => this.n * 2) } }`,
  'a registry of its instances': `const all = new Set();
    function countOthers(set, one) { let count = 0; for (const other of set) if (other !== one) count++; return count }
    hand(countOthers);
    class Subject { constructor() { all.add(this) } read() { return countOthers(all, this) >= 0 } }`,
  'a method named _privateMethod':
    'class Subject { n = 1; _privateMethod(n) { return n } read() { return this._privateMethod(this.n) } }',
  'a message about a private key': 'class Subject { read() { return "Both have the same private key" } }',
  'a static private': 'class Subject { static #made = 0; n = ++Subject.#made; read() { return this.n } }',
  'a base class':
    'class Base { n = 1; read() { return this.n } } class Subject extends Base { read() { return super.read() + 1 } }',
  'public names that say private':
    'class Subject { _privateKey = 1; _privateSum(other) { return other._privateKey } read() { return this._privateSum(this) } }',
};

const BOUND = `class Subject {
  n = 1;
  constructor() { this.add = this.add.bind(this) }
  add() { this.n++ }
}`;

for (const compiler of Object.keys(compilers)) {
  for (const minifier of Object.keys(minifiers)) {
    describe(`${compiler}, ${minifier}`, () => {
      const instanceOf = (source) => new (compile(compiler, source, { minifier }))();

      for (const [what, source] of Object.entries(withPrivateState)) {
        test(`refuses a class with ${what} in #private`, () => {
          assert.throws(() => deepCopy([instanceOf(source)]), { code: 'UNCOPYABLE', path: [0], message: /#private/ });
        });
      }

      for (const [what, source] of Object.entries(ordinary)) {
        test(`copies a class with ${what}`, () => {
          const original = instanceOf(source);
          assert.equal(deepCopy(original).read(), original.read());
        });
      }

      test('binds a bound method to the copy, and to the loaded instance', () => {
        const original = instanceOf(BOUND);
        const types = { Subject: original.constructor };
        for (const twin of [deepCopy(original), deserialize(serialize(original, { types }), { types })]) {
          assert.ok(deepEqual(twin, original));
          twin.add.call(undefined);
          assert.deepEqual([twin.n, original.n], [2, 1]);
        }
      });
    });
  }
}

for (const compiler of ['esbuild', 'TypeScript']) {
  describe(`MobX's decorators through ${compiler}`, () => {
    const classWith = (members, minifier) =>
      compile(
        compiler,
        `class Subject { @observable accessor word = 'a'; @computed get loud() { return this.word.toUpperCase() } ${members} }`,
        { minifier, scope: { computed, observable } },
      );

    for (const minifier of Object.keys(minifiers)) {
      test(`are copied and undone, ${minifier}`, () => {
        const store = new (classWith('', minifier))();
        const history = createHistory(store);
        history.update(() => void (store.word = 'b'));
        const copy = deepCopy(store);
        history.undo();
        assert.deepEqual([store.loud, copy.loud], ['A', 'B']);
      });

      test(`are refused beside a #private field, ${minifier}`, () => {
        const Subject = classWith('#n = 1; next() { return this.#n++ } last() { return this.#n }', minifier);
        assert.throws(() => deepCopy(new Subject()), /#private/);
      });
    }

    test('need create where the constructor takes arguments', () => {
      const Subject = classWith('constructor(word) { this.word = word }');
      assert.throws(() => deepCopy([new Subject('b')]), { path: [0], message: /typeSpec with create/ });
      const types = [defineType(Subject, { create: () => new Subject('') })];
      assert.equal(deepCopy(new Subject('b'), { types }).loud, 'B');
    });
  });
}
