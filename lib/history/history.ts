// Undo without snapshots or patches. The tracker knows each object as it was last committed, and a step
// holds the differences. Undo winds the records back, and then writes them into the same objects.
import { lastOf } from '../support/objects.js';
import { badOption, TruecopyError } from '../support/errors.js';
import { checkCount, checkOptions, type Rules } from '../support/options.js';
import { TYPES_RULE } from '../strategies/spec.js';
import { SELECTOR_RULE } from '../graph/patterns.js';
import { reviveAffected } from '../graph/reach.js';
import { equalUnder } from '../equal/deep-equal.js';
import { CompareSettings } from '../equal/options.js';
import { applyDelta, mergeDeltas, type Delta } from './delta.js';
import { refuseNewState, runEdit } from '../structural/edit-function.js';
import { exportHistory } from './export.js';
import type { History, HistoryOptions, StepOptions } from './types.js';
import { carryIgnored } from '../records/displaced.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { Tracker, type Edit } from '../records/tracker.js';
import { Emitter, type Step } from '../support/observable.js';
import { stepBytes } from './step-size.js';
import { shareEqualParts } from '../structural/structural-copy.js';
import { Timeline } from './timeline.js';

export const HISTORY_RULES: Rules = {
  types: TYPES_RULE,
  ignore: SELECTOR_RULE,
  maxSteps: 'number',
  maxBytes: 'number',
  groupMs: 'number',
  immutable: 'boolean',
};
const STEP_RULES: Rules = { label: 'string', meta: 'any', group: 'string', time: 'number', within: 'array' };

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
  const history = new UndoHistory(state, new CompareSettings(options, 'createHistory', HISTORY_RULES, true), options);
  history.tracker.scan();
  return history;
}

export class UndoHistory<T> extends Emitter<'commit' | 'undo' | 'redo' | 'clear' | 'save'> implements History<T> {
  readonly tracker: Tracker;
  readonly timeline: Timeline;
  readonly #settings: CompareSettings;
  readonly #groupMs: number;
  /** The group that the last step still belongs to. */
  #group?: string;
  /** While an update runs: what its nested updates have recorded. */
  #openEdits?: Edit[];
  /** Watchers run during an undo, and must not record it. */
  #isRestoring = false;

  constructor(
    state: T,
    settings: CompareSettings,
    { maxSteps = 100, maxBytes = Infinity, groupMs = 500, immutable }: HistoryOptions,
  ) {
    super();
    checkCount(maxSteps, 'maxSteps');
    for (const [name, value] of Object.entries({ maxBytes, groupMs })) checkCount(Math.floor(value), name);
    this.#settings = settings;
    this.#groupMs = groupMs;
    this.tracker = new Tracker(state, settings, immutable);
    this.timeline = new Timeline(maxSteps, maxBytes);
  }

  get state(): T {
    return this.tracker.holder[0] as T;
  }

  get steps(): readonly Step[] {
    return this.timeline.steps;
  }

  get position(): number {
    return this.timeline.position;
  }

  get canUndo(): boolean {
    return this.position > 0;
  }

  get canRedo(): boolean {
    return this.position < this.timeline.entries.length;
  }

  get isSaved(): boolean {
    return this.position === this.timeline.saved;
  }

