import { badOption } from '../../support/errors.js';
import { UndoHistory } from '../../history/history.js';
import { ImmutableStore } from '../../history/immutable/store.js';
import { updateDrafts } from '../../history/immutable/update-drafts.js';
import { chooseUpdater } from '../../history/immutable/updater.js';
import { readHistoryOptions } from '../../history/options.js';
import { RemoteStates } from '../../history/remote/states.js';
import type { History, HistoryOptions } from '../../history/types.js';
import { useHistoryOf, type Offered } from './use-history-of.js';

/**
 * What `useHistory` gives. The functions and `history` are the same at every render.
 * @example
 * const UndoButton = ({ undo, canUndo }: UseHistoryResult<unknown>) => (
 *   <button onClick={() => undo()} disabled={!canUndo} />
 * );
 */
export interface UseHistoryResult<T> extends Pick<History<T>, Offered> {
  /** For all the rest, such as `steps`, `isSaved` and `export`. The component renders again at each of its events. */
  readonly history: History<T>;
}

/**
 * State with undo and redo. Each change gives a new state, in which the unchanged parts keep their identity.
 * Both arguments are read at the first render only.
 * @example
 * function Counter() {
 *   const { state, update } = useHistory({ count: 0 });
 *   return <button onClick={() => update((next) => void next.count++)}>{state.count}</button>;
 * }
 */
export function useHistory<T>(initial: T | (() => T), options: HistoryOptions = {}): UseHistoryResult<T> {
  return useHistoryOf(initial, (state, renderAgain): History<T> => {
    if (options?.immutable === false) badOption('useHistory keeps immutable states. Leave "immutable" out.');
    // Not through `createHistory`, which would bundle the code for state that is edited in place.
    const settings = readHistoryOptions(options, 'useHistory');
    const updater = chooseUpdater(options.produce, updateDrafts);
    const store = new ImmutableStore(state, settings, updater, new RemoteStates(settings));
    store.onIgnoredChange = renderAgain;
    return new UndoHistory(store, options);
  });
}
