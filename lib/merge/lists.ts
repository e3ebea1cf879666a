// Three-way merge of a list. The result is the loser's list, with the winner's edits made on it.
//
//   base    [a, b, c]
//   winner  [a, x, b]      adds x after a, and removes c
//   loser   [y, a, b, c]   adds y
//   result  [y, a, x, b]
import { entryOf, isObject, sameList } from '../support/objects.js';
import { NO_KEY } from '../graph/contents.js';
import { ABSENT } from '../graph/slots.js';
import { fewestMoved, inPlace, isScalar, staysInPlace, trace, type Trace } from './list-trace.js';
import { mergeOrder, type Placed } from './order.js';

export interface MergeRules {
  /** Hears of each place where the loser's edit is lost, by its key in the result. NO_KEY is the object as a whole. */
  onClash?(key: unknown, winner: unknown, loser: unknown): void;
  /** A row with a key never overwrites another, and rows that both sides added under one key are one row. */
  keyOf?(row: object): unknown;
  /** If given, items of equal content that both sides added in one spot are one item. */
  contentOf?(item: unknown): unknown;
  /** Whether the winner has put the item where it is, even if comparing the lists does not show that. */
  isPlaced?(item: unknown): boolean;
  /** Of binary content, in bytes. */
  elementSize?: number;
}

interface MergedItem extends Placed {
  /** ABSENT for an item that is removed. */
  value: unknown;
  /** The loser's value, where it is lost. */
  lost?: [unknown];
}

/** One side's list, with what it has made of the base. */
interface Traced extends Trace {
  items: unknown[];
}

/** In an `indexed` list a value may repeat, and replacing one is an edit of its place. Otherwise each value is its own identity. */
export function mergeLists(
  base: unknown[],
  winnerItems: unknown[],
  loserItems: unknown[],
  indexed: boolean,
  rules: MergeRules = {},
): unknown[] {
  const { onClash, keyOf, isPlaced } = rules;
  if (sameList(base, loserItems)) return winnerItems;
  if (sameList(base, winnerItems) && !(isPlaced && winnerItems.some(isPlaced))) return loserItems;
  const lists = [base, winnerItems, loserItems];
  const mayOverwrite = (item: unknown): boolean => indexed && (!isObject(item) || keyOf?.(item) === undefined);
  const isVector = indexed && lists.every((list) => list.length === base.length && list.every(isScalar));
  const [winner, loser] = [winnerItems, loserItems].map((items) => ({
    items,
    ...(isVector && staysInPlace(base, items) ? inPlace(base) : trace(base, items, indexed, mayOverwrite)),
  }));
  const areDistinct = !indexed || lists.every((list) => new Set(list).size === list.length);
  if (areDistinct) {
    winner.moved = fewestMoved(base, winnerItems, winner, isPlaced);
    loser.moved = fewestMoved(base, loserItems, loser);
  }

  const predecessor = ({ origins, places }: Trace, origin: number): number => origins[places[origin] - 1];
  const isMovedApart = (origin: number): boolean =>
    loser.moved.has(origin) && predecessor(winner, origin) !== predecessor(loser, origin);
  if ([...winner.moved].some(isMovedApart)) onClash?.(NO_KEY, winnerItems, loserItems);

  const items = withWinnersInsertions(base, winner, loser, duplicateFinder(loser, indexed, rules));
  const merged: unknown[] = [];
  for (const { value, lost } of areDistinct ? mergeOrder(items) : items) {
    if (lost) onClash?.(merged.length, value, lost[0]);
    if (value !== ABSENT) merged.push(value);
  }
  return merged;
}

function mergeItem(was: unknown, winner: unknown, loser: unknown): MergedItem {
  if (Object.is(winner, was)) return { value: loser };
  if (Object.is(loser, was) || Object.is(loser, winner)) return { value: winner };
  return { value: winner, lost: [loser] };
}

