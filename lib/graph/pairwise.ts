import { checkSize } from '../support/limits.js';
import { addNew, entryOf, isObject } from '../support/objects.js';
import { sameLevel, type Contents } from './contents.js';

/**
 * A small comparison for callers with rules of their own. `openBoth` gives the two levels of a pair of objects,
 * whose values are compared in order, or undefined where the two differ.
 */
export function samePairwise(
  a: unknown,
  b: unknown,
  openBoth: (a: object, b: object) => [Contents, Contents] | undefined,
): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return Object.is(a, b);
  const partners = new Map<object, Set<object>>();
  const pending: [object, object][] = [];
  const postpone = (one: object, other: object): boolean => {
    if (
      addNew(
        entryOf(partners, one, () => new Set()),
        other,
      )
    )
      pending.push([one, other]);
    checkSize(partners.size);
    return true;
  };
  postpone(a, b);
  while (pending.length) {
    const levels = openBoth(...pending.pop()!);
    if (!levels || !sameLevel(...levels, postpone)) return false;
  }
  return true;
}
