import type { TypeOptions } from '../strategies/spec.js';
import type { Selector } from '../graph/patterns.js';
import type { Observable, Step } from '../support/observable.js';
import type { Update } from '../support/writable.js';
import type { KeyOptions } from '../equal/options.js';
import type { Change } from '../diff/change.js';

/**
 * How a history records.
 * @example
 * createHistory({ text: '', cursor: 0 }, { ignore: ['cursor'], maxSteps: 500 });
 */
export interface HistoryOptions extends TypeOptions, KeyOptions {
  /** Never recorded in a step, and left alone by undo. */
  ignore?: Selector;
  /** Default 100; Infinity for no limit. The oldest steps go first, then the furthest redo steps. */
  maxSteps?: number;
  /** Estimated bytes of all steps. The newest step is always kept. */
  maxBytes?: number;
  /** Default 500. Consecutive commits with the same `group`, closer than this, are one step. Undo, redo and markSaved end a group. */
  groupMs?: number;
  /** States are never mutated (React, Redux, Zustand): they are kept by reference and arrive through `set`. */
  immutable?: boolean;
  /**
   * For immutable states: this package's `produce`, or immer's. `update(edit)` is then `set(produce(state, edit))`,
   * at the cost of the edit and under that function's rules. Without it, the edit gets an ordinary copy of the state.
   */
  produce?: Producer;
}

export type Producer = <T>(base: T, edit: (value: T) => void) => T;

/**
 * What to keep with a step, and how to record it.
 * @example
 * createHistory({ text: '' }).update((state) => void (state.text = 'a'), { label: 'Type', group: 'typing' });
 */
export interface StepOptions {
  label?: string;
  /** Anything to keep with the step, such as the selection. */
  meta?: unknown;
  /** A group keeps its first label and meta, and its last time. */
  group?: string;
  /** Default Date.now(). */
  time?: number;
  /** Only these objects and what they hold were edited: skips the rest. A later full commit catches what was missed. */
  within?: readonly object[];
  /** Like `within`, for graphs with parent pointers: these objects alone, and the new objects that they hold. */
  only?: readonly object[];
  /**
   * False for a change from a server or another user. It makes no step and keeps redo, and every later undo,
   * redo and cancel leaves it in place. Where it changed or removed the very thing that a step did, it wins.
   */
  undoable?: boolean;
}

/**
 * A step that `begin` has opened. Once it has ended, in whatever way, both methods do nothing. They are bound.
 * @example
 * const drag: OpenStep = createHistory({ x: 0 }).begin({ label: 'Move' });
 * drag.cancel();
 */
export interface OpenStep {
  /** All edits, commits and updates since `begin` become one step. Gives whether there were any. */
  commit(): boolean;
  /** Takes them back. Steps and redo are as before `begin`, and remote changes stay. */
  cancel(): void;
}

/**
 * What a listener of a history hears.
 * @example
 * createHistory({ x: 0 }).subscribe((event: HistoryEvent) => console.log(event.type, event.changes()));
 */
export interface HistoryEvent {
  type: 'commit' | 'undo' | 'redo' | 'clear' | 'save';
  /** On the 'commit' of a remote change. */
  undoable?: false;
  /** On the 'undo' that cancels an open step. */
  cancelled?: true;
  /** For a move over several steps, the last of them. */
  step?: Step;
  /** What the event did to the state, in the form of `diff`. Call it before the listener returns. */
  changes(): Change[];
}

/**
 * Undo and redo for one value. A step records identity and order as well as content. A boolean result says
 * whether anything changed, or for undo and redo whether the position moved. No edit is lost: whatever moves,
 * replaces, marks or exports the state first commits pending edits. `canUndo`, `canRedo` and `isSaved` speak of
 * committed steps.
 * @example
 * const history: History<string[]> = createHistory(['a']);
 * history.update((list) => void list.push('b'));
 * history.undo();
 */
export interface History<T> extends Observable<HistoryEvent['type']> {
  /** The live value itself, not a copy or a proxy. */
  readonly state: T;
  /** Records whatever was edited since the last step. */
  commit(options?: StepOptions): boolean;
  /** Edits and commits; rolls back and rethrows if `edit` throws. Nested updates are one step. An async `edit` is refused. */
  update: Update<T, StepOptions, boolean>;
  /** Replaces the root. A function is an updater, as in React: it gets the present state and gives the next. */
  // Typed as a method, the updater lets a history pass for that of a wider type.
  set(state: T | { updater(state: T): T }['updater'], options?: StepOptions): boolean;
  /** Opens a step that lasts across events and awaits, such as a drag. An undo, a redo or the next `begin` commits it. */
  begin(options?: StepOptions): OpenStep;
  /** An event as the argument is ignored, so both can be an `onClick`. */
  undo(count?: number | object): boolean;
  redo(count?: number | object): boolean;
  /** Undoes or redoes until `position` steps are applied. */
  goTo(position: number): boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly steps: readonly Step[];
  /** How many of `steps` are applied. */
  readonly position: number;
  markSaved(): void;
  /** Whether the present step is the one that was marked (at first, the start). Remote changes do not count. */
  readonly isSaved: boolean;
  /** Forgets the steps and keeps the state. */
  clear(): void;
  /** A copy of state and steps as one graph, for `serialize` and `importHistory`. */
  export(): unknown;
  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: HistoryEvent) => void): () => void;
}
