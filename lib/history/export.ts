// Version 1 of an exported history, which docs/history-format.md describes. Every later release must open it.
import { TruecopyError } from '../support/errors.js';
import { sameBytes } from '../support/bytes.js';
import type { Type } from '../strategies/lookup.js';
import { tryOpening } from '../graph/inspector.js';
import { isTextRun, valuesIn, type Delta, type ValueRun } from './delta.js';
import { Computed } from '../records/computed.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import type { Tracker } from '../records/tracker.js';
import { hasHiddenState, presentContents } from '../records/record.js';
import type { Timeline } from './timeline.js';

export const EXPORT_FORMAT = 'truecopy.history';
export const EXPORT_VERSION = 1;

export interface ExportedRecord {
  object: object;
  values: unknown[];
  keys: PropertyKey[];
  /** Only where they are not the object's own. */
  bytes?: Uint8Array;
  ignoredKeys?: unknown[];
}

export interface ExportedHistory {
  format: typeof EXPORT_FORMAT;
  version: number;
  immutable: boolean;
  /** The state, in the list that steps refer to. */
  holder: [unknown];
  position: number;
  saved: number;
  steps: { label?: string; meta?: unknown; time: number; deltas: Omit<Delta, 'types'>[] }[];
  /** The records that cannot be read off their objects. */
  records: ExportedRecord[];
  /** Wherever one of these stands as a value, it is a Computed. */
  fresh: { value: unknown; live: object[] }[];
  classes: [instance: object, name: string, version: number][];
}

export function mapRuns(runs: ValueRun[], map: (value: unknown) => unknown): ValueRun[] {
  return runs.map((run) => (isTextRun(run) ? run : [run[0], run[1].map(map), run[2].map(map)]));
}

/** Expects that the tracker has just been scanned in full. */
export function exportHistory(tracker: Tracker, { entries, position, saved }: Timeline): ExportedHistory {
  const deltas = entries.flatMap((entry) => entry.deltas);
  if (deltas.some((delta) => delta.types)) {
    throw new TruecopyError(
      'UNCOPYABLE',
      'Cannot export a step that changes the prototype of an object. Call clear() first.',
    );
  }
  const fresh = new Map<Computed, ExportedHistory['fresh'][number]>();
  const exported = (value: unknown): unknown => {
    if (!(value instanceof Computed)) return value;
    if (!fresh.has(value)) fresh.set(value, { value: value.value, live: [...value.live] });
    return fresh.get(value);
  };

  const inspector = tracker.inspect();
  const touched = new Set(deltas.map((delta) => delta.object));
  const records: ExportedRecord[] = [];
  const classes = new Map<Type, ExportedHistory['classes'][number]>();
  const starts = tracker.shallow ? [tracker.holder] : [tracker.holder, ...touched, ...deltas.flatMap(valuesIn)];
  tracker.walk(starts, inspector, (record) => {
    const { object, contents, ignoredKeys } = record;
    const { type, values, keys, bytes } = contents;
    if (type.name && (type.prototype || type.spec.version))
      classes.set(type, [object, type.name, type.spec.version ?? 0]);
    const isEvident = !touched.has(object) && !hasHiddenState(contents) && (!ignoredKeys || inspector.hiddenIn(object));
    if (
      isEvident &&
      !values.some((value) => value instanceof Computed) &&
      presentContents(record, inspector) === contents
    )
      return;
    const hasOwnBytes =
      !bytes || sameBytes(bytes, tryOpening(object, tracker.types, () => inspector.whole(object))?.bytes);
    records.push({
      object,
      values: values.map(exported),
      keys: [...keys],
      ...(!hasOwnBytes && { bytes }),
      ...(ignoredKeys && { ignoredKeys }),
    });
  });

  const steps = entries.map((entry) => ({
    ...entry.step,
    deltas: entry.deltas.map((delta) => ({ ...delta, values: mapRuns(delta.values, exported) })),
  }));
  const { holder, shallow: immutable } = tracker;
  const history = {
    holder,
    immutable,
    position,
    saved,
    steps,
    records,
    fresh: [...fresh.values()],
    classes: [...classes.values()],
  };
  return isolatedCopy({ format: EXPORT_FORMAT, version: EXPORT_VERSION, ...history }, tracker.types);
}
