// The values behind spec/samples/format-1. The files stay as they are: every release must open them.
// So never change a row. Add one, and write its file with: node spec/storage/write-samples.js
//
//   file     a .tcpy is one document, a .txt is text, and a .log is a stream of the values in a list
//   make     builds the value
//   options  for writing
//   check    what a loaded value must show beyond assertSameGraph
//   isCheckedAlone  assertSameGraph cannot judge it, since it holds functions or shared constants
//   needs    a global that not every runtime has
import { Temporal as polyfill } from '@js-temporal/polyfill';
import { same } from '../fixtures/assert.js';
import * as own from '../fixtures/classes.js';

export const FOLDER = 'spec/samples/format-1';
export const Temporal = globalThis.Temporal ?? polyfill;

const typeSpec = Symbol.for('truecopy.type');
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const linked = (value, link) => (link(value), value);
/** A real stack names the folders of the machine that made it. */
const withFixedStack = (error) => Object.assign(error, { stack: `${error.name}: ${error.message}\n    at sample` });

class Versioned {
  static [typeSpec] = { name: 'samples/Versioned', version: 100 };
  note = 'its version looks like a code';
}

class CountingSet extends Set {
  #reads = 3;
  reveal() {
    return [this.#reads];
  }
  static [typeSpec] = {
    create: (type) => new type(),
    read: (set) => set.#reads,
    write: (set, reads) => (set.#reads = reads),
  };
  read() {
    this.#reads++;
    return this;
  }
}

class Lookup extends Map {
  static [typeSpec] = { version: 1.5, read: (lookup) => [...lookup], build: (entries, type) => new type(entries) };
}

class Button {
  clicks = 0;
  constructor() {
    this.click = this.click.bind(this);
  }
  click() {
    return ++this.clicks;
  }
}

/** It has the mark of a Preact signal. */
class Cell {
  constructor(value) {
    this.held = value;
    this.watchers = [];
  }
  get value() {
    return this.held;
  }
  set value(value) {
    this.held = value;
  }
  peek() {
    return this.held;
  }
}
Cell.prototype.brand = Symbol.for('preact-signals');

class Suit {
  static CLUB = new Suit('♣');
  static HEART = new Suit('♥');
  constructor(sign) {
    this.sign = sign;
    Object.freeze(this);
  }
}

/** The fingerprint is of the exact source, which a compiler would change. The twin leaves nothing else to go by. */
const [Minified, MinifiedTwin] = new Function(
  'return[class e{r=1;area(){return 3}draw(){}},class t{r=2;area(){}draw(){}}]',
)();

function argumentsOf() {
  return arguments;
}

const TEMPORAL = 'Instant Duration ZonedDateTime PlainDate PlainTime PlainDateTime PlainYearMonth PlainMonthDay';
export const types = [
  ...own.types,
  Versioned,
  Button,
  Cell,
  Suit,
  Minified,
  MinifiedTwin,
  CountingSet,
  Lookup,
  ...TEMPORAL.split(' ').map((name) => Temporal[name]),
];

const records = () => range(200, (id) => ({ id, name: `user ${id % 7}`, at: new own.Point(id, -id) }));

export const canMake = ({ needs }) => !needs || needs in globalThis;

export const samples = [
  {
    file: 'primitives.tcpy',
    make: () => [
      [null, undefined, true, false],
      [0, 63, 64, 127, 128, 255, 256, 2 ** 16, 2 ** 32, 2 ** 53 - 1, 2 ** 53],
      [-1, -32, -33, -129, -(2 ** 15) - 1, -(2 ** 31) - 1, -(2 ** 53)],
      [-0, 64.5, 5e-324, Number.MAX_VALUE, NaN, Infinity, -Infinity],
      [0n, -1n, 2n ** 70n, 2n ** 70n, -(7n ** 400n), -(7n ** 400n)],
      [Symbol.for(''), Symbol.for('name'), Symbol.for('name')],
    ],
  },
  { file: 'primitive-root.tcpy', make: () => undefined },
  {
    file: 'strings.tcpy',
    make: () => ({
      lengths: range(32, (length) => 'abcdefghijklmnopqrstuvwxyz012345'.slice(0, length)),
      unicode: ['\ufeffmark', 'é€😀\0', '\ud83d', '\ude00', 'lone \udfff', 'lone \udfff'],
      repeats: ['ab', 'ab', 'again', 'again', 'repeats', 'x'.repeat(300), 'x'.repeat(300), new Set(['x'.repeat(300)])],
    }),
  },
  {
    file: 'shapes.tcpy',
    make: () => range(40, (index) => ({ [`key${index % 20}`]: index })),
  },
  {
    file: 'keys.tcpy',
    make: () => [
      {},
      { 2: 'index', '': 'empty', '\udc00': 'lone', [Symbol.for('key')]: 'symbol' },
      JSON.parse('{"__proto__":{"polluted":1},"constructor":{"name":"x"},"toString":1}'),
      Object.assign(Object.create(null), { a: 1 }),
    ],
  },
  {
    file: 'arrays.tcpy',
    make: () => [
      range(8, (length) => range(length, (index) => index)),
      [, 1, , undefined, {}, ,],
      Object.assign([], { 7: 'near', 4e9: 'far', note: 'named' }),
      Object.assign([1, 2], { note: 'named' }),
      Object.setPrototypeOf([1], null),
    ],
  },
  {
    file: 'sharing.tcpy',
    make() {
      const shared = [{ n: 1 }, [], new Date(5), new own.Point(1, 2), new own.Money(1, 'EUR')];
      return [shared, [...shared].reverse(), { n: 1 }];
    },
  },
  {
    file: 'cycles.tcpy',
    make: () =>
      linked([], (root) =>
        root.push(
          root,
          linked({}, (object) => (object.self = object)),
          linked(new Map(), (map) => map.set(map, { map })),
          linked(new Set(), (set) => set.add(set)),
          linked(withFixedStack(new Error('loop', { cause: 0 })), (error) => (error.cause = error)),
          linked(new own.Point(0, 0), (point) => (point.root = root)),
          linked(new own.Wallet(), (wallet) => wallet.deposit(5, { wallet })),
        ),
      ),
  },
  {
    file: 'built-ins.tcpy',
    make: () => [
      new Map([
        ['a', 1],
        [{ k: 1 }, [2]],
        [NaN, undefined],
      ]),
      Object.assign(new Set([1, 'x', {}]), { note: 'named' }),
      [new Date(1e12), new Date(100), new Date(NaN)],
      Object.assign(/a\/(b)/giy, { lastIndex: 3 }),
      [false, -0, 'ab', 1n, Symbol.for('boxed')].map(Object),
      new URL('https://example.com/p?q=1#h'),
      new URLSearchParams('a=1&b=2&a=3'),
      new Headers({ accept: 'text/plain', 'x-b': 'c' }),
    ],
  },
  {
    file: 'errors.tcpy',
    make: () =>
      [
        ...[Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError].map(
          (type) => new type('failed'),
        ),
        Object.assign(new Error('outer', { cause: { n: 1 } }), { code: 'E_SAMPLE' }),
        new AggregateError([withFixedStack(new Error('inner')), 1], 'all'),
        new DOMException('gone', 'AbortError'),
      ].map(withFixedStack),
  },
  {
    file: 'suppressed-error.tcpy',
    needs: 'SuppressedError',
    make: () => withFixedStack(new globalThis.SuppressedError('later', 'earlier', 'both')),
    check: ({ error, suppressed }) => same(`${error} ${suppressed}`, 'later earlier'),
  },
  {
    file: 'binary.tcpy',
    make() {
      const { buffer } = Uint16Array.of(1, 2, 3, 0x1234);
      const integers = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array];
      return [
        integers.map((type) => type.of(1, -2, 300)),
        [Float32Array, Float64Array].map((type) => type.of(1.5, -0, Infinity)),
        [BigInt64Array, BigUint64Array].map((type) => type.of(1n, -2n)),
        [new Uint8Array(buffer, 2, 4), new DataView(buffer, 1, 2), buffer],
        new ArrayBuffer(0),
        Buffer.from('abc'),
      ];
    },
  },
  {
    file: 'resizable-buffer.tcpy',
    make() {
      const buffer = new ArrayBuffer(4, { maxByteLength: 32 });
      return [buffer, new Uint8Array(buffer).fill(7), new Uint8Array(buffer, 0, 4)];
    },
    check([buffer, tracking, fixed]) {
      buffer.resize(6);
      same(`${tracking.length} ${fixed.length}`, '6 4', 'the lengths after a resize');
    },
  },
  { file: 'float16.tcpy', needs: 'Float16Array', make: () => globalThis.Float16Array.of(1.5, -2) },
  {
    file: 'temporal.tcpy',
    make: () => [
      new Temporal.Duration(1, 2, 3, 4, 5, 6, 7, 1500, 9, 10),
      new Temporal.Instant(1n),
      Temporal.ZonedDateTime.from('2024-03-31T01:30[Europe/Paris]'),
      Temporal.PlainDate.from('2024-01-01[u-ca=japanese]'),
      Temporal.PlainTime.from('12:30'),
      Temporal.PlainDateTime.from('2024-02-29T23:59:59.5'),
      Temporal.PlainYearMonth.from('2024-02'),
      Temporal.PlainMonthDay.from('02-29'),
    ],
    check: ([duration]) => same(duration.milliseconds, 1500, 'the milliseconds'),
  },
  {
    file: 'classes.tcpy',
    make: () => [new own.Point(3, 4), new own.Point(5, 6), new own.Tagged(), new own.Index(), new Versioned()],
  },
  {
    file: 'subclasses.tcpy',
    make: () => [
      new own.Registry([[1, {}]]),
      new own.Tags(['a']),
      own.Stack.from([1, {}]),
      new own.Deadline(5),
      new own.Samples([0.5, 1]),
      withFixedStack(new own.HttpError('missing')),
    ],
  },
  {
    file: 'hidden-state.tcpy',
    make: () => [
      Object.assign(new own.Wallet().deposit(5, 'first'), { owner: 'Ada' }),
      new CountingSet(['a']).read(),
      new own.Money(5, { code: 'EUR' }),
      new own.Money(6, new own.Wallet().deposit(1, 'within a built object')),
      new Lookup([['a', 1]]),
    ],
  },
  {
    file: 'form-data.tcpy',
    make: () => linked(new FormData(), (form) => ['a', 'b'].forEach((tag) => form.append('tag', tag))),
    check: (form) => same(form.getAll('tag').join(), 'a,b', 'the tags'),
  },
  {
    file: 'arguments.tcpy',
    make: () => argumentsOf(1, { two: 2 }),
    check: (list) => same(`${list} ${[...list].length}`, '[object Arguments] 2', 'the tag and the length'),
  },
  {
    file: 'store.tcpy',
    make: () => new Cell({ volume: 5 }),
    check: (cell) => same(cell.value.volume, 5, 'the value'),
  },
  {
    file: 'bound-methods.tcpy',
    make: () => Object.assign(new Button(), { clicks: 2 }),
    isCheckedAlone: true,
    check(button) {
      same(button instanceof Button, true, 'the class');
      same(`${button.click.call(undefined)} ${button.clicks}`, '3 3', 'the clicks');
    },
  },
  {
    file: 'enum-members.tcpy',
    make: () => [Suit.HEART, Suit.CLUB],
    isCheckedAlone: true,
    check: ([heart, club]) => same(heart === Suit.HEART && club === Suit.CLUB, true, 'the identity of the members'),
  },
  { file: 'minified-names.tcpy', make: () => [new Minified(), new MinifiedTwin()] },
  { file: 'data-version.tcpy', options: { version: 300 }, make: () => ({ theme: 'dark' }) },
  { file: 'compressed.tcpy', options: { compress: true }, make: records },
  {
    file: 'blocks.tcpy',
    // The first block ends between the code of a string and its length. Long text and a long bin end the next two.
    make: () => [
      ...range(8189, (index) => index % 64),
      'a string that is too long for a short code',
      'é'.repeat(2 ** 16),
      new Uint8Array(2 ** 16 + 1).fill(7),
      'a string that is too long for a short code',
      'last',
    ],
  },
  {
    file: 'text.txt',
    options: { compress: false },
    make: () => ({ zoom: 2, bytes: Buffer.from('fbefffffff', 'hex') }),
  },
  { file: 'compressed-text.txt', make: records },
  {
    file: 'stream.log',
    options: { compress: true },
    make: () => [{ event: 'start' }, records(), null, { event: 'start' }],
  },
];
