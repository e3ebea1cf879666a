// Three-way merge of a list. Each side is first traced back to the base: which items stayed, moved,
// were overwritten or are new. The result is their list, with my edits made on it.
import { align } from '../support/align.js';
import { addNew, entryOf, isObject, sameList } from '../support/objects.js';
import { NO_KEY } from '../graph/contents.js';
import { ABSENT } from '../graph/slots.js';
import { longestAscending } from '../rows/ascending.js';
import { mergeOrder, type Placed } from './order.js';

export interface MergeRules {
  /** Hears of each place where their edit is lost, by its key in the result. NO_KEY is the object as a whole. */
  onClash?(key: unknown, mine: unknown, theirs: unknown): void;
  /** A row with a key never overwrites another, and rows that both sides added under one key are one row. */
  keyOf?(row: object): unknown;
  /** If given, items of equal content that both sides added in one spot are one item. */
  contentOf?(item: unknown): unknown;
  /** Whether I have put the item where it is, even if comparing the lists does not show that. */
  isPlaced?(item: unknown): boolean;
  /** Of binary content, in bytes. */
  elementSize?: number;
}

interface Trace {
  /** For each item, its index in the base, or -1 if it is new. */
  origins: number[];
  /** For each item of the base, its index now, or -1 if it is gone. */
  places: number[];
  /** Indexes in the base. */
  moved: Set<number>;
}

interface Slot extends Placed {
  value: unknown;
  /** Their value, where it is lost. */
  lost?: [unknown];
}

/** In an `indexed` list a value may repeat, and replacing one is an edit of its place. Otherwise each value is its own identity. */
export function mergeLists(
  base: unknown[],
  mine: unknown[],
  theirs: unknown[],
  indexed: boolean,
  { onClash, keyOf, contentOf, isPlaced }: MergeRules = {},
): unknown[] {
  if (sameList(base, theirs)) return mine;
  if (sameList(base, mine) && !(isPlaced && mine.some(isPlaced))) return theirs;
  const rowKey = (item: unknown): unknown => (isObject(item) ? keyOf?.(item) : undefined);
  const mayOverwrite = (item: unknown): boolean => indexed && rowKey(item) === undefined;
  const isVector = indexed && [base, mine, theirs].every((list) => list.length === base.length && list.every(isScalar));
  const [my, their] = [mine, theirs].map((side) =>
    isVector && staysInPlace(base, side) ? inPlace(base) : trace(base, side, indexed, mayOverwrite),
  );
  const areDistinct = !indexed || [base, mine, theirs].every((list) => new Set(list).size === list.length);
  if (areDistinct) {
    my.moved = fewestMoved(base, mine, my, isPlaced);
    their.moved = fewestMoved(base, theirs, their);
  }

  const settle = (origin: number, value: unknown, other: unknown): Slot => {
    if (Object.is(value, base[origin])) return { value: other };
    if (Object.is(other, base[origin]) || Object.is(other, value)) return { value };
    return { value, lost: [other] };
  };
  const slots = theirs.map((value, place): Slot => {
    const origin = their.origins[place];
    // An object that took the position of a row that both sides removed is a new row.
    const isNew = origin < 0 || (my.places[origin] < 0 && isObject(value) && value !== base[origin]);
    if (isNew) return { value, theirs: place, side: 'theirs' };
    const index = my.places[origin];
    if (index < 0) return { ...settle(origin, ABSENT, value), theirs: place, side: 'theirs' };
    const isMine = my.moved.has(origin) || (!their.moved.has(origin) && !Object.is(mine[index], base[origin]));
    const side = isMine ? 'mine' : their.moved.has(origin) || !Object.is(value, base[origin]) ? 'theirs' : undefined;
    return Object.assign(settle(origin, mine[index], value), { base: origin, mine: index, theirs: place, side });
  });

  // Their new items, by the names under which one of mine would be the same item.
  const identityOf = (item: unknown): unknown => rowKey(item) ?? (indexed && !isObject(item) ? ABSENT : item);
  const byIdentity = new Map<unknown, number>();
  their.origins.forEach((origin, place) => origin < 0 && byIdentity.set(identityOf(theirs[place]), place));
  byIdentity.delete(ABSENT);
  const bySpot = new Map<number, Map<unknown, number[]>>();
  const twinOf = (item: unknown, spot: number): number | undefined =>
    byIdentity.get(identityOf(item)) ??
    (contentOf &&
      entryOf(bySpot, spot, () => newItemsAt(spot, theirs, their, contentOf))
        .get(contentOf(item))
        ?.pop());

  const stays = (origin: number): boolean => origin >= 0 && !my.moved.has(origin);
  let end = mine.length;
  while (end && !stays(my.origins[end - 1])) end--;
  const insertions = new Map<number, Slot[]>();
  let anchor = 0;
  my.origins.forEach((origin, index) => {
    const value = mine[index];
    const spot = index < end ? anchor : theirs.length;
    let place = origin < 0 ? -1 : their.places[origin];
    if (place >= 0 && stays(origin)) {
      if (!their.moved.has(origin)) anchor = place + 1;
      return;
    }
    const slot = place >= 0 ? slots[place] : origin < 0 ? { value } : settle(origin, value, ABSENT);
    if (place < 0) Object.assign(slot, { mine: index, side: 'mine' });
    if (origin < 0 && (place = twinOf(value, spot) ?? -1) >= 0) {
      if (slots[place].value === ABSENT) entryOf(insertions, spot, () => []).push(slot);
      else {
        const lost: Slot['lost'] = Object.is(value, theirs[place]) ? undefined : [theirs[place]];
        slots[place] = { value, lost, mine: index, theirs: place, side: 'theirs' };
      }
      byIdentity.delete(identityOf(value));
      return;
    }
    if (place >= 0) slots[place] = { value: ABSENT };
    entryOf(insertions, spot, () => []).push(slot);
  });
  const follows = ({ origins, places }: Trace, origin: number): number => origins[places[origin] - 1];
  if ([...my.moved].some((origin) => their.moved.has(origin) && follows(my, origin) !== follows(their, origin)))
    onClash?.(NO_KEY, mine, theirs);

  const all: Slot[] = [];
  for (let place = 0; place <= theirs.length; place++) {
    for (const slot of insertions.get(place) ?? []) all.push(slot);
    if (place < theirs.length && (slots[place].value !== ABSENT || slots[place].lost)) all.push(slots[place]);
  }
  const merged: unknown[] = [];
  for (const { value, lost } of areDistinct ? mergeOrder(all) : all) {
    if (lost) onClash?.(merged.length, value, lost[0]);
    if (value !== ABSENT) merged.push(value);
  }
  return merged;
}

