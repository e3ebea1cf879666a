// Reads the two kinds that most objects are, ordinary objects and arrays, without looking up a type.
// Every operation's quick path starts here. Where these give undefined, `open` has to read the object.
import { hasProperties, type Fields } from '../support/objects.js';
import { isMarkKey } from '../interop/marks.js';
import { holdsOnlyElements } from '../strategies/plain.js';

export function hasSymbolKeys(object: object): boolean {
  return Object.getOwnPropertySymbols(object).length > 0;
}

/** The keys of an ordinary object of this realm that has no symbol keys. For an object that is no array. */
export function plainKeys(object: object): string[] | undefined {
  if (Object.getPrototypeOf(object) !== Object.prototype || hasSymbolKeys(object)) return undefined;
  const keys = Object.keys(object);
  return isMarkKey(keys[0]) ? undefined : keys;
}

/** The values of an object, given its Object.keys. */
export function valuesAt(object: object, keys: string[]): unknown[] {
  // Object.values is faster on all but hash tables. It is short only where a getter has deleted a key.
  const values = keys.length < 64 ? Object.values(object) : undefined;
  return values?.length === keys.length ? values : keys.map((key) => (object as Record<string, unknown>)[key]);
}

/** A shallow copy of an ordinary object, given its Object.keys. */
export function copyFields(object: object, keys: string[]): object {
  // Spreading is the quickest way for all but hash tables.
  if (keys.length < 128 || hasSymbolKeys(object)) return { ...object };
  // Without a prototype it is a hash table from the start, and no key can meet an inherited setter.
  const copy: Fields = Object.create(null);
  for (let index = 0; index < keys.length; index++) copy[keys[index]] = (object as Fields)[keys[index]];
  return Object.setPrototypeOf(copy, Object.prototype);
}

/** Reading `length` first tells the optimizer the hidden class, which saves a call into the runtime. */
export function hasArrayPrototype(array: unknown[]): boolean {
  return array.length >= 0 && Object.getPrototypeOf(array) === Array.prototype;
}

/** Whether it has neither elements nor properties. Asking so takes a fifth of the time of asking for values and symbols. */
export function isBlank(array: unknown[]): boolean {
  return !array.length && !Object.keys(array).length && !hasProperties(array);
}

/** A new list of the elements of an ordinary array that has no holes and no other properties. */
export function plainElements(array: unknown[]): unknown[] | undefined {
  if (!hasArrayPrototype(array)) return undefined;
  if (isBlank(array)) return [];
  if (hasSymbolKeys(array)) return undefined;
  const elements = Object.values(array);
  return holdsOnlyElements(array, elements) ? elements : undefined;
}
