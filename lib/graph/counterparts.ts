import { isObject, sameList } from '../support/objects.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { itemsOf, propertiesStart, type Contents } from './contents.js';

/** For each of `aRows`, the index of the same row in `bRows`, or -1. */
export type MatchRows = (aRows: unknown[], bRows: unknown[]) => number[];

const byPosition: MatchRows = (aRows, bRows) => aRows.map((_, index) => (index < bRows.length ? index : -1));

/**
 * For each value of `a`, the index of its counterpart in `b`, or -1. Properties and entries go by their keys.
 * `matchRows` decides the elements of a list, the members of a Set, and keys that are objects which only one side has.
 */
export function counterpartIndexes(a: Contents, b: Contents, matchRows = byPosition): number[] {
  const [aStart, bStart] = [propertiesStart(a), propertiesStart(b)];
  const { strategy, spec } = a.type;
  const isAligned = a.seedLength === b.seedLength;
  let indexes: number[] = [];
  if (aStart && hasRows(a) && hasRows(b)) indexes = matchRows(itemsOf(a), itemsOf(b));
  else for (let index = 0; index < aStart; index++) indexes.push(index < bStart && isAligned ? index : -1);

  if (hasKeyedItems(strategy) && !spec.build) {
    const entries = new Map<unknown, number>();
    for (let index = b.seedLength; index < bStart; index += 2) entries.set(b.values[index], index);
    const pair = (index: number, other = -1): void => {
      indexes[index] = other;
      indexes[index + 1] = other < 0 ? -1 : other + 1;
    };
    const strays: number[] = [];
    for (let index = a.seedLength; index < aStart; index += 2) {
      const key = a.values[index];
      pair(index, entries.get(key));
      if (!entries.delete(key) && isObject(key)) strays.push(index);
    }
    const others = strays.length ? [...entries.keys()].filter(isObject) : [];
    const strayKeys = strays.map((index) => a.values[index]);
    matchRows(strayKeys, others).forEach((match, at) => match < 0 || pair(strays[at], entries.get(others[match])));
  }
  const properties = sameList(a.keys, b.keys) ? undefined : new Map(b.keys.map((key, index) => [key, bStart + index]));
  a.keys.forEach((key, index) => indexes.push(properties ? (properties.get(key) ?? -1) : bStart + index));
  return indexes;
}

/**
 * The values of `b`, each at the index of the value of `a` that it must equal if the two are to be equal.
 * Undefined where their places differ. The order of a Map or Set counts, and that of properties does not.
 */
export function valuesInOrderOf(a: Contents, b: Contents): unknown[] | undefined {
  if (a.values.length !== b.values.length || a.keys.length !== b.keys.length || a.seedLength !== b.seedLength)
    return undefined;
  const orderedEnd = a.type.strategy.layout === 'fields' ? a.seedLength : propertiesStart(a);
  if (orderedEnd === propertiesStart(a) && sameList(a.keys, b.keys)) return b.values;
  const indexes = counterpartIndexes(a, b).map((other, index) => (index < orderedEnd ? index : other));
  return indexes.includes(-1) ? undefined : indexes.map((index) => b.values[index]);
}

/** Whether the first values are the elements of a list or the members of a Set. */
export function hasRows({ type: { strategy }, seedLength }: Contents): boolean {
  return !seedLength && (strategy.layout === 'list' || strategy.layout === 'members');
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
