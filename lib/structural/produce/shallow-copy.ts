import type { Fields } from '../../support/objects.js';
import type { Type } from '../../strategies/lookup.js';
import { create, fill, open } from '../../graph/contents.js';
import { hasSymbolKeys, plainElements } from '../../graph/plain.js';

/**
 * Long arrays that are known to have no holes and no named properties. Finding that out takes several times
 * as long as the copy, and an immutable state is asked about again at each edit.
 */
let plainArrays: WeakSet<object> | undefined;
const LONG = 256;

/** For an object that is only its properties, or an array. */
export function shallowCopy(object: object, type: Type): object {
  if (type.prototype === undefined) {
    if (!Array.isArray(object)) return copyProperties(object);
    if (isKnownPlain(object)) return object.slice();
    const elements = plainElements(object);
    if (elements) {
      markPlain(object);
      return elements;
    }
  }
  const copy = create(type, []);
  fill(copy, open(object, type));
  return copy;
}

export function isKnownPlain(array: unknown[]): boolean {
  return array.length >= LONG && !!plainArrays?.has(array);
}

export function markPlain(array: unknown[]): void {
  if (array.length >= LONG) (plainArrays ??= new WeakSet()).add(array);
}

function copyProperties(object: object): object {
  const keys = Object.keys(object);
  // Spreading is the quickest way for all but hash tables.
  if (keys.length < 128 || hasSymbolKeys(object)) return { ...object };
  // Without a prototype it is a hash table from the start, and no key can meet an inherited setter.
  const copy: Fields = Object.create(null);
  for (let index = 0; index < keys.length; index++) copy[keys[index]] = (object as Fields)[keys[index]];
  return Object.setPrototypeOf(copy, Object.prototype);
}
