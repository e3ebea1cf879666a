import { badOption } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { ImmutableStore, type StatePatch } from './immutable/store.js';
import { updateCopy } from './immutable/update-copy.js';
import { chooseUpdater } from './immutable/updater.js';
import { applyDelta, isTextRun, Misfit } from './in-place/delta.js';
import { loadPatches } from './in-place/import.js';
import { InPlaceStore } from './in-place/store.js';
import { RemoteRecords } from './remote/records.js';
import { RemoteStates } from './remote/states.js';
import { checkExport, corruptHistory } from './export-schema.js';
import type { ExportedHistory } from './export.js';
import { UndoHistory } from './history.js';
import { readHistoryOptions, refuseProducer } from './options.js';
import type { Store } from './store.js';
import { DEFAULT_MAX_STEPS, makeStep } from './timeline.js';
import type { History, HistoryOptions } from './types.js';

/**
 * The options of `createHistory`. Give the same `types` and `ignore` as the exported history had.
 * Without `maxSteps`, the limit is 100 or the number of exported steps, whichever is more.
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
  const settings = readHistoryOptions(options, 'importHistory', { wrap: 'function' });
  const { types } = settings;
  const source = isolatedCopy(checkExport(data), types);
  if ((options.immutable ?? source.immutable) !== source.immutable)
    badOption(`The history was recorded with immutable: ${source.immutable}. Leave that option out.`);
  if (!source.immutable) refuseProducer(options);
  const wrap = (value: unknown): unknown =>
    options.wrap && isObject(value) && !types.of(value).opaque ? options.wrap(value) : value;
  const state = wrap(source.holder[0]);
  if (!source.classes.every((entry) => isSameClass(entry, types))) {
    const saved = source.saved === source.position ? 0 : -1;
    Object.assign(source, { steps: [], records: [], fresh: [], position: 0, saved });
  }

  const open = <Edit, Patch>(store: Store<Edit, Patch>, patches: Patch[]): History<T> => {
    const { maxSteps = Math.max(DEFAULT_MAX_STEPS, patches.length) } = options;
    const history = new UndoHistory<T, Edit, Patch>(store, { ...options, maxSteps });
    const { timeline } = history;
    const entries = source.steps.map(({ label, meta, time }, index) => ({
      step: makeStep(label, meta, time),
      patch: patches[index],
      bytes: timeline.maxBytes < Infinity ? store.bytesOf!(patches[index]) : 0,
    }));
    timeline.load(entries, source.position, source.saved);
    return history;
  };
  try {
    if (source.immutable) {
      const updater = chooseUpdater(options.produce, updateCopy);
      return open(
        new ImmutableStore(state, settings, updater, new RemoteStates(settings)),
        statePatches(source, wrap, types),
      );
    }
    const store = new InPlaceStore(state, settings, (tracker) => new RemoteRecords(tracker, settings));
    return open(store, loadPatches(source, store.tracker, wrap));
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    return corruptHistory(
      'its steps do not fit its state, as happens if it was stored with places omitted that it does not ignore',
    );
  }
}

function isSameClass([instance, name, version]: ExportedHistory['classes'][number], types: TypeLookup): boolean {
  if (!isObject(instance)) return false;
  const type = types.of(instance);
  return (type.name === name || !!type.spec.aliases?.includes(name)) && (type.spec.version ?? 0) === version;
}

/** A step of an immutable history replaces the holder's one value, or edits it where it is a long string. */
function statePatches(source: ExportedHistory, wrap: (value: unknown) => unknown, types: TypeLookup): StatePatch[] {
  const { holder, steps, position } = source;
  const patches: StatePatch[] = [];
  for (const backward of [true, false]) {
    let [state] = holder;
    for (let index = backward ? position - 1 : position; steps[index]; index += backward ? -1 : 1) {
      const from = state;
      for (const delta of steps[index].deltas) {
        const [run, ...others] = delta.values;
        if (delta.object !== holder || !run || run[0] || others.length) throw new Misfit();
        // A state takes on ignored values between steps, so it need not be the one that the step names.
        const { values } = isTextRun(run)
          ? applyDelta(
              { type: types.of(holder), values: [state], seedLength: 0, keys: [] },
              { object: holder, values: [run] },
              backward,
            )
          : { values: run[backward ? 1 : 2] };
        if (values.length !== 1) throw new Misfit();
        [state] = values;
      }
      const [before, after] = (backward ? [state, from] : [from, state]).map(wrap);
      patches[index] = { before, after, time: 0 };
    }
  }
  return patches;
}
