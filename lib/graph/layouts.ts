// Most objects repeat the keys of an earlier one, in the same order: they share a layout. An operation
// keeps here what it has worked out for each, such as a sorted order, a stored shape or a copy function.
import { entryOf, sameKeys } from '../support/objects.js';

interface LayoutSlot<V> {
  keys: PropertyKey[];
  value: V;
}

/** Bounds a lookup. A layout that falls off the end is forgotten, and its user works it out again. */
const MAX_CHAIN = 64;

/** A cache whose keys are lists of property keys. */
export class Layouts<V> {
  /** By last key, which varies more than the first: that is often `type` or `id`. */
  readonly #chains = new Map<PropertyKey | undefined, LayoutSlot<V>[]>();

  get(keys: PropertyKey[]): V | undefined {
    const chain = this.#chains.get(lastKey(keys));
    for (let at = 0; chain && at < chain.length; at++) {
      const entry = chain[at];
      if (!sameKeys(entry.keys, keys)) continue;
      // Each hit moves its layout one place forward, so that the common ones gather at the front.
      if (at) {
        chain[at] = chain[at - 1];
        chain[at - 1] = entry;
      }
      return entry.value;
    }
    return undefined;
  }

  /** Keeps `keys` itself, which must not change afterwards. */
  set(keys: PropertyKey[], value: V): V {
    const chain = entryOf(this.#chains, lastKey(keys), () => []);
    if (chain.unshift({ keys, value }) > MAX_CHAIN) chain.pop();
    return value;
  }
}

/** Reading index -1 of an empty list would slow every later lookup. */
function lastKey(keys: PropertyKey[]): PropertyKey | undefined {
  return keys.length ? keys[keys.length - 1] : undefined;
}
