import { isObject, sameList } from '../support/objects.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { propertiesStart, type Contents } from './contents.js';

/**
 * For each value of `a`, the index of the value at the same place in `b`, or -1.
 * Entries go by their keys, and by position where those are objects.
 */
export function counterpartIndexes(a: Contents, b: Contents): number[] {
  const [aStart, bStart] = [propertiesStart(a), propertiesStart(b)];
  const indexes: number[] = [];
  for (let index = 0; index < aStart; index++)
    indexes.push(index < bStart && a.seedLength === b.seedLength ? index : -1);

  if (hasKeyedItems(a.type.strategy) && !a.type.spec.build) {
    const entries = new Map<unknown, number>();
    for (let index = b.seedLength; index < bStart; index += 2) entries.set(b.values[index], index);
    for (let index = a.seedLength; index < aStart; index += 2) {
      const key = a.values[index];
      const other = entries.get(key) ?? (isObject(key) && index < bStart && isObject(b.values[index]) ? index : -1);
      indexes[index] = other;
      indexes[index + 1] = other < 0 ? -1 : other + 1;
    }
  }
  const properties = sameList(a.keys, b.keys) ? undefined : new Map(b.keys.map((key, index) => [key, bStart + index]));
  a.keys.forEach((key, index) => indexes.push(properties ? (properties.get(key) ?? -1) : bStart + index));
  return indexes;
}

/** Calls `visit` for each object in `a` that has an object at the same place in `b`. */
export function forEachCounterpart(
  a: Contents,
  b: Contents,
  visit: (mine: object, theirs: object, index: number) => void,
): void {
  counterpartIndexes(a, b).forEach((other, index) => {
    const [mine, theirs] = [a.values[index], b.values[other]];
    if (isObject(mine) && isObject(theirs)) visit(mine, theirs, index);
  });
}
