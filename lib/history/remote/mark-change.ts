// Follows objects from one version of a state into the next, so that a new object that stands for an old one
// takes over its marks. Only what differs by reference is looked at. Given a remote change, it also leaves the marks.
import { align } from '../../support/align.js';
import { firstDifference } from '../../support/bytes.js';
import { checkSize } from '../../support/limits.js';
import { entryOf, isObject, sameList, type Fields } from '../../support/objects.js';
import { isImmutable, sameType } from '../../strategies/lookup.js';
import { isEntryKey, itemsOf, STATE, type Contents } from '../../graph/contents.js';
import { reach } from '../../graph/reach.js';
import type { CompareSettings } from '../../equal/options.js';
import { keyOfRow, keysOfRows } from '../../rows/keys.js';
import type { Matches } from '../../rows/match-rows.js';
import { areVectors } from './cells.js';
import { isOrdered, markOrder } from './mark-order.js';
import { ROW, rowsOf, slotOf, type Marks } from './marks.js';

export interface Pair {
  before: object;
  after: object;
  marks: Marks;
  /** For a row that has gone from one list to another. */
  hasMoved?: boolean;
}

/** What differs between the two kinds of state. */
export interface Versions {
  settings: CompareSettings;
  before(object: object): Contents | undefined;
  after(object: object): Contents | undefined;
  match(before: Contents, after: Contents): Matches;
  /** Whether one object may be a new version of another. */
  succeeds(before: object, after: object): boolean;
  /** Gives the marks that the two share from now on. */
  inherit(before: object, after: object, slot: unknown, holder: Marks): Marks;
  marksOfRow(row: object): Marks;
}

export interface RemoteChange {
  time: number;
  /** The time when a patch was last made. No patch knows of what was added after that. */
  lastPatch: number;
}

/** An object that left a holder or joined it. */
type Stray = [object: object, slot: unknown, holder: Marks];

/** Two objects are versions of one thing only if they are data of one type, and `key` does not tell them apart. */
export function areAlike(a: object, b: object, settings: CompareSettings): boolean {
  const type = settings.types.of(a);
  if (type.opaque || isImmutable(type) || !sameType(type, settings.types.of(b))) return false;
  const [[aKey], [bKey]] = tryKeys(() => keysOfRows([a], [b], settings)) ?? [[], []];
  return aKey === bKey || aKey === undefined || bKey === undefined;
}

/** `key` is written for rows, and need not take every other object. */
function tryKeys<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Rows of different tables may have the same keys, but hardly the same fields too. */
export function nameAcrossLists(row: object, settings: CompareSettings): string | undefined {
  const key = tryKeys(() => keyOfRow(row, settings));
  return key === undefined || isObject(key) ? undefined : `${String(key)} ${Object.keys(row).sort()}`;
}

/** Rows of two tables can have the same key and fields. One row keeps some of its text, if it has any but its key. */
function sharesText(old: object, row: object, settings: CompareSettings): boolean {
  const key = keyOfRow(old, settings);
  const texts = Object.entries(old).filter(([, value]) => typeof value === 'string' && value && value !== key);
  return !texts.length || texts.some(([field, text]) => (row as Fields)[field] === text);
}

/** Adds to `pairs` all that lie below them, holders first. */
export function trace(pairs: Pair[], versions: Versions, remote?: RemoteChange): Pair[] {
  const met = new Map<object, Set<object>>(pairs.map(({ before, after }) => [after, new Set([before])]));
  const [left, joined]: Stray[][] = [[], []];
  const follow = (before: object, after: object, slot: unknown, holder: Marks, hasMoved?: boolean): void => {
    const origins = entryOf(met, after, () => new Set());
    if (origins.size === origins.add(before).size) return;
    checkSize(pairs.push({ before, after, marks: versions.inherit(before, after, slot, holder), hasMoved }));
  };

  const compare = ({ before, after, marks }: Pair): void => {
    const [a, b] = [versions.before(before), versions.after(after)];
    if (!a || !b || a === b) return;
    const matches = versions.match(a, b);
    const isTaken = new Uint8Array(a.values.length);
    let differs = a.values.length !== b.values.length;
    const strayed = (contents: Contents, index: number, strays: Stray[]): void => {
      const [value, slot] = [contents.values[index], slotOf(contents, index)];
      differs = true;
      if (isObject(value)) strays.push([value, slot, marks]);
      if (!remote || isEntryKey(contents, index)) return;
      // Hidden state is merged part by part.
      if (slot === STATE && isObject(value)) return;
      if (slot !== ROW) markKey(marks, slot, remote, strays === left && !isTaken[index]);
      else if (!isObject(value) && contents.type.strategy.layout === 'members') markKey(marks, value, remote);
    };
    b.values.forEach((value, index) => {
      const match = matches[index];
      if (match < 0) return strayed(b, index, joined);
      const old = a.values[match];
      isTaken[match] = 1;
      // Objects that are built anew differ in the order of their properties, so that does not count.
      if (match !== index && !differs) differs = isOrdered(b, index);
      if (Object.is(old, value)) return;
      if (isObject(old) && isObject(value) && versions.succeeds(old, value))
        return follow(old, value, slotOf(b, index), marks);
      strayed(a, match, left);
      strayed(b, index, joined);
    });
    for (let index = 0; (index = isTaken.indexOf(0, index)) >= 0; index++) strayed(a, index, left);
    if (!remote) return;
    if (differs && b.type.strategy.layout) markOrder(a, b, matches, marks, versions.marksOfRow, remote.time);
    if (differs && b.type.strategy.layout === 'list') markPrimitives(a, b, marks, remote);
    if (markBytes(a.bytes, b.bytes, marks, remote.time) || differs) marks.latest = remote.time;
  };

  let done = 0;
  while (done < pairs.length) compare(pairs[done++]);
  if (left.length && joined.length) {
    for (const [before, after] of movedRows(left, joined, pairs, versions, !!remote))
      follow(before, after, ROW, pairs[0].marks, true);
    while (done < pairs.length) compare(pairs[done++]);
  }
  for (const [row, slot, list] of remote ? left.concat(joined) : [])
    if (slot === ROW) (versions.marksOfRow(row).lists ??= new Map()).set(list, remote!.time);
  for (const [row, slot] of remote ? joined : []) if (slot === ROW) versions.marksOfRow(row).placed = remote!.time;
  return pairs;
}

