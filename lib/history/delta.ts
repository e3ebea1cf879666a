// The difference between two records of one object, trimmed to the runs that changed. It works both ways.
import { align, trim } from '../support/align.js';
import { concatBytes, firstDifference, fromCodes, sameBytes, toCodes } from '../support/bytes.js';
import { sameList } from '../support/objects.js';
import { sameType, type Type } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import type { Edit } from '../records/tracker.js';

/** At index `at` of the earlier sequence, `removed` became `inserted`. */
export type Run<T> = [at: number, removed: T, inserted: T];
/** A run within the long string at index `at`. */
export type TextRun = [at: number, run: Run<string>];
export type ValueRun = Run<unknown[]> | TextRun;

export interface Delta {
  object: object;
  values: ValueRun[];
  keys?: Run<unknown[]>[];
  /** One character a byte: a short string is a tenth the size of a short Uint8Array. */
  bytes?: Run<string>[];
  types?: [before: Type, after: Type];
}

const LONG_STRING = 64;
/** Equal bytes that it takes to end a run, which has a cost of its own. */
const RUN_BREAK = 48;

export function isTextRun(run: ValueRun): run is TextRun {
  return run.length === 2;
}

/** One delta an object, from before `earlier` to the records as they are now. `edits` come in the order they were made. */
export function mergeDeltas(earlier: Delta[], edits: Edit[]): Delta[] {
  if (!earlier.length && edits.length === 1) return [deltaOf(edits[0])].filter(isChange);
  const deltas = new Map(earlier.map((delta) => [delta.object, delta]));
  const done = new Set<object>();
  for (const edit of edits) {
    const { object } = edit.record;
    if (done.size < done.add(object).size) deltas.set(object, deltaOf(edit, deltas.get(object)));
  }
  return [...deltas.values()].filter(isChange);
}

function isChange({ values, keys, bytes, types }: Delta): boolean {
  return !!(values.length || keys?.length || bytes?.length || types);
}

function deltaOf(edit: Edit, prior?: Delta): Delta {
  const { object, contents: after } = edit.record;
  const before = prior ? applyDelta(edit.before, prior, true) : edit.before;
  const runs = listRuns(before.values, after.values);
  const delta: Delta = { object, values: runs.some((run) => run[1].some(isLong)) ? runs.flatMap(withTextRuns) : runs };
  if (before.keys !== after.keys) delta.keys = listRuns(before.keys, after.keys);
  if (before.bytes !== after.bytes) delta.bytes = byteRuns(before.bytes!, after.bytes!);
  if (!sameType(before.type, after.type)) delta.types = [before.type, after.type];
  return delta;
}

function listRuns(before: unknown[], after: unknown[]): Run<unknown[]>[] {
  return align(before, after).map(([aStart, aEnd, bStart, bEnd]) => [
    aStart,
    before.slice(aStart, aEnd),
    after.slice(bStart, bEnd),
  ]);
}

function isLong(value: unknown): value is string {
  return typeof value === 'string' && value.length > LONG_STRING;
}

function withTextRuns(run: Run<unknown[]>): ValueRun[] {
  const [at, removed, inserted] = run;
  // Items of unequal runs are paired from the start, which suits an edit beside an added or deleted key.
  const paired = Math.min(removed.length, inserted.length);
  const runs: ValueRun[] = [];
  let done = 0;
  for (let index = 0; index < paired; index++) {
    const [before, after] = [removed[index], inserted[index]];
    if (!isLong(before) || !isLong(after)) continue;
    if (index > done) runs.push([at + done, removed.slice(done, index), inserted.slice(done, index)]);
    runs.push([at + index, textRun(before, after)]);
    done = index + 1;
  }
  if (!done) return [run];
  if (done < removed.length || done < inserted.length)
    runs.push([at + done, removed.slice(done), inserted.slice(done)]);
  return runs;
}

