// Ordinary classes that resemble something which gets special treatment.
import { checksum, copyInto, createHistory, deepCopy, deepEqual } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';

const load = (source) => new Function(`${source}; return Subject`)();
const classWith = (members) => load(`class Subject { n = 1; ${members} }`);

describe.each([
  ['adds to a Set', 'tags = new Set(); add(tag) { return this.tags.add(tag) } subtract() {}'],
  ['calculates numbers', 'plus(n) { return this.n + n } minus(n) { return this.n - n }'],
  ['has an id', 'id = 7; add(sum) { return post(this, sum) } subtract(sum) { return post(this, -sum) }'],
  ['is a mutable number', 'plus(n) { this.n += n; return this } toExponential() {}'],
  ['is a node of its own tree', 'nodeType = 1; ownerDocument = null; addEventListener() {}'],
  ['has a field named globalThis', 'globalThis = "readonly"'],
])('a class that %s', (_, members) => {
  test('is copied, compared, hashed, written into and undone', () => {
    const one = new (classWith(members))();
    const state = { one };
    const copy = deepCopy(state);
    expect([copy.one === one, deepEqual(copy, state), checksum(copy)]).toEqual([false, true, checksum(state)]);
    const history = createHistory(state);
    copy.one.n = 2;
    history.update(() => void copyInto(state, copy));
    expect([state.one === one, one.n]).toEqual([true, 2]);
    history.undo();
    expect(one.n).toBe(1);
  });
});

describe('a frozen preset', () => {
  const preset = (name) => `static ${name} = Object.freeze(Object.assign(new Subject(), { name: '${name}' }));`;

  test.each([
    ['that holds its name', preset('DEFAULT')],
    ['among others, of a class with a setter', `${preset('DEFAULT')} ${preset('DARK')} set(n) { this.n = n }`],
    ['of a class that can lock itself', 'lock() { return Object.freeze(this) } static DEFAULT = new Subject().lock()'],
  ])('%s gives a copy that can be edited', (_, members) => {
    expect(Object.isFrozen(deepCopy(classWith(members).DEFAULT))).toBe(false);
  });

  test('in a static variable loads with the value that was stored', () => {
    const Subject = load(`class Subject { constructor(n) { this.n = n; Object.freeze(this) }
      static NONE = new Subject(0); static current = new Subject(1) }`);
    const bytes = serialize(Subject.current);
    Subject.current = new Subject(2);
    expect(deserialize(bytes, { types: [Subject] }).n).toBe(1);
  });

  test('that was stored as a member of an enum loads as itself when it is the last one', () => {
    const Subject = classWith(preset('ON'));
    const bytes = serialize(classWith(preset('ON') + preset('OFF')).ON);
    expect(deserialize(bytes, { types: [Subject] })).toBe(Subject.ON);
  });
});

describe('a bound function with the name of a method', () => {
  test.each([
    ['another object', 'this.get = root.get.bind(root)'],
    ['a part', 'this.root = root; this.get = this.root.get.bind(this.root)'],
    ['arguments', 'this.get = this.get.bind(this, 42)'],
  ])('stays bound to %s, in a subclass too', (_, binding) => {
    const Subject = load(`const root = { get() { return 42 } };
      class Base { constructor() { ${binding} } get(n = 0) { return n } } class Subject extends Base {}`);
    expect(deepCopy(new Subject()).get()).toBe(42);
  });

  test('acts on the copy where a field of a base class binds it under another name', () => {
    const Subject = load(
      'class Base { n = 0; onClick = this.add.bind(this); add() { this.n++ } } class Subject extends Base {}',
    );
    const original = new Subject();
    const copy = deepCopy(original);
    copy.onClick();
    expect([copy.n, original.n]).toEqual([1, 0]);
  });
});
