// A list of primitives does not say whether it is a tuple, where the position is the identity, or a list of values
// that move. What the patch does to it decides.
import { isSparse, itemsOf, propertiesStart, type Contents } from '../../graph/contents.js';
import { isScalar } from '../../merge/list-trace.js';

/** Whether distinct values have changed places. One alone may be chance, as when [10, 20] becomes [20, 30]. */
export function shiftsValues(before: unknown[], after: unknown[]): boolean {
  const values = new Set(before);
  if (values.size < before.length || new Set(after).size < after.length) return false;
  return after.filter((value, index) => values.has(value) && !Object.is(value, before[index])).length > 1;
}

/** Whether all are lists of numbers, booleans or null, of one length. */
export function areVectors(...versions: Contents[]): boolean {
  if (versions.some((contents) => contents.type.strategy.layout !== 'list' || isSparse(contents))) return false;
  const lists = versions.map(itemsOf);
  return lists.every((list) => list.length === lists[0].length && list.every(isScalar));
}

/** The two ends of a patch of a tuple, made to start from the present cells, so that nothing is left to line up. */
export function byPosition(base: Contents, target: Contents, present: Contents): Contents[] {
  const [from, to] = [[...base.values], [...target.values]];
  for (let index = base.seedLength; index < propertiesStart(base); index++) {
    if (!Object.is(from[index], present.values[index])) from[index] = to[index] = present.values[index];
  }
  return [
    { ...base, values: from },
    { ...target, values: to },
  ];
}
