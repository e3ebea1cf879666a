// Decides which item of one collection becomes which of another. The aim is few changes:
// any choice gives a correct diff.
import { align, trim, type Gap } from '../support/align.js';
import { entryOf, isObject, type Fields } from '../support/objects.js';

/** For each item of `after`, the index of the item of `before` that becomes it, or -1. */
export type Matches = number[];

export interface Judge {
  /** True only for values that are equal; may say false for some that are. */
  surelyEqual(a: unknown, b: unknown): boolean;
  label(value: unknown): string;
  /** What an object of `before` is already known to become. */
  partnerOf(value: unknown): unknown;
}

/** The matches ascend. */
export function matchInOrder(before: unknown[], after: unknown[], judge: Judge): { matches: Matches; unsettled: Gap } {
  const unsettled = trim(before.length, after.length, (a, b) => judge.surelyEqual(before[a], after[b]));
  const [start, aEnd, , bEnd] = unsettled;
  const [a, b] = [before.slice(start, aEnd), after.slice(start, bEnd)];
  const labels = (items: unknown[]): string[] => items.map((item) => judge.label(item));
  const gaps: Gap[] = a.length * b.length > 1 ? align(labels(a), labels(b)) : [[0, a.length, 0, b.length]];

  const matches: Matches = [];
  let next = 0;
  const keepUntil = (end: number): void => {
    while (matches.length < end) matches.push(next++);
  };
  for (const gap of gaps) {
    const [, aStop, bStart, bStop] = gap.map((index) => index + start);
    keepUntil(bStart);
    // An edited item beside an inserted or removed one: the longer side skips what fits less well.
    while (matches.length < bStop && next < aStop) {
      const at = matches.length;
      const surplus = aStop - next - (bStop - at);
      const fit = surplus && likeness(before[next], after[at]);
      if (surplus > 0 && likeness(before[next + 1], after[at]) > fit) next++;
      else if (surplus < 0 && likeness(before[next], after[at + 1]) > fit) matches.push(-1);
      else matches.push(next++);
    }
    while (matches.length < bStop) matches.push(-1);
    next = aStop;
  }
  keepUntil(after.length);
  return { matches, unsettled };
}

/** How many of its first fields an object has in common with another. */
function likeness(a: unknown, b: unknown): number {
  if (!isObject(a) || !isObject(b) || ArrayBuffer.isView(a)) return 0;
  return Object.keys(a)
    .slice(0, 32)
    .filter((key) => Object.is((a as Fields)[key], (b as Fields)[key])).length;
}

/** By what is known, then by content. With `pairsLeftovers`, objects that match nothing match each other in order. */
export function matchAnyOrder(before: unknown[], after: unknown[], judge: Judge, pairsLeftovers: boolean): Matches {
  const matches = after.map(() => -1);
  const isTaken = before.map(() => false);
  const matchBy = (
    beforeKey: (item: unknown) => unknown,
    afterKey: (item: unknown) => unknown,
    objectsOnly: boolean,
  ): void => {
    const waiting = new Map<unknown, number[]>();
    for (let index = before.length; index--;) {
      if (!isTaken[index] && (!objectsOnly || isObject(before[index])))
        entryOf(waiting, beforeKey(before[index]), () => []).push(index);
    }
    after.forEach((item, index) => {
      if (matches[index] >= 0 || !waiting.size || (objectsOnly && !isObject(item))) return;
      matches[index] = waiting.get(afterKey(item))?.pop() ?? -1;
      if (matches[index] >= 0) isTaken[matches[index]] = true;
    });
  };
  const itself = (item: unknown): unknown => item;
  const label = (item: unknown): string => judge.label(item);
  matchBy(itself, itself, false);
  matchBy((item) => judge.partnerOf(item), itself, true);
  matchBy(label, label, true);
  if (pairsLeftovers) matchBy(Object.getPrototypeOf, Object.getPrototypeOf, true);
  return matches;
}
