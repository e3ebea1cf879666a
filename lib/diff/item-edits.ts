// The changes among the elements of a list or the members of a Set.
import { isObject } from '../support/objects.js';
import { IGNORED } from '../graph/inspector.js';
import { keyOfRow } from '../rows/keys.js';
import type { Matches } from '../rows/match-rows.js';
import { matchAnyOrder, matchInOrder } from './matching.js';
import { fewestMoves } from './moves.js';
import type { Pair } from './pairing.js';
import type { Shifts } from './routes.js';
import type { DiffRun } from './run.js';

const REMOVED = -1;

/** The first `equalCount` items are known to be equal. */
export function editItems(
  differ: DiffRun,
  pair: Pair,
  allBefore: unknown[],
  allAfter: unknown[],
  inOrder: boolean,
  equalCount = 0,
): void {
  const { judge, edits } = differ;
  const { keyOf } = judge.settings;
  const skipsIdentical = differ.isQuick && judge.trustsIdentity && inOrder;
  const isSettled = (a: number, b: number): boolean =>
    inOrder && differ.surelyEqual(pair, b, allBefore[a], allAfter[b]);
  let [start, beforeEnd, afterEnd] = [equalCount, allBefore.length, allAfter.length];
  // Not `trim`, whose call for each row would be most of the time where all but a few are identical.
  for (; start < beforeEnd && start < afterEnd; start++) {
    const row = allBefore[start];
    if (!((skipsIdentical && isObject(row) && row === allAfter[start]) || isSettled(start, start))) break;
  }
  for (; start < beforeEnd && start < afterEnd; beforeEnd--, afterEnd--) {
    const row = allBefore[beforeEnd - 1];
    if (!(
      (skipsIdentical && isObject(row) && row === allAfter[afterEnd - 1]) ||
      isSettled(beforeEnd - 1, afterEnd - 1)
    ))
      break;
  }
  const [before, after] = [allBefore.slice(start, beforeEnd), allAfter.slice(start, afterEnd)];
  const keyOfOne = (row: unknown): unknown => keyOfRow(row, judge.settings);
  const hasKey = (row: unknown): boolean => keyOfOne(row) !== undefined;
  const isKeyed = !!keyOf && (before.some(hasKey) || after.some(hasKey));
  const staysPut = (row: unknown, index: number): boolean => {
    if (row === after[index]) return true;
    const key = keyOfOne(row);
    return key !== undefined && key === keyOfOne(after[index]);
  };
  const mayPair = (a: object, b: object): boolean => Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
  let matches: Matches;
  if (isKeyed && before.length === after.length && before.every(staysPut)) matches = before.map((_, index) => index);
  else if (isKeyed || !inOrder) matches = matchAnyOrder(before, after, differ, { keyOf, mayPair });
  else matches = matchInOrder(before, after, (row) => judge.classifier.label(row), skipsIdentical);

  const isReordered = !inOrder && matches.filter((match) => match >= 0).some((match, at, all) => match < all[at - 1]);
  if (isReordered && differ.restoresOrder) return editItems(differ, pair, allBefore, allAfter, true, equalCount);
  if (isReordered) {
    // No position names a member in both Sets then, and the inverted changes have to fit the second.
    // So one that differs goes out and comes in anew.
    const isEqual = (match: number, index: number): boolean =>
      differ.surelyEqual(pair, index, before[match], after[index]) ||
      (!differ.isQuick && judge.classifier.label(before[match]) === judge.classifier.label(after[index]));
    matches = matches.map((match, index) => (match >= 0 && isEqual(match, index) ? match : -1));
    differ.reordered.add(pair.route);
  }

  // Where a selector hides an element on one side only, the change shows the real one.
  const shown = (object: object, items: unknown[], index: number): unknown =>
    items[index] === IGNORED ? (object as unknown[])[start + index] : items[index];
  const shifts: Shifts = { start: edits.length, removed: [], added: [], addedTimes: [] };
  const sources = matches.filter((match) => match >= 0);
  /** For each item of `before`, its place among those that stay. */
  const ranks = before.map(() => REMOVED);
  for (const source of sources) ranks[source] = 0;
  let length = 0;
  ranks.forEach((rank, index) => rank === REMOVED || (ranks[index] = length++));

  for (let index = before.length; index--;) {
    if (ranks[index] !== REMOVED) continue;
    shifts.removed.push(start + index);
    differ.emit('remove', pair, start + index, { before: shown(pair.before, before, index) });
  }
  const moves = isKeyed && inOrder ? fewestMoves(sources.map((source) => ranks[source])) : [];
  for (const [from, to] of moves) differ.emit('move', pair, start + to, {}, start + from);
  matches.forEach((match, index) => {
    const position = !isReordered ? start + index : match < 0 ? length++ : ranks[match];
    if (match < 0) {
      shifts.added.push(position);
      shifts.addedTimes.push(edits.length);
      differ.emit('add', pair, position, { after: shown(pair.after, after, index) });
    } else if (
      !(skipsIdentical && Object.is(before[match], after[index])) &&
      !differ.canBecome(pair, start + match, position, before[match], after[index])
    ) {
      const fields = { before: shown(pair.before, before, match), after: shown(pair.after, after, index) };
      differ.emit('replace', pair, position, fields);
    }
  });
  if (edits.length > shifts.start) pair.route.shifts = shifts;
}
