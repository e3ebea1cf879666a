// Three-way merge of one level of one object: `base` became `mine` in the draft and `theirs` in the original.
// The draft wins where both changed the same place.
import { align } from '../support/align.js';
import { firstDifference } from '../support/bytes.js';
import { entryOf, isObject, sameList } from '../support/objects.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  entriesOf,
  entryItems,
  isSparse,
  itemsOf,
  propertiesOf,
  refilled,
  STATE,
  type Contents,
} from '../graph/contents.js';

/** Decides a place that all three have, where `mine` is not `base`. */
export type Resolve = (base: unknown, mine: unknown, theirs: unknown) => unknown;

export function merge(base: Contents, mine: Contents, theirs: Contents, resolve: Resolve, elementSize = 1): Contents {
  const { strategy } = mine.type;
  if (isSparse(base) !== isSparse(mine) || isSparse(mine) !== isSparse(theirs)) return { ...mine, bytes: undefined };
  let items: unknown[];
  if (hasKeyedItems(strategy))
    items = entryItems(mergeKeyed(entriesOf(base), entriesOf(mine), entriesOf(theirs), resolve));
  else if (strategy.layout)
    items = mergeList(itemsOf(base), itemsOf(mine), itemsOf(theirs), strategy.layout === 'list');
  else items = itemsOf(sameList(itemsOf(base), itemsOf(mine)) ? theirs : mine);

  const properties = mergeKeyed(propertiesOf(base), propertiesOf(mine), propertiesOf(theirs), resolve);
  const state = properties.get(STATE);
  if (properties.delete(STATE)) properties.set(STATE, state);
  const bytes =
    mine.bytes === base.bytes ? undefined : mergeBytes(base.bytes!, mine.bytes!, theirs.bytes!, elementSize);
  return { ...refilled(theirs, items, properties), bytes };
}

function mergeKeyed<K>(
  base: Map<K, unknown>,
  mine: Map<K, unknown>,
  theirs: Map<K, unknown>,
  resolve: Resolve,
): Map<K, unknown> {
  const isEdited = (key: K): boolean => mine.has(key) && !(base.has(key) && Object.is(base.get(key), mine.get(key)));
  const order = mergeList([...base.keys()], [...mine.keys()], [...theirs.keys()], false) as K[];
  const merged = new Map<K, unknown>();
  for (const key of [...order, ...[...mine.keys()].filter(isEdited)]) {
    if (merged.has(key)) continue;
    if (!isEdited(key)) merged.set(key, theirs.get(key));
    else
      merged.set(
        key,
        base.has(key) && theirs.has(key) ? resolve(base.get(key), mine.get(key), theirs.get(key)) : mine.get(key),
      );
  }
  return merged;
}

/** In an `indexed` list a value may repeat, and replacing one is an edit of its place. Otherwise each value is its own identity. */
function mergeList(base: unknown[], mine: unknown[], theirs: unknown[], indexed: boolean): unknown[] {
  if (sameList(base, theirs)) return mine;
  const { places, overwritten } = locate(base, theirs, indexed);
  const gaps = align(base, mine);
  const dropped = new Set<number>();
  const insertions = new Map<number, unknown[]>();
  // Moving an item does not bring back one that the original has removed.
  const gone = new Set(base.filter((item, index) => places[index] < 0 && (!indexed || isObject(item))));
  for (const item of theirs) gone.delete(item);

  let [anchor, scanned] = [0, 0];
  for (const [baseStart, baseEnd, mineStart, mineEnd] of gaps) {
    for (; scanned < baseStart; scanned++) if (places[scanned] >= 0) anchor = places[scanned] + 1;
    let at = baseStart === base.length ? theirs.length : anchor;
    for (let index = baseEnd; index-- > baseStart;) {
      const isReplaced = index - baseStart < mineEnd - mineStart;
      const place =
        places[index] >= 0 ? places[index] : isReplaced || !isObject(base[index]) ? overwritten.get(index) : undefined;
      if (place !== undefined) dropped.add((at = place));
    }
    const inserted = entryOf(insertions, at, () => []);
    for (const item of mine.slice(mineStart, mineEnd)) if (!gone.has(item)) inserted.push(item);
  }
  const merged: unknown[] = [];
  for (let index = 0; index <= theirs.length; index++) {
    for (const item of insertions.get(index) ?? []) merged.push(item);
    if (index < theirs.length && !dropped.has(index)) merged.push(theirs[index]);
  }
  return merged;
}

/** Where each item of `base` is in `theirs` (or -1), and where those that were overwritten had their place. */
function locate(
  base: unknown[],
  theirs: unknown[],
  indexed: boolean,
): { places: number[]; overwritten: Map<number, number> } {
  const gaps = align(base, theirs);
  const unmatched = new Map<unknown, number[]>();
  for (const [, , start, end] of gaps)
    for (let index = start; index < end; index++) entryOf(unmatched, theirs[index], () => []).push(index);

  const places: number[] = [];
  let next = 0;
  for (const [baseStart, baseEnd, , theirsEnd] of [...gaps, [base.length, base.length, 0, 0]]) {
    while (places.length < baseStart) places.push(next++);
    while (places.length < baseEnd) places.push(unmatched.get(base[places.length])?.shift() ?? -1);
    next = theirsEnd;
  }
  const moved = new Set(places);
  const overwritten = new Map<number, number>();
  for (const [baseStart, baseEnd, start, end] of indexed ? gaps : []) {
    for (let offset = 0; offset < Math.min(baseEnd - baseStart, end - start); offset++) {
      if (!moved.has(start + offset)) overwritten.set(baseStart + offset, start + offset);
    }
  }
  return { places, overwritten };
}

/** By whole elements: half of one number and half of another would be neither. */
function mergeBytes(base: Uint8Array, mine: Uint8Array, theirs: Uint8Array, elementSize: number): Uint8Array {
  if (base.length !== mine.length || base.length !== theirs.length) return mine;
  const merged = new Uint8Array(theirs);
  for (let index = 0; index < mine.length;) {
    if (base[index] === mine[index]) index = firstDifference(base, mine, index);
    const start = index - (index % elementSize);
    for (index = start; index < start + elementSize && index < mine.length; index++) merged[index] = mine[index];
  }
  return merged;
}
