import { Refusal } from '../../support/errors.js';
import { hasKeyedItems } from '../../strategies/strategy.js';
import { isSparse, propertiesStart, STATE, type Contents } from '../../graph/contents.js';
import { Computed } from '../../records/computed.js';
import { capture, hasHiddenState } from '../../records/record.js';
import { noteCopiedState } from '../../records/restore.js';
import type { Tracker } from '../../records/tracker.js';
import type { ExportedHistory } from '../export.js';
import { applyDelta, Misfit, valuesIn, type Delta } from './delta.js';
import { mapRuns } from './export.js';
import type { DeltaPatch } from './patch-player.js';

/** Fills a new tracker, and gives the patch of each step. Throws a Misfit where they do not fit the state. */
export function loadPatches(
  source: ExportedHistory,
  tracker: Tracker,
  wrap: (value: unknown) => unknown,
): DeltaPatch[] {
  const stands = new Map<unknown, unknown>([[source.holder, tracker.rootBox]]);
  for (const marker of source.fresh) stands.set(marker, new Computed(marker.value, new Set(marker.live)));
  const imported = (value: unknown): unknown => stands.get(value) ?? wrap(value);
  const inspector = tracker.inspect();
  const steps = source.steps.map(({ deltas }) =>
    deltas.map(({ object, values, keys, bytes }) => ({
      object: imported(object) as object,
      values: mapRuns(values, imported),
      keys,
      bytes,
    })),
  );

  try {
    const records = source.records.map(({ object, values, keys, bytes, ignoredKeys }) => {
      const live = imported(object);
      if (!inspector.isMutable(live)) throw new Misfit();
      const own = capture(live, inspector);
      return tracker.add(
        live,
        checked({ ...own, values: values.map(imported), keys, bytes: own.bytes && (bytes ?? own.bytes) }),
        ignoredKeys,
      );
    });
    checkReplay(steps.slice(0, source.position).reverse().flat(), true, tracker);
    checkReplay(steps.slice(source.position).flat(), false, tracker);
    tracker.walk([...records.map(({ object }) => object), ...steps.flat().flatMap(valuesIn)], inspector, () => {});
    tracker.walk([tracker.rootBox], inspector, () => {});
    noteCopiedState(
      records.filter(({ contents }) => hasHiddenState(contents)),
      tracker.inspect(),
    );
  } catch (error) {
    throw error instanceof Refusal ? error.at('import', []) : error;
  }
  return steps.map((deltas) => ({ deltas, time: 0 }));
}

/** Plays the deltas on copies of the records, so that no later undo or redo can meet a step that does not fit. */
function checkReplay(deltas: Delta[], backward: boolean, tracker: Tracker): void {
  const played = new Map<object, Contents>();
  for (const delta of deltas) {
    const contents = played.get(delta.object) ?? tracker.recordOf(delta.object)?.contents;
    if (!contents || (delta.bytes && !contents.bytes)) throw new Misfit();
    const next = checked(applyDelta(contents, delta, backward));
    if (delta.object === tracker.rootBox && (next.values.length !== 1 || next.keys.length)) throw new Misfit();
    played.set(delta.object, next);
  }
}

function checked(contents: Contents): Contents {
  const { type, keys, values, seedLength } = contents;
  const itemCount = propertiesStart(contents) - seedLength;
  const isSound =
    itemCount >= 0 &&
    (type.strategy.read ? !hasKeyedItems(type.strategy) || itemCount % 2 === 0 : itemCount === 0) &&
    new Set(keys).size === keys.length &&
    keys.indexOf(STATE) === (type.spec.read && !type.spec.build ? keys.length - 1 : -1) &&
    (!isSparse(contents) || values[0] === (values[0] as number) >>> 0);
  if (!isSound) throw new Misfit();
  return contents;
}
