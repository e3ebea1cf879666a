// Random values as tokens: mostly what a writer would give, so that the reader gets far, and sometimes not.
import * as Forge from '../storage/forge.js';
import { classes } from './classes.js';

const { ARRAY, BIGINT, OBJECT, SAME_OBJECT, SAME_STRING, STATE, UNDEFINED, instance, plainShape, shape } = Forge;

export const NUMBERS = [0, 1, 2, 3, 8, -1, 0.5, 1000, 2 ** 16, 2 ** 25, 2 ** 31, 2 ** 32 - 1, 2 ** 53, NaN, Infinity];
const STRINGS = ['', 'a', 'g', '(', 'ff', 'stack', 'message', 'name', 'https://example.com/', '2024-02-29'];
const KEYS = [
  ...'a b 0 1 1000 4294967294 -0 length __proto__ constructor toString valueOf then state'.split(' '),
  ...'stack message name lastIndex source flags buffer byteLength resizable size href sign'.split(' '),
  Symbol.for('s'),
];
const VIEWS = ['Uint8Array', 'Float32Array', 'BigInt64Array', 'DataView'];
const BASES = [
  ...'Object Array Array Map Set Date RegExp String Number BigInt Symbol Error AggregateError DOMException'.split(' '),
  ...'URL URLSearchParams Headers ArrayBuffer Buffer Temporal.PlainDate Temporal.Duration Function'.split(' '),
  ...VIEWS,
];

const several = (random, most, make) => Array.from({ length: random.int(most + 1) }, make);

/** `shared` holds the tokens of values that the document has already, to be used often. */
export function randomValue(random, depth, shared = []) {
  const inner = () => randomValue(random, depth - 1, shared);
  if (shared.length && random.chance(30)) return random.pick(shared);
  if (depth <= 0 || random.chance(25)) {
    if (random.chance(15)) return [SAME_OBJECT, random.int(4)];
    if (random.chance(2)) return [random.pick([SAME_STRING, OBJECT, 64 + random.int(64)]), random.int(3)];
    return random.pick([random.pick(NUMBERS), random.pick(STRINGS), null, true, UNDEFINED, [BIGINT, 'ff']]);
  }
  if (random.chance(20)) {
    const elements = several(random, 4, inner);
    return [ARRAY, elements.length, elements];
  }
  const { start, values } = randomObject(random, inner, shared);
  return [start, values()];
}

/** The tokens of a new shape, and a function for those that follow it in each of its objects. */
export function randomObject(random, inner, shared) {
  const keys = [...new Set(several(random, 2, () => random.pick(KEYS)))];
  if (random.chance(15)) return { start: plainShape(keys), values: () => keys.map(inner) };

  const known = random.chance(40) ? random.pick(classes) : undefined;
  const base = known && random.chance(95) ? known.base : random.pick(BASES);
  const name = known && random.chance(80) ? known.name : random.pick([null, null, null, false, 'Gone']);
  const built = random.chance(known?.spec.build ? 70 : 4);
  if (built) keys.length = 0;
  else if (random.chance(known?.spec.create ? 70 : 4)) keys.push(STATE);
  if (base === 'Array' && !built && random.chance(40) && !keys.includes('length')) keys.unshift('length');

  function values() {
    if (built) return [1, 0, null, inner()];
    if (base === 'Object') return keys.map(inner);
    const { seed = [], items = [], bytes = null } = keys[0] === 'length' ? {} : soundParts(random, base, inner, shared);
    for (const list of [seed, items]) if (random.chance(10)) list[random.int(list.length + 1)] = inner();
    const properties = keys.map((key) => (key === 'length' ? random.pick(NUMBERS) : inner()));
    return [seed.length, items.length, bytes, seed, items, properties];
  }
  return { start: shape(base, keys, { name, built, version: Number(random.chance(5)) }), values };
}

function soundParts(random, base, inner, shared) {
  const text = () => random.pick(shared.length && random.chance(50) ? shared : STRINGS);
  const number = () => random.pick(NUMBERS);
  const pairs = (key, value) => several(random, 2, () => [key(), value()]).flat();
  const bytes = new Uint8Array(random.pick([0, 8, 16]));
  if (VIEWS.includes(base)) {
    const buffer = random.pick([instance('ArrayBuffer', { bytes }), ...shared]);
    return { seed: [buffer, 0, random.pick([UNDEFINED, 0, 1])] };
  }
  if (base.endsWith('Error')) return { items: pairs(() => random.pick(KEYS), inner) };
  const parts = {
    Array: () => ({ items: several(random, 3, inner) }),
    Set: () => ({ items: several(random, 3, inner) }),
    Map: () => ({ items: pairs(inner, inner) }),
    Date: () => ({ items: [number()] }),
    RegExp: () => ({ seed: [text(), 'g'], items: [0] }),
    String: () => ({ seed: [text()] }),
    Number: () => ({ seed: [number()] }),
    BigInt: () => ({ seed: [[BIGINT, text()]] }),
    Symbol: () => ({ seed: [Symbol.for('s')] }),
    DOMException: () => ({ seed: [text(), text()], items: pairs(text, inner) }),
    URL: () => ({ items: [text()] }),
    URLSearchParams: () => ({ items: pairs(text, text) }),
    Headers: () => ({ items: pairs(text, text) }),
    ArrayBuffer: () => ({ seed: several(random, 1, number), bytes }),
    Buffer: () => ({ bytes }),
    'Temporal.Duration': () => ({ seed: several(random, 10, () => random.int(3)) }),
  };
  return parts[base]?.() ?? { seed: [text()] };
}
