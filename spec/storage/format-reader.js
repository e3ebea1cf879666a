// A reader that follows docs/format.md and shares no code with the library, to prove that the page is complete.
// It is for sound documents: it recurses, has no limits and migrates nothing.
import { decode } from '@msgpack/msgpack';
import CRC32 from 'crc-32';
import { inflateSync } from 'fflate';

const SPEC = Symbol.for('truecopy.type');
const STATE = Symbol.for('truecopy.state');

function check(condition, what) {
  if (!condition) throw new Error(`Expected ${what}`);
}

const define = (object, key, value, enumerable = true) =>
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
const inPairs = (add) => (object, items) => items.forEach((item, at) => at % 2 || add(object, item, items[at + 1]));
const family = (names, baseOf) => Object.fromEntries(names.split(' ').map((name) => [name, baseOf(name)]));

function fillError(error, items) {
  delete error.stack;
  inPairs((_, name, value) => define(error, name, value, false))(error, items);
}

function argumentsOf() {
  return arguments;
}

/** `make` takes the class, the seed, the bin and the program's class, and `fill` the object and the items. */
const constructed = { make: (Base, seed) => new Base(...seed) };
export const BASES = {
  Arguments: { make: () => argumentsOf(), fill: (list, [length]) => (list.length = length) },
  Store: { make: (_, __, ___, type) => new type(), fill: inPairs((store, name, value) => (store[name] = value)) },
  Bound: { make: () => ({}), fill: (object, keys) => keys.forEach((key) => (object[key] = object[key].bind(object))) },
  Object: constructed,
  Array: { ...constructed, fill: (array, items) => items.forEach((item, at) => (array[at] = item)) },
  Map: { ...constructed, fill: inPairs((map, key, value) => Map.prototype.set.call(map, key, value)) },
  Set: { ...constructed, fill: (set, items) => items.forEach((item) => Set.prototype.add.call(set, item)) },
  Date: { ...constructed, fill: (date, [time]) => date.setTime(time) },
  RegExp: { ...constructed, fill: (pattern, [lastIndex]) => (pattern.lastIndex = lastIndex) },
  ...family('Boolean Number String BigInt Symbol', () => ({ make: (_, [primitive]) => Object(primitive) })),
  URL: { make: () => new URL('about:blank'), fill: (url, [href]) => (url.href = href) },
  ...family('URLSearchParams Headers FormData', () => ({
    ...constructed,
    fill: inPairs((list, name, value) => list.append(name, value)),
  })),
  ...family(
    'Error EvalError RangeError ReferenceError SyntaxError TypeError URIError AggregateError SuppressedError',
    () => ({ make: (Base) => Object.setPrototypeOf(new Error(), Base.prototype), fill: fillError }),
  ),
  DOMException: { ...constructed, fill: fillError },
  ArrayBuffer: {
    make(_, [maxByteLength], bin) {
      const buffer = new ArrayBuffer(bin.length, { maxByteLength });
      new Uint8Array(buffer).set(bin);
      return buffer;
    },
  },
  ...family('DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array', () => constructed),
  ...family('Uint32Array Float16Array Float32Array Float64Array BigInt64Array BigUint64Array', () => constructed),
  Buffer: { make: (_, __, bin) => Buffer.from(bin) },
  'Temporal.Duration': constructed,
  ...family(
    'Instant ZonedDateTime PlainDate PlainTime PlainDateTime PlainYearMonth PlainMonthDay'.replace(
      /\w+/g,
      'Temporal.$&',
    ),
    () => ({ make: (Base, [text]) => Base.from(text) }),
  ),
};

function openEnvelope(bytes) {
  const [magic, format, size, content, crc] = decode(bytes);
  check(magic === 'tcpy' && crc === CRC32.buf(bytes.subarray(0, -5)) >>> 0, 'a whole document');
  check(format === 1, 'format 1');
  const body = size === null ? content : inflateSync(content);
  check(body.length === (size ?? content.length), 'the size that the envelope gives');
  const [version, ...blocks] = decode(body);
  return { version, blocks, isCompressed: size !== null };
}

