// Says which rows of two lists are the same row. Every operation that meets two versions of a list asks here.
import { align } from '../support/align.js';
import { entryOf, isObject } from '../support/objects.js';

/** For each row of `after`, the index of the same row in `before`, or -1. No index occurs twice. */
export type Matches = number[];

export interface RowRules {
  /** The `key` option. Undefined for a row without a key. */
  keyOf?(row: object): unknown;
  /** The same for rows of equal content, and only for those. Asked only of the rows that are still unmatched. */
  contentOf?(row: object): unknown;
  /** Whether one row may be an edited version of another that stands in its position. Default: any two objects. */
  mayPair?(before: object, after: object): boolean;
}

/** By identity, then by key, then by equal content, then by position. Primitives match by value. */
export function matchRows(before: unknown[], after: unknown[], { keyOf, contentOf, mayPair }: RowRules = {}): Matches {
  const matches: Matches = after.map(() => -1);
  const isTaken = before.map(() => false);
  const matchBy = (nameOf: (row: unknown) => unknown): void => {
    const waiting = new Map<unknown, number[]>();
    for (let index = before.length; index--;) {
      const name = isTaken[index] ? undefined : nameOf(before[index]);
      if (name !== undefined) entryOf(waiting, name, () => []).push(index);
    }
    for (let index = 0; index < after.length && waiting.size; index++) {
      if (matches[index] >= 0) continue;
      matches[index] = waiting.get(nameOf(after[index]))?.pop() ?? -1;
      if (matches[index] >= 0) isTaken[matches[index]] = true;
    }
  };
  const ofObjects = (nameOf: (row: object) => unknown) => (row: unknown) => (isObject(row) ? nameOf(row) : undefined);

  matchBy((row) => row);
  if (keyOf) matchBy(ofObjects(keyOf));
  if (contentOf && matches.includes(-1)) matchBy(ofObjects(contentOf));

  const canPair = (a: unknown, b: unknown): boolean =>
    isObject(a) && isObject(b) && (keyOf?.(a) === undefined || keyOf(b) === undefined) && (mayPair?.(a, b) ?? true);
  for (const [aStart, aEnd, bStart, bEnd] of align([...before.keys()], matches)) {
    for (let a = aStart, b = bStart; a < aEnd && b < bEnd;) {
      if (isTaken[a]) a++;
      else if (matches[b] >= 0) b++;
      else if (canPair(before[a++], after[b++])) matches[b - 1] = a - 1;
    }
  }
  return matches;
}
