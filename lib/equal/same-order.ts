// Puts the values of one object in the order of another's, so that the two can be compared as lists.
import { sameList } from '../support/objects.js';
import type { Level } from '../graph/level.js';

/** The keys of a Map's entries or of an error's fields, or the members of a Set. Undefined where their order counts. */
export function itemKeys({ type, values, seedLength, keys }: Level, ordered: boolean): unknown[] | undefined {
  const { layout } = type.strategy;
  if (!layout || layout === 'list' || (ordered && layout !== 'fields')) return undefined;
  const items = values.slice(seedLength, values.length - keys.length);
  return layout === 'members' ? items : items.filter((_, index) => index % 2 === 0);
}

/**
 * The values of `level`, with its properties in the order of `keys`, and its items in that of `wantedItems` if
 * given. Undefined if it lacks one of the keys.
 */
export function valuesByKeys(level: Level, keys: PropertyKey[], wantedItems?: unknown[]): unknown[] | undefined {
  const { type, values, seedLength } = level;
  if (!wantedItems && sameList(keys, level.keys)) return values;
  const start = values.length - keys.length;
  const sorted = values.slice();
  const sort = (wanted: unknown[], present: unknown[], from: number, width: number): boolean => {
    const places = new Map(present.map((key, index) => [key, from + index * width]));
    return wanted.every((key, index) => {
      for (let part = 0; part < width; part++) sorted[from + index * width + part] = values[places.get(key)! + part];
      return places.has(key);
    });
  };
  const width = type.strategy.layout === 'members' ? 1 : 2;
  const hasAll =
    sort(keys, level.keys, start, 1) && (!wantedItems || sort(wantedItems, itemKeys(level, false)!, seedLength, width));
  return hasAll ? sorted : undefined;
}
