// Some rules read the source of a class. Only its code may count, however it is laid out.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { audit, copyInto, deepCopy, produce } from 'truecopy';

// The test compiler would drop the comments of a class in this file, and lay it out anew.
const instanceOf = (members) => new (new Function(`let note, states; return class Subject { ${members} }`)())();

const refusal = (pattern, run) => (one) => {
  try {
    run(one);
    return false;
  } catch (error) {
    if (pattern.test(error.message)) return true;
    throw error;
  }
};
const isPrivate = refusal(/private/, deepCopy);
const refusesCall = refusal(/arrow function/, (one) => produce(one, (draft) => void draft.run()));
const isWrittenInto = (one) => {
  const state = { one };
  copyInto(state, { one: Object.assign(deepCopy(one), { n: 2 }) });
  return state.one === one;
};
const sharesRun = (one) => deepCopy(one).run === one.run;
const finds = (words) => (one) => audit(one).some(({ message }) => message.includes(words));

const METHOD = 'n = 1; run(a) { HERE }';
const AMOUNT = 'n = 1; minus() {} plus(a) { HERE; return new Subject() }';
const BOUND = 'constructor(a = {}) { HERE; for (const key of ["run"]) this[key] = this[key].bind(this) } run() {}';
const ARROW = 'n = 1; run = () => { HERE }';
const HELPERS = [
  '__classPrivateFieldGet(this, _n, "f")',
  'tslib_1.__classPrivateFieldSet(this, _n, 1, "f")',
  '_classPrivateFieldGet(this, _n)',
  '_class_private_field_get(this, _n)',
  '__privateGet(this, _n)',
  '__privateMethod(this, _n, run)',
];

/** Each has the members of a class, the code that sets the rule off where they say HERE, and a way to see that it did. */
const RULES = [
  ['a class with a #private field is refused', 'n = 1; HERE', '#secret', isPrivate],
  ...HELPERS.map((call) => [`a class that calls ${call} is refused`, METHOD, call, isPrivate]),
  ['copyInto writes into an amount that changes itself', AMOUNT, 'this.n += a', isWrittenInto],
  ['copyInto writes into an amount that changes a list of its own', AMOUNT, 'this.log.push(a)', isWrittenInto],
  [
    'copyInto replaces an amount that gives a sum',
    'n = 1; minus() {} plus(a) { HERE }',
    'return sum(a)',
    (one) => !isWrittenInto(one),
  ],
  ['a copy shares a method that is bound to another object', BOUND, 'this.run = this.run.bind(a)', sharesRun],
  ['produce refuses to call an arrow field that uses this', ARROW, 'this.n++', refusesCall],
  ['audit finds an arrow field that uses this', ARROW, 'this.n++', finds('belong to one instance')],
  [
    'audit finds a closure',
    'constructor() { let n = 0; this.run = () => { HERE } }',
    'n++',
    finds('belong to one instance'),
  ],
  ['audit finds state in a WeakMap', METHOD, 'return states.get(this).n', finds('WeakMap')],
  ['audit finds a cache', 'n = 1; get area() { HERE }', 'this.cache ??= 1', finds('fills cache')],
  [
    'audit finds a part that is compared by identity',
    'unit = new (class Unit {})(); is(a) { HERE }',
    'this.unit === a.unit',
    finds('by identity'),
  ],
  ['audit finds a value', 'n = 1; equals(a) { HERE }', 'return this.n - a.n === 0', finds('looks like a value')],
];

const MENTIONS = [
  ['a line comment', (code) => `// ${code}\n`],
  ['a block comment', (code) => `/* was:\n${code} */`],
  ['a string', (code) => `note = 'it\\'s ${code}'`],
  ['the text of a template', (code) => `note = \`${code} \${\`\${1} ${code}\`} ${code}\``],
  ['a regular expression', (code) => `note = /[/'${code.replaceAll('-', '\\-')}]/.source`],
];

