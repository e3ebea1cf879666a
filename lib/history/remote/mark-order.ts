// Marks the rows that a remote change has moved within their list, so that no step moves them again.
import { isObject } from '../../support/objects.js';
import { isEntryKey, type Contents } from '../../graph/contents.js';
import { ROW, slotOf } from '../../graph/slots.js';
import { longestAscending } from '../../rows/ascending.js';
import type { Matches } from '../../rows/match-rows.js';
import type { Marks } from './marks.js';

/** Whether the value is an element of a list, a member of a Set or a key of a Map. The order of these counts. */
export function isOrdered(contents: Contents, index: number): boolean {
  return contents.type.strategy.layout === 'entries' ? isEntryKey(contents, index) : slotOf(contents, index) === ROW;
}

export function markOrder(
  before: Contents,
  after: Contents,
  matches: Matches,
  list: Marks,
  marksOfRow: (row: object) => Marks,
  time: number,
): void {
  const primitives = new Map<unknown, number>();
  before.values.forEach((value, index) => {
    // One of several equal primitives has no identity that could move.
    if (!isObject(value) && isOrdered(before, index)) primitives.set(value, primitives.has(value) ? -1 : index);
  });
  const origins = after.values.map((value, index) =>
    !isOrdered(after, index) ? -1 : isObject(value) ? matches[index] : (primitives.get(value) ?? -1),
  );
  for (const index of movedAmong(origins)) {
    const row = after.values[index];
    if (isObject(row)) marksOfRow(row).placed = time;
    else (list.moves ??= new Map()).set(row, time);
  }
  if (list.moves) for (const value of list.moves.keys()) if (!primitives.has(value)) list.moves.delete(value);
}

/** Where the new order can be explained in several ways, as when neighbours swap, each row that may have moved counts. */
function movedAmong(origins: number[]): number[] {
  const matched = origins.filter((origin) => origin >= 0);
  if (matched.every((origin, index) => !index || matched[index - 1] < origin)) return [];
  const highest = matched.reduce((a, b) => Math.max(a, b));
  const mirrored = origins.map((origin) => (origin < 0 ? -1 : highest - origin)).reverse();
  const forward = new Set(longestAscending(origins));
  const backward = new Set(longestAscending(mirrored).map((index) => origins.length - 1 - index));
  return [...origins.keys()].filter((index) => origins[index] >= 0 && !(forward.has(index) && backward.has(index)));
}