/** Gives the value, and what the document is made of. `scope` has the built-ins, and `types` the classes. */
export function readDocument(bytes, { types = [], scope = globalThis } = {}) {
  const { version, blocks, isCompressed } = openEnvelope(bytes);
  const tokens = blocks.flatMap(([characters, ...rest]) => {
    const text = { characters, used: 1 };
    return rest.map((token) => ({ token, text }));
  });
  const [strings, shapes, objects, writes, revivals] = [[], [], [], [], []];
  const codes = new Set();
  let position = 0;
  const next = () => tokens[position++].token;
  const values = (count) => Array.from({ length: count }, value);

  function numbered(string) {
    if (string.length >= 3) strings.push(string);
    return string;
  }

  function newString(length) {
    const { text } = tokens[position - 1];
    return numbered(text.characters.slice(text.used, (text.used += length)));
  }

  function array(length) {
    const elements = [];
    objects.push(elements);
    while (elements.length < length) elements.push(value());
    return elements;
  }

  function newShape() {
    const base = value();
    const type =
      base === null
        ? { base: 'Object', name: null, built: false }
        : { base, name: value(), version: next(), built: next() };
    shapes.push({ ...type, keys: values(next()) });
    return shapes.at(-1);
  }

  function object({ base, name, built, keys }) {
    const number = objects.push(undefined) - 1;
    const [, className, member] = /^(.*?)(?:~\w+~[\w$,]*)?(?:#(.*))?$/.exec(name || '');
    const type = name && types.find((type) => (type[SPEC]?.name ?? type.name) === className);
    check(Object.hasOwn(BASES, base) && (type || !name), `a known type, got ${name || base}`);
    const spec = type?.[SPEC] ?? {};
    const [seedCount, itemCount, bin] = base === 'Object' && !built ? [0, 0, null] : [next(), next(), next()];
    const writesBefore = writes.length;
    const seed = values(seedCount);

    if (member !== undefined) {
      values(keys.length);
      return (objects[number] = type[member]);
    }

    let made;
    if (built) {
      for (const write of writes.splice(writesBefore)) write();
      made = objects[number] = spec.build(seed[0], type);
    } else {
      const Base = base.split('.').reduce((holder, key) => holder[key], scope);
      made = objects[number] = spec.create ? spec.create(type) : BASES[base].make(Base, seed, bin, type);
      if (spec.create) for (const key of Object.keys(made)) delete made[key];
      if (name !== null) Object.setPrototypeOf(made, name ? type.prototype : null);
      const items = values(itemCount);
      BASES[base].fill?.(made, items);
    }
    for (const key of keys) {
      const property = value();
      if (key === STATE) writes.push(() => spec.write(made, property));
      else if (base === 'Array' && key === 'length') made.length = property;
      else define(made, key, property);
    }
    if (spec.revive) revivals.push(() => spec.revive(made));
    return made;
  }

  const byCode = {
    116: () => newString(next()),
    117: () => object(shapes[next()]),
    118: () => array(next()),
    119: () => object(newShape()),
    120: () => objects[next()],
    121: () => strings[next()],
    122: () => numbered(Buffer.from(next()).toString('utf16le')),
    123: next,
    124: () => undefined,
    125: () => -0,
    126() {
      const [, minus, digits] = /^(-?)([\da-f]+)$/.exec(value());
      return BigInt(`0x${digits}`) * (minus ? -1n : 1n);
    },
    127: () => Symbol.for(value()),
  };

  function value() {
    const token = next();
    if (!Number.isInteger(token) || token < 64 || token > 127) return token;
    codes.add(token);
    if (token <= 93) return newString(token - 64);
    if (token <= 109) return object(shapes[token - 94]);
    return token <= 115 ? array(token - 110) : byCode[token]();
  }

  const root = value();
  check(position === tokens.length, 'no token after the value');
  for (const run of [...writes, ...revivals]) run();
  return { value: root, version, isCompressed, blocks, codes, shapes };
}

export const bytesOfText = (text) => Buffer.from(text, 'base64url');

/** The documents of a stream, each found from its first bytes. */
export function splitStream(bytes) {
  const documents = [];
  for (let rest = Buffer.from(bytes); rest.length; rest = rest.subarray(documents.at(-1).length)) {
    const bin = rest[7] === 0xc0 ? 8 : 12;
    const width = { 0xc4: 1, 0xc5: 2, 0xc6: 4 }[rest[bin]];
    documents.push(rest.subarray(0, bin + 1 + width + rest.readUIntBE(bin + 1, width) + 5));
  }
  return documents;
}