/** The loser's items, each as the winner has overwritten or removed it. */
function losersItems(base: unknown[], winner: Traced, loser: Traced): MergedItem[] {
  return loser.items.map((value, place): MergedItem => {
    const origin = loser.origins[place];
    const [was, index] = [base[origin], winner.places[origin]];
    // An object that took the position of a row that both sides removed is a new row.
    if (origin < 0 || (index < 0 && isObject(value) && value !== was)) return { value, loser: place, side: 'loser' };
    if (index < 0) return { ...mergeItem(was, ABSENT, value), loser: place, side: 'loser' };
    let side: Placed['side'];
    if (winner.moved.has(origin)) side = 'winner';
    else if (loser.moved.has(origin)) side = 'loser';
    else if (!Object.is(winner.items[index], was)) side = 'winner';
    else if (!Object.is(value, was)) side = 'loser';
    return Object.assign(mergeItem(was, winner.items[index], value), {
      base: origin,
      winner: index,
      loser: place,
      side,
    });
  });
}

/** Puts each item that the winner has added or moved into a spot of the loser's list: after its nearest predecessor that stayed. */
function withWinnersInsertions(
  base: unknown[],
  winner: Traced,
  loser: Traced,
  takeDuplicate: DuplicateFinder,
): MergedItem[] {
  const items = losersItems(base, winner, loser);
  const insertions = new Map<number, MergedItem[]>();
  const stays = (origin: number): boolean => origin >= 0 && !winner.moved.has(origin);
  // What the winner has put at the end goes after the loser's additions there.
  let end = winner.items.length;
  while (end && !stays(winner.origins[end - 1])) end--;
  let anchor = 0;
  winner.origins.forEach((origin, index) => {
    const value = winner.items[index];
    const spot = index < end ? anchor : items.length;
    const insert = (item: MergedItem): unknown => entryOf(insertions, spot, () => []).push(item);
    const place = origin < 0 ? takeDuplicate(value, spot) : loser.places[origin];
    if (origin < 0 && place >= 0 && items[place].value !== ABSENT) {
      const lost: MergedItem['lost'] = Object.is(value, loser.items[place]) ? undefined : [loser.items[place]];
      items[place] = { value, lost, winner: index, loser: place, side: 'loser' };
    } else if (origin < 0) insert({ value, winner: index, side: 'winner' });
    else if (place < 0) insert({ ...mergeItem(base[origin], value, ABSENT), winner: index, side: 'winner' });
    else if (!stays(origin)) {
      insert(items[place]);
      items[place] = { value: ABSENT };
    } else if (!loser.moved.has(origin)) anchor = place + 1;
  });

  const all: MergedItem[] = [];
  for (let place = 0; place <= items.length; place++) {
    for (const item of insertions.get(place) ?? []) all.push(item);
    if (place < items.length && (items[place].value !== ABSENT || items[place].lost)) all.push(items[place]);
  }
  return all;
}

/** For an item that the winner has added in a spot, the place of the same item among the loser's additions, or -1. */
type DuplicateFinder = (item: unknown, spot: number) => number;

function duplicateFinder(loser: Traced, indexed: boolean, { keyOf, contentOf }: MergeRules): DuplicateFinder {
  // A primitive of a list may rightly be there twice.
  const nameOf = (item: unknown): unknown => (isObject(item) ? (keyOf?.(item) ?? item) : indexed ? ABSENT : item);
  const byName = new Map<unknown, number>();
  loser.origins.forEach((origin, place) => origin < 0 && byName.set(nameOf(loser.items[place]), place));
  byName.delete(ABSENT);
  const bySpot = new Map<number, Map<unknown, number[]>>();
  return (item, spot) => {
    const named = byName.size ? byName.get(nameOf(item)) : undefined;
    if (named !== undefined) byName.delete(nameOf(item));
    if (named !== undefined || !contentOf) return named ?? -1;
    const byContent = entryOf(bySpot, spot, () => newItemsAt(spot, loser, contentOf));
    return byContent.get(contentOf(item))?.pop() ?? -1;
  };
}

/** The places of the new items on either side of a spot, by content, last first. */
function newItemsAt(
  spot: number,
  { items, origins }: Traced,
  contentOf: (item: unknown) => unknown,
): Map<unknown, number[]> {
  const places = new Map<unknown, number[]>();
  while (origins[spot] < 0) spot++;
  while (origins[--spot] < 0) entryOf(places, contentOf(items[spot]), () => []).push(spot);
  return places;
}
