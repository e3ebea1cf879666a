// The general rules for other libraries' objects, and the ordinary classes that they must leave alone.
// spec/libraries runs the real libraries.
import { createECDH, createSecretKey } from 'node:crypto';
import { runInNewContext } from 'node:vm';
import { Temporal } from '@js-temporal/polyfill';
import { applyChanges, copyInto, createHistory, deepCopy, deepEqual, diff, snapshot } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';

const load = (source) => new Function(`${source}; return Subject`)();
const reloaded = (value, types) => deserialize(serialize(value, { types }), { types });
const writers = [copyInto, (target, source) => applyChanges(target, diff(target, source))];

describe.each([
  ['a static instance', 'static instance = new Subject(0)'],
  ['a frozen default', 'static DEFAULT = Object.freeze(new Subject(0))'],
  ['frozen presets', 'static ZERO = Object.freeze(new Subject(0)); static ONE = Object.freeze(new Subject(1))'],
  ['an equals by id', 'id = 1; equals(other) { return this.id === other.id } toString() { return "" }'],
  ['arithmetic in place', 'add(n) { this.n += n; return this } sub(n) { return this.add(-n) }'],
  ['add and subtract on a list', 'list = []; add(x) { this.list.push(x) } subtract() { this.list.pop() }'],
  ['add and subtract through a helper', 'add(x) { tally(this, x) } subtract(x) { tally(this, -x) }'],
  ['a fluent add through a helper', 'add(x) { tally(this, x); return this } sub(x) { return this.add(-x) }'],
  ['two static instances', 'static instance = new Subject(0); static fallback = new Subject(0)'],
  ['the methods of a store', 'subscribe() {} getValue() {} next() {} peek() {}'],
  ['the names of a DOM node', 'nodeType = 1; cloneNode() {}'],
  ['a symbol named impl', '[Symbol.for("impl")] = 1'],
])('an ordinary class with %s', (_, members) => {
  const Subject = load(`class Subject { constructor(n) { this.n = n } ${members} }`);

  test('is copied, with its static instances', () => {
    for (const original of [new Subject(1), ...Object.values(Subject)]) {
      const copy = deepCopy(original);
      expect([copy === original, Object.isFrozen(copy), copy.n]).toEqual([false, false, original.n]);
    }
  });

  test('is written into, and undone', () => {
    for (const write of writers) {
      const one = Subject.instance ?? new Subject(0);
      const history = createHistory({ one });
      history.update((state) => void write(state, { one: new Subject(2) }));
      expect(one.n).toBe(2);
      history.undo();
      expect(one.n).toBe(0);
    }
  });
});

describe.each([
  ['a frozen instance', 'constructor(unit) { this.unit = unit; Object.freeze(this) }'],
  ['an amount', 'constructor(unit) { this.unit = unit } plus() { return new Subject(this.unit) } minus() {}'],
])('%s', (_, members) => {
  const Subject = load(`class Subject { ${members} }`);

  test('is replaced, and the parts that it shares stay as they are', () => {
    for (const write of writers) {
      const metre = { name: 'm' };
      const state = write({ length: new Subject(metre) }, { length: new Subject({ name: 'ft' }) });
      expect([state.length.unit.name, metre.name]).toEqual(['ft', 'm']);
    }
  });

  test('still has its parts copied and recorded', () => {
    const state = { length: new Subject({ name: 'm' }) };
    const [copy, before] = [deepCopy(state), snapshot(state)];
    state.length.unit.name = 'ft';
    before.restore();
    expect([copy.length.unit.name, state.length.unit.name]).toEqual(['m', 'm']);
  });
});

test('the mutable part of a frozen instance in a frozen holder is written in place', () => {
  const Subject = load('class Subject { options = { n: 1 }; constructor() { Object.freeze(this) } }');
  const state = Object.freeze({ config: new Subject() });
  applyChanges(state, [{ op: 'replace', path: ['config', 'options', 'n'], after: 2 }]);
  expect(state.config.options.n).toBe(2);
});

describe('a member of an enum', () => {
  const enumOf = (names) =>
    load(`class Subject { constructor(name) { this.name = name } }
      for (const name of '${names}') Subject[name.toUpperCase()] = Object.freeze(new Subject(name))`);

  test('stays itself in a copy and in storage, and an equal instance stays another', () => {
    const Subject = enumOf('ab');
    const value = [Subject.B, new Subject('b'), Subject.B];
    for (const twin of [deepCopy(value), reloaded(value, { Letter: Subject })])
      expect(twin.map((one) => one === Subject.B)).toEqual([true, false, true]);
  });

  test('is refused when its class has lost it', () => {
    const bytes = serialize(enumOf('ab').B);
    expect(() => deserialize(bytes, { types: [enumOf('a')] })).toThrow(/Subject\.B.*no longer has/);
  });
});

