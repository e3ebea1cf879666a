// Reads the keys of rows, and makes them comparable with ===.
import { badOption, Refusal, TruecopyError } from '../support/errors.js';
import { entryOf, isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { Inspector } from '../graph/inspector.js';
import { fullLookup } from '../graph/lookups.js';
import { Classifier } from '../equal/classifier.js';

export interface KeyRules {
  /** The `key` option. Undefined for a row without a key. */
  keyOf?(row: object): unknown;
  /** For keys that are instances of classes with specs. */
  types?: TypeLookup;
}

/** Undefined for a primitive and for a row without a key. NaN is what `Number(row.id)` makes of a missing one. */
export function keyOfRow(row: unknown, { keyOf }: KeyRules): unknown {
  if (!keyOf || !isObject(row)) return undefined;
  let key: unknown;
  try {
    key = keyOf(row);
  } catch (cause) {
    if (cause instanceof TruecopyError) throw cause;
    const message = `"key" threw ${String(cause)}. It gets the objects of every list, so let it return undefined for those without a key.`;
    throw new TruecopyError('BAD_OPTION', message, undefined, { cause });
  }
  if (isObject(key) && typeof (key as PromiseLike<unknown>).then === 'function')
    badOption('"key" gave a promise. Use a function that is not async.');
  return key === null || key !== key ? undefined : key;
}

/** The keys of two lists. Keys that are objects of equal content, such as two Dates, become one object. */
export function keysOfRows(before: unknown[], after: unknown[], rules: KeyRules): [unknown[], unknown[]] {
  const keys = [before, after].map((rows) => rows.map((row) => keyOfRow(row, rules))) as [unknown[], unknown[]];
  const objects = keys[0].filter(isObject).concat(keys[1].filter(isObject));
  if (!objects.length) return keys;

  const inspector = new Inspector(rules.types ?? fullLookup(), objects);
  const classifier = new Classifier(inspector, false, objects);
  const firsts = new Map<unknown, object>();
  const firstEqual = (key: unknown): unknown =>
    isObject(key) ? entryOf(firsts, classifier.classOf(key), () => key) : key;
  try {
    return [keys[0].map(firstEqual), keys[1].map(firstEqual)];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return badOption(`"key" gave a ${error.what}, which cannot be compared. Let it return a string or a number.`);
  }
}

/** `key` is written for rows, and need not take every other object. */
export function keyOfObject(object: object, rules: KeyRules): unknown {
  try {
    return keyOfRow(object, rules);
  } catch {
    return undefined;
  }
}

/** Whether two objects, rows or not, have the same key. Undefined unless both have one. */
export function compareKeys(a: object, b: object, rules: KeyRules): boolean | undefined {
  const key = keyOfObject(a, rules);
  const other = key === undefined ? undefined : keyOfObject(b, rules);
  if (other === undefined) return undefined;
  if (!isObject(key)) return key === other;
  const [[first], [second]] = keysOfRows([a], [b], rules);
  return first === second;
}