  get #isBusy(): boolean {
    return this.#isRestoring || !!this.#openEdits;
  }

  readonly commit = (options: StepOptions = {}): boolean => {
    checkStepOptions(options, 'commit');
    return !this.#isBusy && this.notifying(() => this.#addStep(this.tracker.scan(options.within), options));
  };

  readonly update = (edit: (state: T) => void, options: StepOptions = {}): boolean => {
    checkStepOptions(options, 'update');
    if (this.#isRestoring) {
      runEdit(edit, this.state);
      return false;
    }
    const { tracker } = this;
    const before = this.state;
    const edited = tracker.shallow ? isolatedCopy(before, tracker.types) : before;
    let result: unknown;
    const changed = this.#change(options, () => {
      result = runEdit(edit, edited);
      if (!tracker.shallow) return;
      if (this.state === before) tracker.holder[0] = shareEqualParts(edited, before, tracker.types);
      else badOption('With immutable: true, an edit cannot call update or set. Change the state that it is given.');
    });
    if (!changed && tracker.shallow) refuseNewState(result, edited, tracker.types);
    return changed;
  };

  readonly set = (state: T, options: StepOptions = {}): boolean => {
    checkStepOptions(options, 'set');
    const replace = (): void => void (this.tracker.holder[0] = state);
    if (!this.#isRestoring) return this.#change({ ...options, within: undefined }, replace);
    replace();
    return false;
  };

  // A count that is no number is the event of a button that calls the bound method.
  readonly undo = (count?: number): boolean => this.#move('undo', () => this.position - countOf(count));
  readonly redo = (count?: number): boolean => this.#move('redo', () => this.position + countOf(count));

  readonly goTo = (position: number): boolean => {
    const { entries, dropped } = this.timeline;
    if (!Number.isInteger(position) || position < 0 || position > entries.length) {
      badOption(`goTo: expected a position from 0 to ${entries.length}, got ${position}.`);
    }
    // Committing pending edits may drop the oldest step.
    return this.#move('goTo', () => position - (this.timeline.dropped - dropped));
  };

  readonly markSaved = (): void =>
    this.#afterCommit('markSaved', () => {
      this.timeline.saved = this.position;
      this.#group = undefined;
      this.emit('save');
    });

  readonly clear = (): void =>
    this.#afterCommit('clear', () => {
      this.timeline.clear();
      this.#group = undefined;
      this.emit('clear');
    });

  readonly export = (): unknown => this.#afterCommit('export', () => exportHistory(this.tracker, this.timeline));

  #afterCommit<R>(method: string, operation: () => R): R {
    if (this.#isBusy)
      throw new TruecopyError(
        'CONFLICT',
        `Cannot call ${method} during an update or an undo. Call it afterwards, or from a listener.`,
      );
    return this.notifying(() => {
      this.#addStep(this.tracker.scan(), {});
      return operation();
    });
  }

  /** Makes one step of what `act` does, or takes that back if it throws. */
  #change(options: StepOptions, act: () => void): boolean {
    return this.notifying(() => {
      const { tracker } = this;
      const outer = this.#openEdits;
      // Edits from before are recorded first, so that a rollback spares them.
      const pending = tracker.scan(options.within);
      if (outer) for (const edit of pending) outer.push(edit);
      else this.#addStep(pending, {});

      const edits: Edit[] = (this.#openEdits = []);
      try {
        act();
        for (const edit of tracker.scan(options.within)) edits.push(edit);
      } catch (error) {
        tracker.revert(edits);
        this.#restoring(() => this.#revive(tracker.restore(() => false, options.within)));
        throw error;
      } finally {
        this.#openEdits = outer;
      }
      if (!outer) return this.#addStep(edits, options);
      for (const edit of edits) outer.push(edit);
      return edits.length > 0;
    });
  }

  #addStep(edits: Edit[], { label, meta, group, time = Date.now() }: StepOptions): boolean {
    if (!edits.length || this.#changesOnlyIgnored(edits[0])) return false;
    const { timeline, tracker } = this;
    const last = lastOf(timeline.entries);
    const joined =
      last && group !== undefined && group === this.#group && Math.abs(time - last.step.time) < this.#groupMs
        ? last
        : undefined;
    const deltas = mergeDeltas(joined?.deltas ?? [], edits);
    if (!joined && !deltas.length) return false;

    const step = makeStep(joined?.step.label ?? label, joined?.step.meta ?? meta, time);
    const entry = { step, deltas, bytes: timeline.maxBytes < Infinity ? stepBytes(deltas, tracker) : 0 };
    if (joined) timeline.replaceLast(entry);
    else timeline.push(entry);
    this.#group = group;
    this.emit('commit', step);
    return true;
  }

  #changesOnlyIgnored({ before }: Edit): boolean {
    return this.tracker.shallow && !!this.#settings.hidden && equalUnder(this.#settings, before.values[0], this.state);
  }

  #move(method: string, findTarget: () => number): boolean {
    if (this.#isRestoring) return false;
    return this.#afterCommit(method, () => {
      const { timeline, position } = this;
      const target = Math.max(0, Math.min(timeline.entries.length, findTarget()));
      if (target === position) return false;
      const backward = target < position;
      const entries = backward
        ? timeline.entries.slice(target, position).reverse()
        : timeline.entries.slice(position, target);
      this.#restoring(() => {
        const changed = this.#replay(
          entries.flatMap(({ deltas }) => deltas),
          backward,
        );
        timeline.position = target;
        this.#group = undefined;
        this.emit(backward ? 'undo' : 'redo', lastOf(entries)!.step);
        this.#revive(changed);
      });
      return true;
    });
  }

  /** Gives the objects that changed. If it throws, neither they nor their records have. */
  #replay(deltas: Delta[], backward: boolean): object[] {
    const { tracker, state } = this;
    const edits: Edit[] = [];
    let changed: object[];
    try {
      for (const delta of deltas) {
        const record = tracker.recordOf(delta.object)!;
        edits.push({ record, before: record.contents });
        tracker.rewrite(record, applyDelta(record.contents, delta, backward));
      }
      const touched = new Set(edits.map(({ record }) => record));
      changed = tracker.restore((record) => touched.has(record));
    } catch (error) {
      tracker.revert(edits);
      throw error;
    }
    if (tracker.shallow && this.#settings.hidden) {
      tracker.holder[0] = carryIgnored(this.state, state, this.#settings.inspect([this.state, state], true));
      tracker.scan();
    }
    return changed;
  }

  #revive(changed: object[]): void {
    if (!this.tracker.shallow) reviveAffected(this.state, changed, this.tracker.types);
  }

  #restoring(restore: () => void): void {
    this.#isRestoring = true;
    try {
      restore();
    } finally {
      this.#isRestoring = false;
    }
  }
}

export function makeStep(label: string | undefined, meta: unknown, time: number): Step {
  const step: { label?: string; meta?: unknown; time: number } = { time };
  if (label !== undefined) step.label = label;
  if (meta !== undefined) step.meta = meta;
  return Object.freeze(step);
}

function checkStepOptions(options: StepOptions, method: string): void {
  checkOptions(options, STEP_RULES, method);
  if (Number.isNaN(options.time)) badOption(`${method}: expected milliseconds for "time", got NaN.`);
}

function countOf(count: unknown): number {
  if (count === undefined || typeof count === 'object') return 1;
  checkCount(count as number, 'count');
  return count as number;
}
