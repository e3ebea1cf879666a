import { ImmutableStore } from './immutable/store.js';
import { updateCopy } from './immutable/update-copy.js';
import { chooseUpdater } from './immutable/updater.js';
import { InPlaceStore } from './in-place/store.js';
import { RemoteRecords } from './remote/records.js';
import { RemoteStates } from './remote/states.js';
import { UndoHistory } from './history.js';
import { readHistoryOptions, refuseProducer } from './options.js';
import type { History, HistoryOptions } from './types.js';

/**
 * Undo and redo for an ordinary mutable value: edit it as usual, then `commit`.
 * @example
 * const drawing = { shapes: [{ x: 0 }] };
 * const history = createHistory(drawing);
 * drawing.shapes[0].x = 10;
 * history.commit({ label: 'Move' });
 * history.undo(); // drawing.shapes[0].x is 0 again
 */
export function createHistory<T>(state: T, options: HistoryOptions = {}): History<T> {
  const settings = readHistoryOptions(options, 'createHistory');
  if (options.immutable) {
    const updater = chooseUpdater(options.produce, updateCopy);
    return new UndoHistory(new ImmutableStore(state, settings, updater, new RemoteStates(settings)), options);
  }
  refuseProducer(options);
  const store = new InPlaceStore(state, settings, (tracker) => new RemoteRecords(tracker, settings));
  store.scan({});
  return new UndoHistory(store, options);
}
