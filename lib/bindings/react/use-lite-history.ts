import { createHistory, type LiteHistory, type LiteHistoryOptions } from '../../lite/history.js';
import { useHistoryOf, type Offered } from './use-history-of.js';

/**
 * What the lite `useHistory` gives. The functions and `history` are the same at every render.
 * @example
 * const UndoButton = ({ undo }: UseLiteHistoryResult<unknown>) => <button onClick={() => undo()} />;
 */
export interface UseLiteHistoryResult<T> extends Pick<LiteHistory<T>, Offered> {
  /** For all the rest, such as `steps` and `isSaved`. */
  readonly history: LiteHistory<T>;
}

/**
 * State with undo and redo, kept by reference. Both arguments are read at the first render only.
 * @example
 * function Counter() {
 *   const { state, set } = useHistory(0);
 *   return <button onClick={() => set(state + 1)}>{state}</button>;
 * }
 */
export function useHistory<T>(initial: T | (() => T), options?: LiteHistoryOptions): UseLiteHistoryResult<T> {
  return useHistoryOf(initial, (state) => createHistory(state, options));
}
