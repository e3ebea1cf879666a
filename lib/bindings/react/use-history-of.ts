import { useState, useSyncExternalStore } from 'react';

/** The members of a history that its hook gives directly. */
export type Offered = 'state' | 'update' | 'set' | 'begin' | 'undo' | 'redo' | 'canUndo' | 'canRedo';
type AnyHistory = Record<Offered, unknown> & { revision: number; subscribe(listener: () => void): () => void };
type Result<H extends AnyHistory> = Pick<H, Offered> & { history: H };

/** Makes a history at the first render, and renders again at each of its events. */
export function useHistoryOf<T, H extends AnyHistory>(initial: T | (() => T), create: (state: T) => H): Result<H> {
  const [{ subscribe, getResult }] = useState(() => {
    const history = create(typeof initial === 'function' ? (initial as () => T)() : initial);
    return { subscribe: history.subscribe, getResult: resultsOf(history) };
  });
  return useSyncExternalStore(subscribe, getResult, getResult);
}

/** React takes a new object for a change, so each revision has just one. */
function resultsOf<H extends AnyHistory>(history: H): () => Result<H> {
  const { update, set, begin, undo, redo } = history;
  let result: Result<H>;
  let revision: number | undefined;
  return () => {
    if (revision === history.revision) return result;
    const { state, canUndo, canRedo } = history;
    revision = history.revision;
    return (result = { state, canUndo, canRedo, update, set, begin, undo, redo, history });
  };
}
