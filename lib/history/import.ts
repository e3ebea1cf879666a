import { badOption, Refusal } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { isSparse, propertiesStart, STATE, type Contents } from '../graph/contents.js';
import { CompareSettings } from '../equal/options.js';
import { applyDelta, Misfit, valuesIn, type Delta } from './delta.js';
import { Computed } from '../records/computed.js';
import { mapRuns, type ExportedHistory } from './export.js';
import { checkExport, corruptHistory } from './export-schema.js';
import type { History, HistoryOptions } from './types.js';
import { HISTORY_RULES, makeStep, UndoHistory } from './history.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import type { Tracker } from '../records/tracker.js';
import { capture, hasHiddenState } from '../records/record.js';
import { noteCopiedState } from '../records/restore.js';
import { stepBytes } from './step-size.js';
import type { Timeline } from './timeline.js';

/**
 * The options of `createHistory`. Give the same `types` and `ignore` as the exported history had.
 * @example
 * const options: ImportOptions = { maxSteps: 20 };
 */
export interface ImportOptions extends HistoryOptions {
  /** Vue's `reactive`, or any function that gives the same proxy for an object each time. Undo writes through its results. */
  wrap?(object: object): object;
}

/**
 * Takes what `export` gave, usually after a trip through `serialize`. Steps recorded under another
 * version of a class cannot be replayed on migrated objects: the state is kept and the steps are dropped.
 * @example
 * const history = createHistory({ count: 0 });
 * history.update((state) => void state.count++);
 * const again = importHistory<{ count: number }>(history.export());
 * again.undo();
 */
export function importHistory<T>(data: unknown, options: ImportOptions = {}): History<T> {
  const settings = new CompareSettings(options, 'importHistory', { ...HISTORY_RULES, wrap: 'function' }, true);
  const { types } = settings;
  const source = isolatedCopy(checkExport(data), types);
  const { immutable } = source;
  if ((options.immutable ?? immutable) !== immutable)
    badOption(`The history was recorded with immutable: ${immutable}. Leave that option out.`);
  const wrap = (value: unknown): unknown =>
    options.wrap && isObject(value) && !types.of(value).opaque ? options.wrap(value) : value;

  const history = new UndoHistory(wrap(source.holder[0]) as T, settings, { ...options, immutable });
  const { tracker, timeline } = history;
  if (source.classes.every((entry) => isSameClass(entry, types))) loadSteps(source, tracker, timeline, wrap);
  else {
    tracker.scan();
    timeline.saved = source.saved === source.position ? 0 : -1;
  }
  return history;
}

function isSameClass([instance, name, version]: ExportedHistory['classes'][number], types: TypeLookup): boolean {
  if (!isObject(instance)) return false;
  const type = types.of(instance);
  return (type.name === name || !!type.spec.aliases?.includes(name)) && (type.spec.version ?? 0) === version;
}

function loadSteps(
  source: ExportedHistory,
  tracker: Tracker,
  timeline: Timeline,
  wrap: (value: unknown) => unknown,
): void {
  const stands = new Map<unknown, unknown>([[source.holder, tracker.holder]]);
  for (const marker of source.fresh) stands.set(marker, new Computed(marker.value, new Set(marker.live)));
  const imported = (value: unknown): unknown => stands.get(value) ?? wrap(value);
  const inspector = tracker.inspect();

  timeline.entries = source.steps.map(({ label, meta, time, deltas }) => ({
    step: makeStep(label, meta, time),
    deltas: deltas.map(({ object, values, keys, bytes }) => ({
      object: imported(object) as object,
      values: mapRuns(values, imported),
      keys,
      bytes,
    })),
    bytes: 0,
  }));
  timeline.position = source.position;
  timeline.saved = source.saved;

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
    const deltasOf = (start: number, end?: number): Delta[][] =>
      timeline.entries.slice(start, end).map((entry) => entry.deltas);
    checkReplay(deltasOf(0, source.position).reverse().flat(), true, tracker);
    checkReplay(deltasOf(source.position).flat(), false, tracker);
    if (!tracker.shallow)
      tracker.walk(
        [...records.map(({ object }) => object), ...deltasOf(0).flat().flatMap(valuesIn)],
        inspector,
        () => {},
      );
    tracker.walk([tracker.holder], inspector, () => {});
    noteCopiedState(
      records.filter(({ contents }) => hasHiddenState(contents)),
      tracker.inspect(),
    );
  } catch (error) {
    if (error instanceof Refusal) throw error.at('import', []);
    if (error instanceof Misfit)
      corruptHistory(
        'its steps do not fit its state, as happens if it was stored with places omitted that it does not ignore',
      );
    throw error;
  }

  if (timeline.maxBytes < Infinity)
    for (const entry of timeline.entries) entry.bytes = stepBytes(entry.deltas, tracker);
  timeline.enforceLimits();
}

/** Winds copies of the records to one end, so that no later undo or redo can meet a step that does not fit. */
function checkReplay(deltas: Delta[], backward: boolean, tracker: Tracker): void {
  const wound = new Map<object, Contents>();
  for (const delta of deltas) {
    const contents = wound.get(delta.object) ?? tracker.recordOf(delta.object)?.contents;
    if (!contents || (delta.bytes && !contents.bytes)) throw new Misfit();
    // An immutable state takes on ignored values between steps, so it need not be the one that a step names.
    const next = checked(applyDelta(contents, delta, backward, !tracker.shallow));
    if (delta.object === tracker.holder && (next.values.length !== 1 || next.keys.length)) throw new Misfit();
    wound.set(delta.object, next);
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
