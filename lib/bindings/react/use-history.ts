import { useState, useSyncExternalStore } from 'react';
import { badOption } from '../../support/errors.js';
import { UndoHistory } from '../../history/history.js';
import { updateDrafts } from '../../history/immutable/update-drafts.js';
import { ImmutableStore } from '../../history/immutable/store.js';
import { chooseUpdater } from '../../history/immutable/updater.js';
import { readHistoryOptions } from '../../history/options.js';
import type { History, HistoryOptions } from '../../history/types.js';

/**
 * What `useHistory` gives. The functions and `history` are the same at every render.
 * @example
 * const UndoButton = ({ undo, canUndo }: UseHistoryResult<unknown>) => (
 *   <button onClick={() => undo()} disabled={!canUndo} />
 * );
 */
export interface UseHistoryResult<T> extends Pick<
  History<T>,
  'state' | 'update' | 'set' | 'begin' | 'undo' | 'redo' | 'canUndo' | 'canRedo'
> {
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
  const [{ subscribe, getResult }] = useState(() => {
    if (options?.immutable === false) badOption('useHistory keeps immutable states. Leave "immutable" out.');
    const state = typeof initial === 'function' ? (initial as () => T)() : initial;
    // Not through `createHistory`, which would bundle the code for state that is edited in place.
    const settings = readHistoryOptions(options, 'useHistory');
    const updater = chooseUpdater(options.produce, updateDrafts);
    const history: History<T> = new UndoHistory(new ImmutableStore(state, settings, updater), options);
    return { subscribe: history.subscribe, getResult: resultsOf(history) };
  });
  return useSyncExternalStore(subscribe, getResult, getResult);
}

/** React takes a new object for a change, so each revision has just one. */
function resultsOf<T>(history: History<T>): () => UseHistoryResult<T> {
  const { update, set, begin, undo, redo } = history;
  let result: UseHistoryResult<T>;
  let revision: number | undefined;
  return () => {
    if (revision === history.revision) return result;
    const { state, canUndo, canRedo } = history;
    revision = history.revision;
    return (result = { state, canUndo, canRedo, update, set, begin, undo, redo, history });
  };
}
