// Leaves the marks of a remote change on one object, given its two versions. If the third remote change makes
// `{ a: 0, b: 0 }` into `{ a: 0, b: 1 }`, the object's `latest` and the mark of its key `b` become 3.
import { align } from '../../support/align.js';
import { firstDifference } from '../../support/bytes.js';
import { isObject, sameList } from '../../support/objects.js';
import { isEntryKey, itemsOf, STATE, type Contents } from '../../graph/contents.js';
import { ROW, slotOf } from '../../graph/slots.js';
import type { PairedLevel } from '../../rows/versions.js';
import { areVectors } from './cells.js';
import { isOrdered, markOrder } from './mark-order.js';
import { isNewer, type Clock, type Marks } from './marks.js';

/** `marksOfRow` makes the marks of a row that has none. */
export function markChange(level: PairedLevel, marks: Marks, marksOfRow: (row: object) => Marks, clock: Clock): void {
  const { before, after, origins } = level;
  const { time } = clock;
  const { layout } = after.type.strategy;
  let differs = before.values.length !== after.values.length;
  const [arrived, departed] = [new Set<unknown>(), new Set<unknown>()];
  let held: Set<unknown> | undefined;
  const markValue = (contents: Contents, index: number): void => {
    const [value, slot] = [contents.values[index], slotOf(contents, index)];
    const keys = contents === after ? arrived : departed;
    differs = true;
    // Hidden state is merged part by part, so it gets no mark as a whole.
    if (isEntryKey(contents, index) || (slot === STATE && isObject(value))) return;
    if (slot !== ROW) keys.add(slot);
    else if (isObject(value)) {
      // A list that had one object several times may still have it.
      if (contents === before && (held ??= new Set(after.values)).has(value)) return;
      const row = marksOfRow(value);
      (row.lists ??= new Map()).set(marks, time);
      if (contents === after) row.placed = time;
    } else if (layout === 'members') keys.add(value);
  };
  const stays = new Uint8Array(before.values.length);
  origins.forEach((origin, index) => {
    if (origin < 0) return markValue(after, index);
    stays[origin] = 1;
    // Objects that are built anew differ in the order of their properties, so that does not count.
    if (origin !== index && !differs) differs = isOrdered(after, index);
  });
  for (let index = 0; (index = stays.indexOf(0, index)) >= 0; index++) markValue(before, index);
  markKeys(marks, departed, arrived, clock);

  if (differs && layout) markOrder(before, after, origins, marks, marksOfRow, time);
  if (differs && layout === 'list') markPrimitives(before, after, marks, clock);
  if (markBytes(before.bytes, after.bytes, marks, time) || differs) marks.latest = time;
}

/** A key that is in both sets has been overwritten. */
function markKeys(marks: Marks, departed: Set<unknown>, arrived: Set<unknown>, { time, lastPatch }: Clock): void {
  for (const key of new Set([...departed, ...arrived])) {
    const keys = (marks.keys ??= new Map());
    if (!departed.has(key) && !keys.has(key)) (marks.added ??= new Map()).set(key, time);
    keys.set(key, time);
    if (arrived.has(key)) continue;
    marks.children?.delete(key);
    // No patch knows of a key that came and went after the last one. A feed of such keys would fill the memory.
    if (isNewer(marks.added?.get(key), lastPatch)) keys.delete(key);
    marks.added?.delete(key);
  }
}

/** An overwritten primitive is marked by its index, and one that was inserted or removed by its value. */
function markPrimitives(a: Contents, b: Contents, marks: Marks, clock: Clock): void {
  const [before, after] = [itemsOf(a), itemsOf(b)];
  const markCell = (index: number): unknown => (marks.cells ??= new Map()).set(index, clock.time);
  if (areVectors(a, b)) after.forEach((value, index) => Object.is(value, before[index]) || markCell(index));
  for (const [aStart, aEnd, bStart, bEnd] of align(before, after)) {
    const [removed, inserted] = [before.slice(aStart, aEnd), after.slice(bStart, bEnd)];
    if (removed.length !== inserted.length) {
      const [departed, arrived] = [removed, inserted].map((items) => new Set(items.filter((item) => !isObject(item))));
      markKeys(marks, departed, arrived, clock);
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
