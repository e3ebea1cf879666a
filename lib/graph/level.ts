// One level of an object, read by its strategy alone. contents.ts adds what a spec says.
import { enumerableSymbols, type Fields } from '../support/objects.js';
import { refuseUnreal, type Kind } from '../strategies/kind.js';
import type { Strategy } from '../strategies/strategy.js';

type ReadKind = Kind & { strategy: Strategy };

export interface Level<K extends ReadKind = ReadKind> {
  type: K;
  /** The seed, then the items, then one value for each of `keys`. */
  values: unknown[];
  seedLength: number;
  keys: PropertyKey[];
  bytes?: Uint8Array;
}

/** `items` is what the strategy's `read` would give, from a caller that has run the getters once. `read` gives a property. */
export function openOrdinary<K extends ReadKind>(
  object: object,
  type: K,
  items?: unknown[],
  read = readField,
): Level<K> {
  const { strategy } = type;
  const { layout } = strategy;
  let seed: unknown[] | undefined;
  let bytes: Uint8Array | undefined;
  try {
    bytes = strategy.bytes?.(object);
    seed = strategy.seed?.(object);
    items ??= strategy.read?.(object) ?? [];
  } catch (error) {
    // Elements and fields can be the program's own getters, whose errors are theirs to keep.
    throw layout === 'list' || layout === 'fields' ? error : refuseUnreal(object, type);
  }
  const values = seed ? seed.concat(items) : items;
  const keys: PropertyKey[] = strategy.keys?.(object, values) ?? Object.keys(object);
  // A list has read its named properties with its elements.
  const readCount = layout === 'list' ? keys.length : 0;
  if (!strategy.hostSymbols) for (const symbol of enumerableSymbols(object)) keys.push(symbol);
  for (let index = readCount; index < keys.length; index++) values.push(read(object, keys[index]));
  return { type, values, seedLength: seed?.length ?? 0, keys, bytes };
}

export function readField(object: object, key: PropertyKey): unknown {
  return (object as Fields)[key];
}
