// Steps, groups, open steps and events. What a step holds, and how it is undone, is the business of the store.
import { badOption, TruecopyError } from '../support/errors.js';
import { lastOf } from '../support/objects.js';
import type { Step } from '../support/observable.js';
import type { ScanScope } from '../records/tracker.js';
import { runEdit, stateFrom } from '../support/edit-function.js';
import { checkStepOptions, countOf } from './checks.js';
import { HistoryEvents } from './events.js';
import type { Store } from './store.js';
import { DEFAULT_MAX_STEPS, makeStep, Timeline, type TimelineEntry } from './timeline.js';
import type { History, HistoryOptions, OpenStep, StepOptions } from './types.js';

/** A step between `begin` and its end. It stays out of the timeline, so that cancelling leaves that as it was. */
interface OpenEntry<Patch> {
  options: StepOptions;
  /** Missing while there is nothing to undo. */
  entry?: TimelineEntry<Patch>;
  /** Whether `markSaved` came after its last edit. */
  isSaved?: boolean;
}

/** As the scope of a scan, it has no hint, and so means everywhere. */
const NO_OPTIONS: StepOptions = {};

export class UndoHistory<T, Edit, Patch> extends HistoryEvents<Edit> implements History<T> {
  readonly timeline: Timeline<Patch>;
  readonly #store: Store<Edit, Patch>;
  readonly #groupMs: number;
  /** The group that the last step still belongs to. */
  #group?: string;
  #open?: OpenEntry<Patch>;
  /** While an update runs: what its nested updates have recorded. */
  #update?: { edits: Edit[]; isRemote: boolean };
  /** Watchers run during an undo, and must not record it. */
  #isRestoring = false;

  constructor(store: Store<Edit, Patch>, options: HistoryOptions) {
    super(store);
    const { maxSteps = DEFAULT_MAX_STEPS, maxBytes = Infinity, groupMs = 500 } = options;
    this.#store = store;
    this.#groupMs = groupMs;
    this.timeline = new Timeline(maxSteps, maxBytes);
  }

  get state(): T {
    return this.#store.state as T;
  }

  get steps(): readonly Step[] {
    return this.timeline.steps;
  }

  get position(): number {
    return this.timeline.position;
  }

  get canUndo(): boolean {
    return this.position > 0 || !!this.#open?.entry;
  }

  get canRedo(): boolean {
    return this.position < this.timeline.entries.length && !this.#open?.entry;
  }

  get isSaved(): boolean {
    return this.#open?.entry ? !!this.#open.isSaved : this.position === this.timeline.saved;
  }

  readonly commit = (options: StepOptions = NO_OPTIONS): boolean => {
    this.#check(options, 'commit');
    if (this.#isRestoring || this.#update) return false;
    return this.notifying(() => this.#add(this.#store.scan(options), options));
  };

  readonly update = (edit: (state: never) => void, options: StepOptions = NO_OPTIONS): boolean => {
    this.#check(options, 'update');
    if (!this.#isRestoring) return this.#change(options, options, () => this.#store.edit(edit, options));
    runEdit(edit, this.state as never);
    return false;
  };

  readonly set = (next: T | ((state: T) => T), options: StepOptions = NO_OPTIONS): boolean => {
    this.#check(options, 'set');
    const store = this.#store;
    const replace = (): void => store.replace(stateFrom(next, this.state));
    if (!this.#isRestoring) return this.#change(options, NO_OPTIONS, () => (replace(), store.scan(NO_OPTIONS)));
    replace();
    return false;
  };

  readonly begin = (options: StepOptions = NO_OPTIONS): OpenStep => {
    checkStepOptions(options, 'begin');
    if (options.undoable === false) badOption('begin opens a step, so it cannot take undoable: false. Use update.');
    const open: OpenEntry<Patch> = { options };
    this.#commitThen('begin', options, () => {
      this.#closeOpenStep();
      this.#group = undefined;
      this.#open = open;
    });
    const isOpen = (): boolean => this.#open === open;
    return {
      commit: () => isOpen() && this.#commitThen('commit', options, () => this.#closeOpenStep()),
      cancel: () => void (isOpen() && this.#commitThen('cancel', NO_OPTIONS, () => this.#cancel(open))),
    };
  };

  readonly undo = (count?: number | object): boolean => this.#moveBy('undo', -countOf(count));
  readonly redo = (count?: number | object): boolean => this.#moveBy('redo', countOf(count));

  readonly goTo = (position: number): boolean => {
    const { entries, dropped } = this.timeline;
    if (!Number.isInteger(position) || position < 0 || position > entries.length) {
      badOption(`goTo: expected a position from 0 to ${entries.length}, got ${position}.`);
    }
    // Committing pending edits may drop the oldest step.
    return this.#goTo('goTo', () => position - (this.timeline.dropped - dropped));
  };

  readonly markSaved = (): void =>
    this.#commitThen('markSaved', NO_OPTIONS, () => {
      this.timeline.saved = this.#open?.entry ? -1 : this.position;
      if (this.#open) this.#open.isSaved = true;
      this.#group = undefined;
      this.announce('save');
    });

  readonly clear = (): void =>
    this.#commitThen('clear', NO_OPTIONS, () => {
      this.timeline.clear();
      this.#group = undefined;
      this.announce('clear');
    });

