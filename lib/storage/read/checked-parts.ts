// A built-in gets only what its strategy could have written. Anything else could make it convert an
// object, which runs methods and takes exponential time on shared arrays, or allocate a claimed length.
import { isObject } from '../../support/objects.js';
import type { Type } from '../../strategies/lookup.js';
import { hasKeyedItems } from '../../strategies/strategy.js';
import {
  compact,
  create,
  fill,
  itemsOf,
  OMITTED,
  propertiesStart,
  seedOf,
  type Contents,
} from '../../graph/contents.js';
import type { BuildContext } from './builder.js';
import { hasFarIndex, isIndex, makeRoomless } from './indexes.js';

/** That of a Temporal.Duration. */
const LONGEST_SEED = 10;

function check(isSound: boolean, part: string): void {
  if (!isSound) throw new TypeError(`its ${part} malformed`);
}

export function checkedCreate(parts: Contents, { reservations }: BuildContext): object {
  const { type, bytes } = parts;
  const { strategy } = type;
  const seed = seedOf(parts);
  if (type.spec.build) return create(type, seed);
  check(
    seed.length <= (strategy.seed ? LONGEST_SEED : 0) &&
      !seed.slice(strategy.view ? 1 : 0).some(isObject) &&
      (!strategy.view || isArrayBuffer(seed[0])) &&
      !!bytes === (!!strategy.bytes && !strategy.view),
    'seed is',
  );
  reservations.add(type.baseName, seed[0]);
  const object = create(type, seed, bytes);
  // A box takes its kind from its seed, whatever its type says. Reading the seed back refuses another kind.
  if (strategy.seed && !strategy.bytes && !strategy.immutable) strategy.seed(object);
  return object;
}

function isArrayBuffer(value: unknown): boolean {
  try {
    return Reflect.get(ArrayBuffer.prototype, 'byteLength', value) >= 0;
  } catch {
    return false;
  }
}

/** Checks the keys once for all objects of a shape, since a long key costs its bytes only once. */
export function checkedFiller(type: Type, keys: PropertyKey[]): (object: object, parts: Contents) => void {
  const { strategy, transient, spec } = type;
  const isList = strategy.layout === 'list';
  const isSparse = isList && keys[0] === 'length';
  const indexes = keys.filter(isIndex);
  const hasElements = strategy.bytes && !/^(ArrayBuffer|DataView)$/.test(type.baseName);
  check(
    isList ? isSparse || !(indexes.length || keys.includes('length')) : !(hasElements && keys.some(isNumeric)),
    'keys are',
  );
  const shortest = indexes.reduce((length: number, key) => Math.max(length, Number(key) + 1), 0);
  const isFar = hasFarIndex(keys);
  // A field may have become transient since it was stored.
  const dropsFields = keys.some((key) => transient.includes(key));

  return (object, parts) => {
    const { values } = parts;
    const items = itemsOf(parts);
    const names = strategy.layout === 'fields' ? items.filter((_, index) => index % 2 === 0) : [];
    const [length] = values;
    check(
      (strategy.write && !spec.build ? !hasKeyedItems(strategy) || items.length % 2 === 0 : !items.length) &&
        (strategy.layout ? names.every((name) => typeof name === 'string') : !items.some(isObject)) &&
        (!isSparse || (!items.length && typeof length === 'number' && length === length >>> 0 && length >= shortest)),
      'items are',
    );
    if (isFar || hasFarIndex(names as string[])) makeRoomless(object);
    if (!dropsFields) return fill(object, parts);
    const start = propertiesStart(parts);
    const kept = values.map((value, index) => (transient.includes(keys[index - start]) ? OMITTED : value));
    fill(object, compact({ ...parts, values: kept }));
  };
}

/** A typed array takes any such key for an element. */
function isNumeric(key: PropertyKey): boolean {
  return typeof key === 'string' && (key === '-0' || `${Number(key)}` === key);
}
