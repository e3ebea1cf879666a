// A collection may hold the handle of an object, while the edit asks for the object that it has from the base.
import { defineOwn, hasOwn, isObject, type Fields } from '../support/objects.js';
import type { Type } from '../strategies/lookup.js';
import type { Method } from './arrow-fields.js';
import type { DraftScope } from './draft.js';

export const SEARCHES: PropertyKey[] = ['indexOf', 'lastIndexOf', 'includes'];
const KEYED_METHODS = ['has', 'get', 'set', 'add', 'delete'];

/** The form in which a Map or a Set holds a key. */
export function heldForm(key: unknown, has: (key: unknown) => boolean, scope: DraftScope): unknown {
  const draft = isObject(key) ? scope.find(key) : undefined;
  return !draft ? key : has(draft.handle) ? draft.handle : has(draft.base) ? draft.base : key;
}

/** Runs one of the SEARCHES, for which a row and its handle are the same. */
export function search(rows: unknown[], method: Method, [row, ...from]: unknown[], scope: DraftScope): unknown {
  const draft = isObject(row) ? scope.find(row) : undefined;
  const baseOf = (value: unknown): unknown => (isObject(value) && scope.find(value)?.base) || value;
  // An added object may stand in the list as itself or as its window.
  if (draft?.isInserted && !draft.isPerPlace) return method.call(rows.map(baseOf), draft.base, ...from);
  if (draft && !draft.isPerPlace) {
    const [a, b] = [draft.base, draft.handle].map((form) => method.call(rows, form, ...from)) as number[];
    if (typeof a === 'boolean') return a || b;
    return method.name === 'indexOf' && a >= 0 && b >= 0 ? Math.min(a, b) : Math.max(a, b);
  }
  const isConstant = !draft && isObject(row) && !Object.isExtensible(row);
  return method.call(isConstant ? rows.map(baseOf) : rows, row, ...from);
}

/** Gives a real collection methods of its own that take either form. Gives the function that takes them away. */
export function translateLookups(collection: object, type: Type, scope: DraftScope): () => void {
  const isList = Array.isArray(collection);
  const has = (key: unknown): boolean => type.base.prototype.has.call(collection, key);
  const names = (isList ? SEARCHES : /^(Map|Set)$/.test(type.baseName) ? KEYED_METHODS : []).filter(
    (name) => typeof (collection as Fields)[name] === 'function' && !hasOwn(collection, name),
  );
  for (const name of names) {
    const method = (collection as Fields)[name] as Method;
    const translating: Method = isList
      ? (...args) => search(collection, method, args, scope)
      : (key, ...rest) => method.call(collection, heldForm(key, has, scope), ...rest);
    defineOwn(collection, name, translating, false);
  }
  return () => names.forEach((name) => Reflect.deleteProperty(collection, name));
}