function textRun(before: string, after: string): Run<string> {
  const [start, aEnd, , bEnd] = trim(
    before.length,
    after.length,
    (a, b) => before.charCodeAt(a) === after.charCodeAt(b),
  );
  // A slice would keep its whole string alive.
  const detached = (slice: string): string => JSON.parse(JSON.stringify(slice));
  return [start, detached(before.slice(start, aEnd)), detached(after.slice(start, bEnd))];
}

function byteRuns(before: Uint8Array, after: Uint8Array): Run<string>[] {
  const runs: Run<string>[] = [];
  const common = Math.min(before.length, after.length);
  const add = (start: number, end?: number): unknown =>
    runs.push([start, fromCodes(before.subarray(start, end)), fromCodes(after.subarray(start, end))]);
  for (let start = firstDifference(before, after); start < common;) {
    let end = start + 1;
    for (let index = end; index < common && index < end + RUN_BREAK; index++)
      if (before[index] !== after[index]) end = index + 1;
    add(start, end);
    start = firstDifference(before, after, end);
  }
  if (before.length !== after.length) add(common);
  return runs;
}

/** Thrown where a delta does not fit the contents, which only malformed data can cause. */
export class Misfit extends Error {}

interface Sequence<T> {
  length: number;
  slice(start?: number, end?: number): T;
}

/** The parts of the result, in order. `fits` says whether a run found what it expects. */
function patch<T extends Sequence<T>>(
  sequence: T,
  runs: Run<T>[],
  backward: boolean,
  fits: (found: T, expected: T) => boolean,
): T[] {
  const parts: T[] = [];
  let [done, growth] = [0, 0];
  for (const [at, removed, inserted] of runs) {
    const [old, next] = backward ? [inserted, removed] : [removed, inserted];
    const start = backward ? at + growth : at;
    if (start < done || start + old.length > sequence.length || !fits(sequence.slice(start, start + old.length), old))
      throw new Misfit();
    parts.push(sequence.slice(done, start), next);
    done = start + old.length;
    growth += inserted.length - removed.length;
  }
  parts.push(sequence.slice(done));
  return parts;
}

function patchList(list: unknown[], runs: ValueRun[], backward: boolean, checks: boolean): unknown[] {
  let growth = 0;
  const plainRuns = runs.map((run): Run<unknown[]> => {
    if (!isTextRun(run)) {
      growth += run[2].length - run[1].length;
      return run;
    }
    const text = list[backward ? run[0] + growth : run[0]];
    if (typeof text !== 'string') throw new Misfit();
    const other = patch<string>(text, [run[1]], backward, Object.is).join('');
    return backward ? [run[0], [other], [text]] : [run[0], [text], [other]];
  });
  return patch<unknown[]>(list, plainRuns, backward, checks ? sameList : () => true).flat();
}

function patchBytes(bytes: Uint8Array, runs: Run<string>[], backward: boolean): Uint8Array {
  const decoded = runs.map(([at, removed, inserted]): Run<Uint8Array> => [at, toCodes(removed), toCodes(inserted)]);
  return concatBytes(patch(bytes, decoded, backward, sameBytes));
}

/** With `checksValues`, the values that the delta replaces must be the ones that it names. */
export function applyDelta(contents: Contents, delta: Delta, backward: boolean, checksValues = false): Contents {
  return {
    type: delta.types?.[backward ? 0 : 1] ?? contents.type,
    values: patchList(contents.values, delta.values, backward, checksValues),
    seedLength: contents.seedLength,
    keys: delta.keys ? (patchList(contents.keys, delta.keys, backward, true) as PropertyKey[]) : contents.keys,
    bytes: delta.bytes ? patchBytes(contents.bytes!, delta.bytes, backward) : contents.bytes,
  };
}

/** The values that a delta holds, removed and inserted. */
export function valuesIn({ values }: Delta): unknown[] {
  return values.flatMap((run) => (isTextRun(run) ? run[1].slice(1) : run[1].concat(run[2])));
}
