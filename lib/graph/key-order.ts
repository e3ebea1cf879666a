// Puts an object's keys in a wanted order with as few moves as it takes.
import type { Fields } from '../support/objects.js';

/** Reorders keys behind a store's back, then adds and deletes a key through it so that watchers list the keys again. */
export function moveToEnd(keys: PropertyKey[], target: object, store: object): void {
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(target, key)!;
    delete (target as Fields)[key];
    Object.defineProperty(target, key, descriptor);
  }
  const nudge = Symbol();
  (store as Fields)[nudge] = true;
  delete (store as Fields)[nudge];
}

/** The keys that need not move. A new key goes last, so all that must follow it are deleted and added again. */
export function keysInPlace(present: PropertyKey[], wanted: PropertyKey[]): Set<PropertyKey> {
  const positions = new Map(present.map((key, index) => [key, index]));
  const staying = new Set<PropertyKey>();
  // Strings and symbols each keep an order of their own, and integer keys sort themselves.
  const last = { string: -1, symbol: -1 };
  for (const key of wanted) {
    const position = positions.get(key);
    const group = typeof key === 'symbol' ? 'symbol' : 'string';
    const isInteger = typeof key === 'string' && `${Number(key) >>> 0}` === key && key !== '4294967295';
    if (position !== undefined && (isInteger || position > last[group])) staying.add(key);
    if (!isInteger) last[group] = staying.has(key) ? position! : Infinity;
  }
  return staying;
}
