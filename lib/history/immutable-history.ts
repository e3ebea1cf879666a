import { UndoHistory } from './history.js';
import { ImmutableStore } from './immutable/store.js';
import { readHistoryOptions } from './options.js';
import type { History, HistoryOptions } from './types.js';

/** `createHistory` with `immutable: true`, for bundles that need none of the code for state that is edited in place. */
export function createImmutableHistory<T>(state: T, options: HistoryOptions = {}, owner = 'createHistory'): History<T> {
  return new UndoHistory(new ImmutableStore(state, readHistoryOptions(options, owner)), options);
}