/** The rows that left one list and joined another, even where a list itself came or went. */
function movedRows(
  left: Stray[],
  joined: Stray[],
  pairs: Pair[],
  versions: Versions,
  isRemote: boolean,
): [object, object][] {
  const { settings } = versions;
  const rowsIn = (strays: Stray[], others: Stray[], side: 'before' | 'after'): object[] => {
    const rows = strays.filter(([, slot]) => slot === ROW).map(([row]) => row);
    const settled = new Set([...pairs.map((pair) => pair[side]), ...others.map(([object]) => object)]);
    const open = (object: object): unknown[] | undefined => {
      const contents = versions[side](object);
      for (const row of rowsOf(contents)) rows.push(row);
      return contents?.values;
    };
    reach(
      strays.map(([object]) => object),
      open,
      settled,
    );
    return rows;
  };
  const [olds, news] = [rowsIn(left, joined, 'before'), rowsIn(joined, left, 'after')];
  const moved: [object, object][] = [];
  const taken = new Set<object>();
  for (const nameOf of [(row: object) => versions.marksOfRow(row), (row: object) => nameAcrossLists(row, settings)]) {
    const waiting = new Map(olds.filter((row) => !taken.has(row)).map((row) => [nameOf(row), row]));
    waiting.delete(undefined);
    for (const row of waiting.size ? news : []) {
      const old = taken.has(row) ? undefined : waiting.get(nameOf(row));
      if (!old || taken.has(old) || (old !== row && !versions.succeeds(old, row))) continue;
      // To take a stranger for the row would turn the user's undo on someone else's data.
      if (isRemote && versions.marksOfRow(old) !== versions.marksOfRow(row) && !sharesText(old, row, settings))
        continue;
      taken.add(old).add(row);
      moved.push([old, row]);
    }
  }
  return moved;
}

function markKey(marks: Marks, key: unknown, { time, lastPatch }: RemoteChange, isRemoved?: boolean): void {
  const keys = (marks.keys ??= new Map());
  if (isRemoved) marks.children?.delete(key);
  // Otherwise a feed whose keys come and go would fill the memory.
  if (isRemoved && keys.get(key) > lastPatch) keys.delete(key);
  else keys.set(key, time);
}

/** An overwritten primitive is marked by its index, and one that was inserted or removed by its value. */
function markPrimitives(a: Contents, b: Contents, marks: Marks, remote: RemoteChange): void {
  const [before, after] = [itemsOf(a), itemsOf(b)];
  const markCell = (index: number): unknown => (marks.cells ??= new Map()).set(index, remote.time);
  if (areVectors(a, b)) after.forEach((value, index) => Object.is(value, before[index]) || markCell(index));
  for (const [aStart, aEnd, bStart, bEnd] of align(before, after)) {
    const [removed, inserted] = [before.slice(aStart, aEnd), after.slice(bStart, bEnd)];
    if (removed.length !== inserted.length) {
      for (const value of removed) if (!isObject(value)) markKey(marks, value, remote, true);
      for (const value of inserted) if (!isObject(value)) markKey(marks, value, remote);
    } else if (!sameList(removed, [...inserted].reverse())) {
      inserted.forEach((value, at) => isObject(value) || markCell(bStart + at));
    }
  }
}

function markBytes(before: Uint8Array | undefined, after: Uint8Array | undefined, marks: Marks, time: number): boolean {
  if (!before || !after) return false;
  if (before.length !== after.length) return true;
  const first = firstDifference(before, after);
  if (first === after.length) return false;
  if (marks.bytes?.length !== after.length) marks.bytes = new Uint32Array(after.length);
  for (let index = first; index < after.length; index++) if (before[index] !== after[index]) marks.bytes[index] = time;
  return true;
}
