// Most objects repeat the keys of an earlier one, in the same order: they share a layout. An operation
// keeps here what it has worked out for each, such as a sorted order, a stored shape or a copy function.
import { sameKeys } from '../support/objects.js';

interface Entry<V> {
  keys: PropertyKey[];
  value: V;
  next: Entry<V> | undefined;
}

/** Bounds a lookup. A layout that lies further back is forgotten, and its user works it out again. */
const MAX_CHAIN = 64;

/** A cache whose keys are lists of property keys. */
export class Layouts<V> {
  /** By last key, which varies more than the first: that is often `type` or `id`. Newest first. */
  readonly #chains = new Map<PropertyKey | undefined, Entry<V>>();

  get(keys: PropertyKey[]): V | undefined {
    let entry = this.#chains.get(lastKey(keys));
    for (let tries = 0; entry && tries < MAX_CHAIN; entry = entry.next, tries++)
      if (sameKeys(entry.keys, keys)) return entry.value;
    return undefined;
  }

  /** Keeps `keys` itself, which must not change afterwards. */
  set(keys: PropertyKey[], value: V): V {
    const last = lastKey(keys);
    this.#chains.set(last, { keys, value, next: this.#chains.get(last) });
    return value;
  }
}

/** Reading index -1 of an empty list would slow every later lookup. */
function lastKey(keys: PropertyKey[]): PropertyKey | undefined {
  return keys.length ? keys[keys.length - 1] : undefined;
}
