import { useState, useSyncExternalStore } from 'react';

/** The members of a history that its hook gives directly. */
export type Offered = 'state' | 'update' | 'set' | 'begin' | 'undo' | 'redo' | 'canUndo' | 'canRedo';
type AnyHistory = Record<Offered, unknown> & { revision: number; subscribe(listener: () => void): () => void };
type Result<H extends AnyHistory> = Pick<H, Offered> & { history: H };

/** Makes a history at the first render, and renders again at each of its events, or when `create` asks for it. */
export function useHistoryOf<T, H extends AnyHistory>(
  initial: T | (() => T),
  create: (state: T, renderAgain: () => void) => H,
): Result<H> {
  const [{ subscribe, getResult }] = useState(() =>
    externalStore<H>((renderAgain) =>
      create(typeof initial === 'function' ? (initial as () => T)() : initial, renderAgain),
    ),
  );
  return useSyncExternalStore(subscribe, getResult, getResult);
}

/** React takes a new object for a change, so each revision has just one result. */
function externalStore<H extends AnyHistory>(
  create: (renderAgain: () => void) => H,
): { subscribe: H['subscribe']; getResult(): Result<H> } {
  let onChange: (() => void) | undefined;
  let result: Result<H>;
  let revision: number | undefined;
  const history = create(() => {
    revision = undefined;
    onChange?.();
  });
  const { update, set, begin, undo, redo } = history;
  return {
    subscribe: (listener) => history.subscribe((onChange = listener)),
    getResult() {
      if (revision === history.revision) return result;
      const { state, canUndo, canRedo } = history;
      revision = history.revision;
      return (result = { state, canUndo, canRedo, update, set, begin, undo, redo, history });
    },
  };
}
