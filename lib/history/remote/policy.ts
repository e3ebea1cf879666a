// How a history merges. The patch that is being undone or redone is the loser, and the present state is the winner.
// The patch leads from `base` to `target`: for an undo, from the end of its step to the start.
//
// Before a level is merged, what the patch does in a slot with a newer mark is taken out of it. So a patch from
// `{ flag: 1 }` to `{ flag: 0 }` leaves a flag that a server has set since, although the present looks like the base.
import { entryOf, isObject } from '../../support/objects.js';
import { compact, isSparse, itemsOf, NO_KEY, OMITTED, propertiesStart, type Contents } from '../../graph/contents.js';
import { counterpartIndexes } from '../../graph/counterparts.js';
import { ROW, rowsOf, slotOf } from '../../graph/slots.js';
import { allEdges } from '../../merge/edges.js';
import { mergeLevel } from '../../merge/level.js';
import type { Policy, Versions } from '../../merge/versions.js';
import type { Crossing } from '../store.js';
import { areVectors, byPosition, shiftsValues } from './cells.js';
import { isNewer, noteIfRelocated, type Marks } from './marks.js';

type MarksOf = (node: object) => Marks | undefined;

export function remotePolicy(versions: Versions, marksOf: MarksOf, { since, isUndo }: Crossing): Policy {
  const editedLists = new Set(versions.editedByLoser.map(marksOf));
  const isBackAlready = isUndo ? returnedRowTest(versions, marksOf, since) : undefined;
  const isRelocated = (row: object): boolean =>
    noteIfRelocated(marksOf(row), editedLists, since) || !!isBackAlready?.(row);
  return {
    isEdited: (node) => isNewer(marksOf(node)?.latest, since),
    isRelocated,
    joins: 'keys',
    mergeLevel(node, base, winner, loser, rules) {
      const marks = marksOf(node);
      // The answers are remembered, and older patches need them for the rows that remote changes have taken away.
      if (isNewer(marks?.latest, since)) rowsOf(base).forEach(isRelocated);
      const ends = withoutOverruled(base, loser, winner, marks, since);
      if (marks?.bytes) ends[1] = withoutOverruledBytes(base, ends[1], marks.bytes, since, rules.elementSize);
      const isTuple = areVectors(base, loser, winner) && !shiftsValues(itemsOf(base), itemsOf(loser));
      const [from, to] = isTuple ? byPosition(ends[0], ends[1], winner) : ends;
      const isPlaced = (item: unknown): boolean =>
        isObject(item) ? isNewer(marksOf(item)?.placed, since) : !isTuple && isNewer(marks?.moves?.get(item), since);
      return mergeLevel(from, winner, to, { ...rules, isPlaced });
    },
  };
}

/**
 * The user has removed a card, and a remote change has since put one with its key into another list. Undo must not
 * give the board a second one. Where several lists have the key, it names no one row.
 */
function returnedRowTest(versions: Versions, marksOf: MarksOf, since: number): (row: object) => boolean {
  const { root, winner, entities, objectOf, isBroughtIn } = versions;
  const nameOf = (row: object): unknown => entities.nameAcrossLists(objectOf(row));
  let presentRows: Map<unknown, object[]> | undefined;
  return (row) => {
    const name = isBroughtIn(row) && nameOf(row);
    if (!name) return false;
    if (!presentRows) {
      presentRows = new Map();
      for (const { node, slot } of allEdges(root, winner))
        if (slot === ROW) entryOf(presentRows, nameOf(node), () => []).push(node);
    }
    const [double, another] = presentRows.get(name) ?? [];
    if (!double || another || !isNewer(marksOf(double)?.placed, since)) return false;
    return entities.mostlyAgree(objectOf(row), objectOf(double));
  };
}

/**
 * The two ends of the patch, without what it does in the slots that have newer marks. There are three kinds of slot:
 * - A key. With `a` marked, the patch `{ a: 1 }` to `{ a: 0 }` becomes `{ a: 1 }` to `{ a: 1 }`.
 * - A cell, in a list whose length the patch keeps. With cell 0 marked, `[1, 1]` to `[0, 0]` becomes `[1, 1]` to `[1, 0]`.
 * - A primitive member, of a Set or of any other list. With 'x' marked, `['a', 'x']` to `[]` becomes `['a']` to `[]`.
 *   A value that a list has twice names no one member, and is left alone.
 */
function withoutOverruled(
  base: Contents,
  target: Contents,
  present: Contents,
  marks: Marks | undefined,
  since: number,
): Contents[] {
  if (!isNewer(marks?.latest, since)) return [base, target];
  const isMarked = (key: unknown): boolean => isNewer(marks!.keys?.get(key), since);
  // A Date has one value, however many items spell it.
  if (isMarked(NO_KEY)) return [base, base];
  const length = propertiesStart(base);
  const isList = base.type.strategy.layout === 'list';
  const keepsLength = isList && length === propertiesStart(target);
  const writesCells = keepsLength && !shiftsValues(itemsOf(base), itemsOf(target));
  const isLone = (value: unknown): boolean =>
    [base, target, present].every(({ values }) => values.indexOf(value) === values.lastIndexOf(value));
  // What both ends have stays in both, since it shows which of the others the patch moves.
  let held: Set<unknown>[] | undefined;
  const isMerelyGone = (value: unknown): boolean => {
    held ??= [base, target, present].map((contents) => new Set(itemsOf(contents)));
    return held[0].has(value) && held[1].has(value) && !held[2].has(value);
  };
  const isOverruled = (contents: Contents, index: number): boolean => {
    const [value, slot] = [contents.values[index], slotOf(contents, index)];
    if (isSparse(contents) && !index) return false;
    if (slot !== ROW) return isMarked(slot);
    return !isObject(value) && isMarked(value) && !isMerelyGone(value) && (!isList || (!keepsLength && isLone(value)));
  };
  const without = (contents: Contents, other: Contents): Contents => {
    let counterparts: number[] | undefined;
    const values = contents.values.map((value, index) => {
      const isCell = keepsLength && index < length && !isObject(base.values[index]);
      if (!isOverruled(contents, index)) {
        const looksUntouched = writesCells && isCell && Object.is(base.values[index], present.values[index]);
        return looksUntouched && isNewer(marks!.cells?.get(index), since) ? base.values[index] : value;
      }
      if (isCell) return base.values[index];
      // A slot that both ends have stays in both, with the base's value. Any other is left out of both.
      const counterpart =
        slotOf(contents, index) === ROW ? -1 : (counterparts ??= counterpartIndexes(contents, other))[index];
      return counterpart < 0 ? OMITTED : base.values[contents === base ? index : counterpart];
    });
    return values.includes(OMITTED) ? compact({ ...contents, values }) : { ...contents, values };
  };
  return [without(base, target), without(target, base)];
}

function withoutOverruledBytes(
  base: Contents,
  target: Contents,
  marks: Uint32Array,
  since: number,
  elementSize = 1,
): Contents {
  if (marks.length !== target.bytes?.length) return target;
  const bytes = new Uint8Array(target.bytes);
  marks.forEach((time, offset) => {
    const start = offset - (offset % elementSize);
    if (time > since) bytes.set(base.bytes!.subarray(start, start + elementSize), start);
  });
  return { ...target, bytes };
}
