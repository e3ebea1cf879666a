// The history's shell over a store that compares states by identity.
import { badOption } from '../support/errors.js';
import { lastOf } from '../support/objects.js';
import type { Observable } from '../support/observable.js';
import { checkOptions } from '../support/options.js';
import { runEdit } from '../support/edit-function.js';
import type { Update } from '../support/writable.js';
import { checkLimits } from '../history/checks.js';
import { UndoHistory } from '../history/history.js';
import type { Move, Store } from '../history/store.js';
import type { History, HistoryEvent, HistoryOptions, OpenStep, StepOptions } from '../history/types.js';

/**
 * How a lite history records. Its `update` needs `produce`, such as immer's or the full entry's.
 * @example
 * const options: LiteHistoryOptions = { maxSteps: 500 };
 */
export type LiteHistoryOptions = Pick<HistoryOptions, 'maxSteps' | 'groupMs' | 'produce'>;

type LiteStepOptions = Pick<StepOptions, 'label' | 'meta' | 'group' | 'time'>;
type Shared =
  'state' | 'undo' | 'redo' | 'goTo' | 'canUndo' | 'canRedo' | 'steps' | 'position' | 'markSaved' | 'isSaved' | 'clear';

/**
 * A history without remote changes, `changes()` and `export`.
 * @example
 * const history: LiteHistory<string> = createHistory('a');
 */
export interface LiteHistory<T> extends Pick<History<T>, Shared>, Observable<HistoryEvent['type']> {
  /** Another object than the present state makes a step, whatever it holds. A function is an updater. */
  set(state: T | { updater(state: T): T }['updater'], options?: LiteStepOptions): boolean;
  /** Does `set(produce(state, edit))`. */
  update: Update<T, LiteStepOptions, boolean>;
  /** Opens a step that lasts across events, such as a drag. */
  begin(options?: LiteStepOptions): OpenStep;
  /** Returns the function that unsubscribes. */
  subscribe(listener: (event: Pick<HistoryEvent, 'type' | 'step' | 'cancelled'>) => void): () => void;
}

/** Serves as an edit and as a patch. */
type Transition = [before: unknown, after: unknown];

const FULL_OPTIONS = ['types', 'ignore', 'key', 'maxBytes', 'immutable'] as const;

function refuse(feature: string): never {
  badOption(`truecopy/lite has no ${feature}. Import from "truecopy".`);
}

class ReferenceStore implements Store<Transition, Transition> {
  #scanned: unknown;

  constructor(
    public state: unknown,
    private readonly produce: LiteHistoryOptions['produce'],
  ) {
    this.#scanned = state;
  }

  scan(): Transition[] {
    const before = this.#scanned;
    this.#scanned = this.state;
    return Object.is(before, this.state) ? [] : [[before, this.state]];
  }

  edit(edit: (state: never) => unknown): Transition[] {
    const { state, produce = refuse('update without the option "produce"') } = this;
    const next = produce(state, (value) => runEdit(edit, value as never));
    if (!Object.is(this.state, state))
      badOption('An edit cannot call update or set. Change the state that it is given.');
    this.state = next;
    return this.scan();
  }

  replace(state: unknown): void {
    this.state = state;
  }

  rollBack(edits: Transition[]): void {
    this.state = this.#scanned = edits.length ? edits[0][0] : this.#scanned;
  }

  isChange([[before]]: Transition[]): boolean {
    return !Object.is(before, this.state);
  }

  record([first]: Transition[], onto = first): Transition | undefined {
    return this.isChange([onto]) ? [onto[0], this.state] : undefined;
  }

  move(patches: Transition[], backward: boolean): Move<Transition, Transition> {
    this.state = lastOf(patches)![backward ? 0 : 1];
    return { patches, edits: this.scan() };
  }

  checkStep({ undoable }: StepOptions): void {
    if (undoable === false) refuse('remote changes');
  }

  changesOf(): never {
    refuse('changes()');
  }

  export(): never {
    refuse('export()');
  }
}

/**
 * Undo and redo for immutable states, which it keeps by reference.
 * @example
 * const history = createHistory({ count: 0 });
 * history.set({ count: 1 });
 * history.undo();
 * history.state.count; // => 0
 */
export function createHistory<T>(state: T, options: LiteHistoryOptions = {}): LiteHistory<T> {
  for (const name of FULL_OPTIONS) if ((options as HistoryOptions)?.[name] !== undefined) refuse(`option "${name}"`);
  checkOptions(options, { maxSteps: 'number', groupMs: 'number', produce: 'function' }, 'createHistory');
  checkLimits(options);
  return new UndoHistory<T, Transition, Transition>(new ReferenceStore(state, options.produce), options);
}