describe('bound methods', () => {
  test.each([
    ['in a loop', 'for (const key of ["add"]) this[key] = this[key].bind(this)', 'add'],
    ['under another name', 'this.onClick = this.add.bind(this)', 'onClick'],
  ])('that were bound %s act on a copy and on a loaded instance', (_, binding, key) => {
    const Subject = load(`class Subject { n = 0; constructor() { ${binding} } add() { this.n++ } }`);
    const original = new Subject();
    for (const twin of [deepCopy(original), reloaded(original, [Subject])]) {
      twin[key].call(undefined);
      expect([twin.n, original.n]).toEqual([1, 0]);
    }
  });

  test.each(['Map', 'Array', 'Error'])('of a subclass of %s act on a copy, and are refused in storage', (base) => {
    const original = new (load(
      `class Subject extends ${base} { n = 0; add = this.add.bind(this); add() { this.n++ } }`,
    ))();
    const copy = deepCopy(original);
    expect(deepEqual(copy, original)).toBe(true);
    copy.add.call(undefined);
    expect([copy.n, original.n]).toEqual([1, 0]);
    expect(() => serialize({ original })).toThrow('Cannot store a bound method at original.add');
  });

  test('keep their identity through an undo', () => {
    const one = new (load('class Subject { n = 0; add = this.add.bind(this); add() { this.n++ } }'))();
    const [{ add }, history] = [one, createHistory(one)];
    history.update(add);
    history.undo();
    expect([one.n, one.add]).toEqual([0, add]);
  });

  test('of another object stay bound to that', () => {
    const Subject = load('class Subject { constructor(list) { this.push = list.push.bind(list) } }');
    const list = [];
    deepCopy(new Subject(list)).push(1);
    expect(list).toEqual([1]);
  });
});

describe('what is not data', () => {
  test.each([
    ['the global object', () => globalThis],
    ["another realm's global object", () => runInNewContext('this')],
    ['Math', () => Math],
    ["another realm's JSON", () => runInNewContext('JSON')],
    ['a secret key', () => createSecretKey(Buffer.alloc(8))],
    ['a key exchange', () => createECDH('prime256v1')],
    ['text segments', () => new Intl.Segmenter().segment('a')],
    ['a React component', () => ({ $$typeof: Symbol.for('react.memo'), type: {} })],
  ])('%s is shared, and refused by name in storage', (_, make) => {
    const value = make();
    for (const options of [{}, { mode: 'tree' }, { descriptors: true }])
      expect(deepCopy([value], options)[0] === value).toBe(true);
    expect(() => serialize([value])).toThrow(/^Cannot store \w.* at \[0]/);
  });

  test('data that only has the same keys is copied', () => {
    const value = [{ $$typeof: 'text', props: {} }, { __v_raw: { n: 1 } }, { [Symbol.toStringTag]: 'Math' }];
    const copy = deepCopy(value);
    expect(copy).toEqual(value);
    expect(copy.some((one, index) => one === value[index])).toBe(false);
  });

  test('a proxy that rejects or invents unknown names is copied, and stays as it is', () => {
    const strict = (target, key) => (key in target ? target[key] : Reflect.apply());
    for (const get of [strict, (target, key) => (target[key] ??= {})]) {
      const target = { n: 1 };
      expect([deepCopy(new Proxy(target, { get })), target]).toEqual([{ n: 1 }, { n: 1 }]);
    }
  });
});

test('an arguments object keeps its length and its iterator', () => {
  const list = new Function('return arguments')(1, { n: 2 });
  for (const twin of [deepCopy(list), deepCopy(list, { descriptors: true }), reloaded(list)])
    expect([...twin]).toEqual([1, { n: 2 }]);
  expect(deepEqual(list, { ...list })).toBe(false);
});

test("a copy of a file has copies of the file's own properties", () => {
  for (const file of [new Blob(['ab']), new File(['ab'], 'a.txt')]) {
    Object.assign(file, { meta: { file, secret: 1 } });
    const copy = deepCopy(file, { omit: ['meta.secret'] });
    expect([copy.size, copy.name, Object.keys(copy.meta), copy.meta.file === copy]).toEqual([
      2,
      file.name,
      ['file'],
      true,
    ]);
  }
});

test("a stored zoned time keeps its instant after its zone's rules have changed", () => {
  const types = [Temporal.ZonedDateTime];
  const time = Temporal.ZonedDateTime.from('2020-07-01T12:00+02:00[Europe/Oslo]');
  // As if the zone had been an hour further east when this was stored.
  const stale = Object.assign(Temporal.ZonedDateTime.from(time), {
    toString: () => '2020-07-01T13:00+03:00[Europe/Oslo]',
  });
  expect(reloaded(stale, types).equals(time)).toBe(true);
  // The offset of this one has seconds, which its text rounds.
  const early = Temporal.Instant.from('1960-01-01T00:00Z').toZonedDateTimeISO('Africa/Monrovia');
  expect(reloaded(early, types).equals(early)).toBe(true);
});