  /** An open step stays open, and is the last step of the export. */
  readonly export = (): unknown =>
    this.#commitThen('export', NO_OPTIONS, () => {
      const { entries, position, saved } = this.timeline;
      const openEntry = this.#open?.entry;
      const done = entries.slice(0, position).concat(openEntry ?? []);
      const undone = openEntry ? [] : entries.slice(position);
      this.#rebase([...done].reverse(), true);
      this.#rebase(undone, false);
      return this.#store.export({
        entries: done.concat(undone),
        position: done.length,
        saved: this.isSaved ? done.length : openEntry && saved > position ? -1 : saved,
      });
    });

  #check(options: StepOptions, method: string): void {
    checkStepOptions(options, method);
    this.#store.checkStep?.(options);
    // It would become part of the user's step, and be undone with it.
    if (options.undoable === false && (this.#isRestoring || this.#update?.isRemote === false))
      refuseWhileBusy(`${method} with undoable: false`);
  }

  #commitThen<R>(method: string, scope: ScanScope, operation: () => R): R {
    if (this.#isRestoring || this.#update) refuseWhileBusy(method);
    return this.notifying(() => {
      this.#add(this.#store.scan(scope), NO_OPTIONS);
      return operation();
    });
  }

  /** Makes one step of what `act` does, or takes that back if it throws. */
  #change(options: StepOptions, scope: ScanScope, act: () => Edit[]): boolean {
    return this.notifying(() => {
      const store = this.#store;
      const outer = this.#update;
      // Edits from before are recorded first, so that a rollback spares them.
      const pending = store.scan(scope);
      if (outer) for (const edit of pending) outer.edits.push(edit);
      else this.#add(pending, NO_OPTIONS);

      const edits: Edit[] = [];
      this.#update = { edits, isRemote: outer?.isRemote ?? options.undoable === false };
      try {
        for (const edit of act()) edits.push(edit);
      } catch (error) {
        this.#restoring(() => store.rollBack(edits, scope));
        throw error;
      } finally {
        this.#update = outer;
      }
      if (!outer) return this.#add(edits, options);
      for (const edit of edits) outer.edits.push(edit);
      return edits.length > 0;
    });
  }

  /** Files the edits as a remote change, as part of the open step or of a group, or as a new step. */
  #add(edits: Edit[], options: StepOptions): boolean {
    if (!edits.length || !this.#store.isChange(edits)) return false;
    const { timeline } = this;
    const open = this.#open;
    if (options.undoable === false) {
      this.#store.accept!(edits, timeline.entries.length > 0 || !!open?.entry);
      this.announce('commit', undefined, edits, { undoable: false });
      return true;
    }
    const { group, time = open?.options.time ?? Date.now() } = options;
    const last = lastOf(timeline.entries);
    const isGrouped = group !== undefined && group === this.#group && Math.abs(time - last!.step.time) < this.#groupMs;
    const joined = open ? open.entry : isGrouped ? last : undefined;
    const step = makeStep(
      joined?.step.label ?? open?.options.label ?? options.label,
      joined?.step.meta ?? open?.options.meta ?? options.meta,
      time,
    );
    const entry = this.#entry(step, edits, joined);
    if (open) Object.assign(open, { entry, isSaved: false });
    else {
      if (joined) timeline.replaceLast(entry);
      else if (entry) timeline.push(entry);
      this.#group = entry && timeline.entries.length ? group : undefined;
    }
    this.announce('commit', step, edits);
    return true;
  }

  #entry(step: Step, edits: Edit[], joined?: TimelineEntry<Patch>): TimelineEntry<Patch> | undefined {
    const patch = this.#store.record(edits, joined?.patch, !!this.#open);
    return patch && { step, patch, bytes: this.timeline.maxBytes < Infinity ? this.#store.bytesOf!(patch) : 0 };
  }

  /** Gives whether that made a step. */
  #closeOpenStep(): boolean {
    const open = this.#open;
    // Remote changes may have overruled all of it.
    const entry = open?.entry && this.#entry(open.entry.step, [], open.entry);
    this.#open = undefined;
    if (!open?.entry) return false;
    if (entry) this.timeline.push(entry);
    if (open.isSaved) this.timeline.saved = this.position;
    this.announce('commit', open.entry.step);
    return !!entry;
  }

  #cancel({ entry }: OpenEntry<Patch>): void {
    this.#restoring(() => {
      const move = entry && this.#store.move([entry.patch], true, true);
      this.#open = undefined;
      this.announce('undo', entry?.step, move?.edits, { cancelled: true });
      move?.finish?.();
    });
  }

  #moveBy(method: string, distance: number): boolean {
    return this.#goTo(method, () => this.position + distance);
  }

  #goTo(method: string, findTarget: () => number): boolean {
    if (this.#isRestoring) return false;
    return this.#commitThen(method, NO_OPTIONS, () => {
      this.#closeOpenStep();
      const { timeline, position } = this;
      const target = Math.max(0, Math.min(timeline.entries.length, findTarget()));
      if (target === position) return false;
      const backward = target < position;
      const entries = backward
        ? timeline.entries.slice(target, position).reverse()
        : timeline.entries.slice(position, target);
      this.#restoring(() => {
        const { patches, edits, finish } = this.#store.move(patchesOf(entries), backward);
        entries.forEach((entry, index) => (entry.patch = patches[index]));
        timeline.position = target;
        this.#group = undefined;
        this.announce(backward ? 'undo' : 'redo', lastOf(entries)!.step, edits);
        finish?.();
      });
      return true;
    });
  }

  #rebase(entries: TimelineEntry<Patch>[], backward: boolean): void {
    this.#store.rebase?.(patchesOf(entries), backward).forEach((patch, index) => (entries[index].patch = patch));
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

function patchesOf<Patch>(entries: TimelineEntry<Patch>[]): Patch[] {
  return entries.map(({ patch }) => patch);
}

function refuseWhileBusy(call: string): never {
  const message = `Cannot call ${call} during an update or an undo. Call it afterwards, or from a listener.`;
  throw new TruecopyError('CONFLICT', message);
}
