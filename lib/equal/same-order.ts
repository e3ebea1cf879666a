// Puts the values of one object in the order of another's, so that the two can be compared as lists.
import { sameList } from '../support/objects.js';
import { entriesOf, itemsOf, propertiesOf, seedOf, type Contents } from '../graph/contents.js';

/** The values of `contents`, with `items` for its own if given, and its properties in the order of `keys`. Undefined if it lacks one. */
export function valuesByKeys(contents: Contents, keys: PropertyKey[], items?: unknown[]): unknown[] | undefined {
  if (!items && sameList(keys, contents.keys)) return contents.values;
  const properties = propertiesOf(contents);
  if (!keys.every((key) => properties.has(key))) return undefined;
  return seedOf(contents).concat(
    items ?? itemsOf(contents),
    keys.map((key) => properties.get(key)),
  );
}

/** The items of a Map, Set or error in the order of `keys`. A key that it lacks makes the list too short to match. */
export function itemsByKeys(contents: Contents, keys: unknown[]): unknown[] {
  if (contents.type.strategy.layout === 'members') {
    const members = new Set(itemsOf(contents));
    return keys.filter((key) => members.has(key));
  }
  const entries = entriesOf(contents);
  const items: unknown[] = [];
  for (const key of keys) if (entries.has(key)) items.push(key, entries.get(key));
  return items;
}
