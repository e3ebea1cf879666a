// Lines up two lists by identity, in close to linear time whatever they hold.
import { entryOf, isObject, lastOf } from './objects.js';

/** A stretch where the lists differ: `a.slice(aStart, aEnd)` became `b.slice(bStart, bEnd)`. */
export type Gap = [aStart: number, aEnd: number, bStart: number, bEnd: number];

/** Myers' search takes time for edits times length, so it gives up here. */
const MAX_EDITS = 200;

/** What is left of two lists without their common start and end. */
export function trim(aLength: number, bLength: number, isSame: (aIndex: number, bIndex: number) => boolean): Gap {
  let start = 0;
  let aEnd = aLength;
  let bEnd = bLength;
  while (start < aEnd && start < bEnd && isSame(start, start)) start++;
  while (start < aEnd && start < bEnd && isSame(aEnd - 1, bEnd - 1)) {
    aEnd--;
    bEnd--;
  }
  return [start, aEnd, start, bEnd];
}

export function align(a: unknown[], b: unknown[]): Gap[] {
  const whole = trim(a.length, b.length, (aIndex, bIndex) => Object.is(a[aIndex], b[bIndex]));
  const [start, aEnd, , bEnd] = whole;
  if (start === aEnd || start === bEnd) return aEnd === bEnd ? [] : [whole];
  if (aEnd === start + 1 && bEnd === aEnd) return [whole];
  const gaps = shortestEdit(a, b, whole) ?? anchored(a, b, whole);
  if (aEnd !== bEnd) return gaps;
  const inPlace = positional(a, b, whole);
  return cost(inPlace) <= cost(gaps) ? inPlace : gaps;
}

function cost(gaps: Gap[]): number {
  return gaps.reduce((sum, [aStart, aEnd, bStart, bEnd]) => sum + Math.max(aEnd - aStart, bEnd - bStart), 0);
}

/** The gaps around matches, which are given in ascending order. */
function between(matches: [number, number][], [aStart, aEnd, bStart, bEnd]: Gap): Gap[] {
  const gaps: Gap[] = [];
  for (const [aIndex, bIndex] of [...matches, [aEnd, bEnd]]) {
    if (aIndex > aStart || bIndex > bStart) gaps.push([aStart, aIndex, bStart, bIndex]);
    [aStart, bStart] = [aIndex + 1, bIndex + 1];
  }
  return gaps;
}

function positional(a: unknown[], b: unknown[], whole: Gap): Gap[] {
  const matches: [number, number][] = [];
  for (let index = whole[0]; index < whole[1]; index++) if (Object.is(a[index], b[index])) matches.push([index, index]);
  return between(matches, whole);
}

/** The fewest removals and insertions (Myers, 1986). `rounds[edits][k]` is how far into `a` diagonal `2k - edits` reaches. */
function shortestEdit(a: unknown[], b: unknown[], whole: Gap): Gap[] | undefined {
  const [start, aEnd, , bEnd] = whole;
  const rounds: number[][] = [];
  const isInsertion = (edits: number, k: number): boolean =>
    k === 0 || (k < edits && rounds[edits - 1][k - 1] < rounds[edits - 1][k]);
  const entry = (edits: number, k: number): number =>
    !edits ? start : isInsertion(edits, k) ? rounds[edits - 1][k] : rounds[edits - 1][k - 1] + 1;

  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    rounds.push([]);
    for (let k = 0; k <= edits; k++) {
      const diagonal = 2 * k - edits;
      let x = entry(edits, k);
      while (x < aEnd && x - diagonal < bEnd && Object.is(a[x], b[x - diagonal])) x++;
      rounds[edits][k] = x;
      if (x < aEnd || x - diagonal < bEnd) continue;

      const matches: [number, number][] = [];
      for (; edits >= 0; edits--) {
        for (x = rounds[edits][k]; x-- > entry(edits, k);) matches.push([x, x - 2 * k + edits]);
        if (edits && !isInsertion(edits, k)) k--;
      }
      return between(matches.reverse(), whole);
    }
  }
  return undefined;
}

/** Pairs each value's occurrences in order, and keeps the longest run of pairs that do not cross. */
function anchored(a: unknown[], b: unknown[], whole: Gap): Gap[] {
  const [start, aEnd, , bEnd] = whole;
  const places = new Map<unknown, number[]>();
  for (let index = bEnd; index-- > start;) entryOf(places, b[index], () => []).push(index);

  interface Link {
    match: [number, number];
    previous?: Link;
  }
  const ends: Link[] = [];
  for (let aIndex = start; aIndex < aEnd; aIndex++) {
    const bIndex = places.get(a[aIndex])?.pop();
    if (bIndex === undefined || !Object.is(a[aIndex], b[bIndex])) continue;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle].match[1] < bIndex) low = middle + 1;
      else high = middle;
    }
    ends[low] = { match: [aIndex, bIndex], previous: ends[low - 1] };
  }
  const matches: [number, number][] = [];
  for (let link = lastOf(ends); link; link = link.previous) matches.push(link.match);
  return between(matches.reverse(), whole);
}

/**
 * How many values two long lists of rows have in common at the start and at the end; none for other lists.
 * That way the optimizer sees only objects here, and compares them by address, several times as fast as `trim` can.
 */
export function commonEnds(a: unknown[], b: unknown[]): [start: number, end: number] {
  const length = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  if (length < 64 || !isObject(a[0])) return [start, end];
  while (start < length && a[start] === b[start] && typeof a[start] === 'object') start++;
  for (
    let i = a.length - 1, j = b.length - 1;
    start + end < length && a[i] === b[j] && typeof a[i] === 'object';
    i--, j--
  )
    end++;
  return [start, end];
}