const TOKENS = /"\w*"|[\w$#]+|=>|\+\+|[+?=]*=|\S/g;
/** JavaScript allows no line break after `return`, or before `=>` and `++`. */
const parted = (code, gap) =>
  code
    .match(TOKENS)
    .join(gap)
    .replace(/(return)\n|\n(=>|\+\+)/g, '$1 $2');
const LAYOUTS = [
  ['with no space to spare', (code) => code.replace(/ (?![\w$])|(?<![\w$]) /g, '')],
  ['with spaces and tabs everywhere', (code) => parted(code, ' \t ')],
  ['with line breaks everywhere', (code) => parted(code, '\n')],
  ['with comments everywhere', (code) => parted(code, "/* it's { */")],
];

describe.each(RULES)('%s', (_, members, trigger, applies) => {
  const fill = (code) => members.replace('HERE', () => code);

  test.each([['as written', (code) => code], ...LAYOUTS])('%s', (_, layOut) => {
    expect(applies(instanceOf(layOut(fill(trigger))))).toBe(true);
  });

  test.each(LAYOUTS)('but not without that code, %s', (_, layOut) => {
    expect(applies(instanceOf(layOut(fill(''))))).toBe(false);
  });

  test.each(MENTIONS)('but not where %s spells that code', (_, mention) => {
    expect(applies(instanceOf(fill(mention(trigger))))).toBe(false);
  });

  test.each(MENTIONS)('also after %s that spells the same code', (_, mention) => {
    expect(applies(instanceOf(fill(`${mention(trigger)}; ${trigger}`)))).toBe(true);
  });
});

test.each([
  'sendPrivateMessage(this, _options)',
  'this.getPrivateKey(this, _options)',
  'privateGet(this, _options)',
  'readPrivateField(this, _name)',
  '_private(this, _options)',
  'this.__privateSetup(this, _options)',
  'subclassPrivateMethod(this, _options)',
  'if (a) /#/.test(a)',
  'if (!a.has(this)) throw new TypeError("Cannot send a private message")',
])('a class that has the code %s is copied', (code) => {
  expect(isPrivate(instanceOf(METHOD.replace('HERE', code)))).toBe(false);
});

test('the name of an event is not taken for the key of a bound method', () => {
  const one = instanceOf(`
    constructor() { Array('run', this.onRun.bind(this)); this.run = this.run.bind(this) }
    onRun() {}
    run() { return this }`);
  const copy = deepCopy(one);
  expect(copy.run()).toBe(copy);
});

test.each([
  'onRun = this.run.bind(this)',
  'other = this.run.bind(this)\n onRun = this.run.bind(this)',
  'constructor() { this["onRun"] = this.run.bind(this) }',
  'constructor() { this.onRun ??= this.run.bind(this) }',
  'constructor() { Object.assign(this, { onRun: this.run.bind(this) }) }',
])('a method is bound to the copy after %j', (members) => {
  const copy = deepCopy(instanceOf(`${members}; run() { return this }`));
  expect(copy.onRun.call(undefined)).toBe(copy);
});

test('subtracting a negated field is no change of that field', () => {
  expect(isWrittenInto(instanceOf(AMOUNT.replace('HERE', 'a - -this.n')))).toBe(false);
});

describe("a compiler's message about a private member", () => {
  const message = '"Cannot add the same private member more than once"';

  test.each([
    ['counts in a helper that a minifier has put into the class', `if(a.has(this))throw TypeError(${message})`, true],
    ['does not count by itself', `log(${message})`, false],
    ['does not count in a comment', `a.has(this) /* ${message} */`, false],
  ])('%s', (_, code, isRefused) => {
    expect(isPrivate(instanceOf(METHOD.replace('HERE', code)))).toBe(isRefused);
  });
});

describe('an instance with a ~standard property', () => {
  test.each(['true', 'null', 'undefined', '{ version: 1 }', '{ validate: true }'])(
    'is data where that is %s',
    (value) => {
      const one = instanceOf(`n = 1; '~standard' = ${value}`);
      expect(deepCopy({ one }).one).not.toBe(one);
    },
  );

  test('is a schema, which a copy shares, where that has a validate function', () => {
    const one = instanceOf(`n = 1; '~standard' = { validate: (value) => ({ value }) }`);
    expect(deepCopy({ one }).one).toBe(one);
  });
});

describe('the source of a function', () => {
  const lib = join(process.cwd(), 'lib');

  test('is asked for in one file of the library', () => {
    // `Object.prototype.toString` and `{}.toString` give a tag, and `toString(16)` the digits of a number.
    const asking = /Function\.prototype|(?<!Object\.prototype|\{\})\.toString\b(?!\(\d)/;
    const files = readdirSync(lib, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
    expect(files.filter((file) => asking.test(readFileSync(join(lib, file), 'utf8')))).toEqual([
      join('strategies', 'sources.ts'),
    ]);
  });

  // This also sees `${method}`, `String(method)` and `pattern.test(method)`, which no search of the files can tell.
  test('is read from that file alone while the rules run', () => {
    const { toString } = Function.prototype;
    const readers = new Set();
    const spy = jest.spyOn(Function.prototype, 'toString').mockImplementation(function () {
      readers.add(new Error().stack.split(lib + sep)[1]?.split(':')[0]);
      return toString.call(this);
    });
    try {
      for (const [, members, trigger, applies] of RULES) applies(instanceOf(members.replace('HERE', trigger)));
    } finally {
      spy.mockRestore();
    }
    expect([...readers]).toEqual([join('strategies', 'sources.ts')]);
  });
});
