import { TruecopyError } from '../../support/errors.js';
import { sameBytes } from '../../support/bytes.js';
import type { Type } from '../../strategies/lookup.js';
import { tryOpening } from '../../graph/inspector.js';
import { isTextRun, valuesIn, type Delta, type ValueRun } from './delta.js';
import { Computed } from '../../records/computed.js';
import type { Tracker } from '../../records/tracker.js';
import { hasHiddenState, presentContents } from '../../records/record.js';
import { exportedHistory, type ExportedHistory, type ExportedRecord } from '../export.js';
import type { Steps } from '../store.js';

export function mapRuns(runs: ValueRun[], map: (value: unknown) => unknown): ValueRun[] {
  return runs.map((run) => (isTextRun(run) ? run : [run[0], run[1].map(map), run[2].map(map)]));
}

/** Expects that the tracker has just been scanned in full. */
export function exportHistory(
  tracker: Tracker,
  { entries, position, saved }: Steps<{ deltas: Delta[] }>,
): ExportedHistory {
  const deltas = entries.flatMap((entry) => entry.patch.deltas);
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
  const starts = [tracker.rootBox, ...touched, ...deltas.flatMap(valuesIn)];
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
    deltas: entry.patch.deltas.map((delta) => ({ ...delta, values: mapRuns(delta.values, exported) })),
  }));
  const parts = { position, saved, steps, records, fresh: [...fresh.values()], classes: [...classes.values()] };
  return exportedHistory({ holder: tracker.rootBox, immutable: false, ...parts }, tracker.types);
}