/** Lining up prefers overwriting to shifting, and so can take an item that merely shifted for one that moved. */
function fewestMoved(base: unknown[], side: unknown[], traced: Trace, isPlaced?: MergeRules['isPlaced']): Set<number> {
  if (!traced.moved.size && !isPlaced) return traced.moved;
  const kept = traced.origins.map((origin, index) => (Object.is(base[origin], side[index]) ? origin : -1));
  const moved = new Set(kept);
  moved.delete(-1);
  const free = isPlaced ? kept.map((origin, index) => (isPlaced(side[index]) ? -1 : origin)) : kept;
  for (const index of longestAscending(free)) moved.delete(kept[index]);
  return moved;
}

/** The places of the new items on either side of a spot, by content, last first. */
function newItemsAt(
  spot: number,
  items: unknown[],
  { origins }: Trace,
  contentOf: (item: unknown) => unknown,
): Map<unknown, number[]> {
  const places = new Map<unknown, number[]>();
  while (origins[spot] < 0) spot++;
  while (origins[--spot] < 0) entryOf(places, contentOf(items[spot]), () => []).push(spot);
  return places;
}

export function isScalar(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'boolean' || value === null;
}

/** In a row of flags or a point, a position is the identity. Only distinct numbers can be seen to shift or to be reordered. */
function staysInPlace(base: unknown[], side: unknown[]): boolean {
  if (repeatedIn(base).size || repeatedIn(side).size) return true;
  const values = new Set(base);
  return (
    !side.every((value) => values.has(value)) &&
    align(base, side).every(([a, aEnd, b, bEnd]) => a === b && aEnd === bEnd)
  );
}

function inPlace(base: unknown[]): Trace {
  const indexes = [...base.keys()];
  return { origins: indexes, places: indexes, moved: new Set() };
}

function trace(base: unknown[], side: unknown[], indexed: boolean, mayOverwrite: (item: unknown) => boolean): Trace {
  const origins = side.map(() => -1);
  const places = base.map(() => -1);
  const moved = new Set<number>();
  const link = (origin: number, place: number): void => {
    origins[place] = origin;
    places[origin] = place;
  };
  const gaps = align(base, side);
  let [origin, place] = [0, 0];
  for (const [baseStart, baseEnd, , sideEnd] of [...gaps, [base.length, 0, 0, 0]]) {
    while (origin < baseStart) link(origin++, place++);
    [origin, place] = [baseEnd, sideEnd];
  }

  const displaced = new Map<unknown, number[]>();
  for (let index = base.length; index--;) if (places[index] < 0) entryOf(displaced, base[index], () => []).push(index);
  // One of several equal primitives, as in a list of flags, has no identity that could move.
  const repeated = indexed ? [base, side].map(repeatedIn) : [];
  side.forEach((item, index) => {
    const canMove = origins[index] < 0 && (isObject(item) || !repeated.some((values) => values.has(item)));
    const from = canMove ? displaced.get(item)?.pop() : undefined;
    if (from === undefined || !Object.is(base[from], item)) return;
    link(from, index);
    moved.add(from);
  });

  for (const [baseStart, baseEnd, sideStart, sideEnd] of gaps) {
    for (origin = baseStart, place = sideStart; origin < baseEnd && place < sideEnd; origin++, place++) {
      if (places[origin] < 0 && origins[place] < 0 && mayOverwrite(side[place])) link(origin, place);
    }
  }
  return { origins, places, moved };
}

function repeatedIn(items: unknown[]): Set<unknown> {
  const seen = new Set<unknown>();
  return new Set(items.filter((item) => !isObject(item) && !addNew(seen, item)));
}
