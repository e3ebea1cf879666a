// The difference between two records of one object, trimmed to the runs that changed. It can be applied both ways.
// From [a, b, c] to [a, x, y, c] it is the one run [1, [b], [x, y]].
import { align, trim } from '../../support/align.js';
import { concatBytes, firstDifference, fromCodes, sameBytes, toCodes } from '../../support/bytes.js';
import { sameList } from '../../support/objects.js';
import { sameType, type Type } from '../../strategies/lookup.js';
import type { Contents } from '../../graph/contents.js';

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
/** Up to this many runs and values, splicing a list is quicker than building it anew. */
const FEW = 64;
/** Equal bytes that it takes to end a run, which has a cost of its own. */
const RUN_BREAK = 48;

export function isTextRun(run: ValueRun): run is TextRun {
  return run.length === 2;
}

/** Undefined where nothing differs. */
export function deltaOf(object: object, before: Contents, after: Contents): Delta | undefined {
  const runs = listRuns(before.values, after.values);
  const delta: Delta = { object, values: runs.some((run) => run[1].some(isLong)) ? runs.flatMap(withTextRuns) : runs };
  if (before.keys !== after.keys && !sameList(before.keys, after.keys)) delta.keys = listRuns(before.keys, after.keys);
  if (before.bytes !== after.bytes && !sameBytes(before.bytes, after.bytes))
    delta.bytes = byteRuns(before.bytes!, after.bytes!);
  if (!sameType(before.type, after.type)) delta.types = [before.type, after.type];
  return runs.length || delta.keys || delta.bytes || delta.types ? delta : undefined;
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

/** With each text run as a run that replaces the whole string. */
function plainRuns(list: unknown[], runs: ValueRun[], backward: boolean): Run<unknown[]>[] {
  let growth = 0;
  return runs.map((run): Run<unknown[]> => {
    if (!isTextRun(run)) {
      growth += run[2].length - run[1].length;
      return run;
    }
    const text = list[backward ? run[0] + growth : run[0]];
    if (typeof text !== 'string') throw new Misfit();
    const other = patch<string>(text, [run[1]], backward, Object.is).join('');
    return backward ? [run[0], [other], [text]] : [run[0], [text], [other]];
  });
}

function patchList(list: unknown[], runs: ValueRun[], backward: boolean, isOwned?: boolean): unknown[] {
  const plain = plainRuns(list, runs, backward);
  if (!isOwned || plain.length > FEW || plain.some((run) => run[1].length + run[2].length > FEW)) {
    const patched: unknown[] = [];
    for (const part of patch<unknown[]>(list, plain, backward, sameList)) for (const value of part) patched.push(value);
    return patched;
  }
  // A run counts from the start of the earlier list, so it must find the runs before it as they were there.
  for (const [at, removed, inserted] of backward ? plain : [...plain].reverse())
    list.splice(at, (backward ? inserted : removed).length, ...(backward ? removed : inserted));
  return list;
}

function patchBytes(bytes: Uint8Array, runs: Run<string>[], backward: boolean, isOwned?: boolean): Uint8Array {
  const decoded = runs.map(([at, removed, inserted]): Run<Uint8Array> => [at, toCodes(removed), toCodes(inserted)]);
  if (!isOwned || decoded.some((run) => run[1].length !== run[2].length))
    return concatBytes(patch(bytes, decoded, backward, sameBytes));
  for (const [at, removed, inserted] of decoded) bytes.set(backward ? removed : inserted, at);
  return bytes;
}

/**
 * The lists and bytes in `owned` are changed in place, and those that it makes are added.
 * That way a jump over many steps copies each object once.
 */
export function applyDelta(contents: Contents, delta: Delta, backward: boolean, owned?: WeakSet<object>): Contents {
  let { values, keys, bytes } = contents;
  values = patchList(values, delta.values, backward, owned?.has(values));
  owned?.add(values);
  if (delta.keys) {
    keys = patchList(keys, delta.keys, backward, owned?.has(keys)) as PropertyKey[];
    owned?.add(keys);
  }
  if (delta.bytes) {
    bytes = patchBytes(bytes!, delta.bytes, backward, owned?.has(bytes!));
    owned?.add(bytes);
  }
  return {
    type: delta.types?.[backward ? 0 : 1] ?? contents.type,
    values,
    seedLength: contents.seedLength,
    keys,
    bytes,
  };
}

/** The values that a delta holds, removed and inserted. */
export function valuesIn({ values }: Delta): unknown[] {
  return values.flatMap((run) => (isTextRun(run) ? run[1].slice(1) : run[1].concat(run[2])));
}
