// An immutable state is never changed, so a patch is just the states before and after it, and undo hands out the first.
// After a remote change it cannot: the patch's two states and the present one are then merged.
import { badOption } from '../../support/errors.js';
import { lastOf, sameList } from '../../support/objects.js';
import { contentsIn } from '../../graph/inspector.js';
import { reach } from '../../graph/reach.js';
import type { CompareSettings } from '../../equal/options.js';
import { HeapSizes } from '../../measure/heap-sizes.js';
import { Lineage } from '../../rows/lineage.js';
import type { VersionPair } from '../../rows/versions.js';
import type { Change } from '../../diff/change.js';
import { diffUnder } from '../../diff/diff.js';
import { withPresentIgnored } from '../../structural/carry-ignored.js';
import { exportedHistory, type ExportedHistory } from '../export.js';
import { isolateChanges } from '../isolated-changes.js';
import type { Crossing, Move, Steps, Store } from '../store.js';
import { diffSharing } from './changes.js';
import { noteCopiedInstance } from './hidden-content.js';
import { RefCounts } from './ref-counts.js';
import { differingObjects, inspectStates, sameState, StateInspector } from './states.js';
import type { EditFunction, Updater } from './updater.js';

export interface Transition {
  before: unknown;
  after: unknown;
  /** Known to differ in content, if only in ignored places. */
  differs?: boolean;
}

export interface StatePatch extends Transition {
  /** The number of remote changes when it was made. While there are no more, it fits the state exactly. */
  time: number;
}

/** What the store needs in order to undo past remote changes. */
export interface StateRebaser {
  readonly lineage: Lineage;
  mark(before: unknown, after: unknown, clock: { time: number; lastPatch: number }): void;
  /** What `present` becomes by the patch from `base` to `target`. */
  rebase(base: unknown, target: unknown, present: unknown, crossing: Crossing): unknown;
}

const STEP_BYTES = 350;

export class ImmutableStore implements Store<Transition, StatePatch> {
  /** Hears of a new state that differs in ignored places alone. That is no event, but a view has to show it. */
  onIgnoredChange?: () => void;
  readonly #settings: CompareSettings;
  readonly #updater: Updater;
  readonly #refCounts: RefCounts;
  readonly #remote: StateRebaser;
  #scanned: unknown;
  #time = 0;
  #lastPatch = 0;
  /** Until there are marks or ignored values to carry, nothing needs to know which row is which. */
  #followsRows: boolean;

  constructor(
    public state: unknown,
    settings: CompareSettings,
    updater: Updater,
    remote: StateRebaser,
  ) {
    this.#settings = settings;
    this.#updater = updater;
    this.#scanned = state;
    this.#followsRows = !!settings.hidden;
    this.#refCounts = new RefCounts(settings.types);
    this.#remote = remote;
  }

  scan(): Transition[] {
    const [before, after] = [this.#scanned, this.state];
    this.#scanned = after;
    return Object.is(before, after) ? [] : [{ before, after }];
  }

  edit(edit: EditFunction): Transition[] {
    const before = this.state;
    const after = this.#updater(before, edit, {
      settings: this.#settings,
      refCounts: this.#refCounts,
      noteVersion: (old, next) => {
        this.#remote.lineage.noteVersion(old, next);
        noteCopiedInstance(old, next, this.#settings.types.of(next));
      },
    });
    if (!Object.is(this.state, before))
      badOption('With immutable: true, an edit cannot call update or set. Change the state that it is given.');
    if (this.#isIdle(before, after)) return [];
    this.state = this.#scanned = after;
    return [{ before, after, differs: true }];
  }

  /** After `billing = { ...shipping }` the content may be as it was, but the next edit must reach only one of the two. */
  #isIdle(before: unknown, after: unknown): boolean {
    const [olds, news]: object[][] = [[], []];
    const inspector = new StateInspector(this.#settings.types, []);
    if (!sameState(before, after, inspector, (old, next) => void (olds.push(old), news.push(next)))) return false;
    return !olds.length || sameList(this.#refCounts.countsIn(before, olds), this.#refCounts.countsIn(after, news));
  }

  replace(state: unknown): void {
    this.state = state;
  }

  rollBack(edits: Transition[]): void {
    this.state = this.#scanned = edits.length ? edits[0].before : this.#scanned;
  }

  isChange([{ before, differs }, ...others]: Transition[]): boolean {
    if (differs && !others.length && !this.#settings.hidden) return true;
    const inspector = inspectStates([before, this.state], this.#settings);
    if (!sameState(before, this.state, inspector)) return true;
    // Rows that change their identity between two steps can only be followed by following all that comes after.
    const [, , ...belowRoot] = this.#follow(before, this.state, inspector);
    if (belowRoot.length) this.#followsRows = true;
    if (inspector.hidesPlaces && !sameState(before, this.state, new StateInspector(this.#settings.types, [])))
      this.onIgnoredChange?.();
    return false;
  }

  record(edits: Transition[], onto?: StatePatch): StatePatch | undefined {
    const { state: after } = this;
    const previous = edits.length ? edits[0].before : after;
    if (this.#time || this.#followsRows) this.#follow(previous, after);
    this.#lastPatch = this.#time;
    if (!onto) return { before: previous, after, time: this.#time };
    const before = this.#destination(onto, previous, true);
    const isIdle = sameState(before, after, inspectStates([before, after], this.#settings));
    return isIdle ? undefined : { before, after, time: this.#time };
  }

  accept([{ before }]: Transition[], hasSteps: boolean): void {
    if (hasSteps) this.#remote.mark(before, this.state, { time: ++this.#time, lastPatch: this.#lastPatch });
  }

  move(patches: StatePatch[], backward: boolean): Move<Transition, StatePatch> {
    const rebased = this.rebase(patches, backward);
    const { before, after } = lastOf(rebased)!;
    let state = backward ? before : after;
    if (this.#settings.hidden) {
      for (const patch of rebased) this.#follow(...ends(patch, backward));
      state = withPresentIgnored(
        this.state,
        state,
        this.#remote.lineage,
        inspectStates([this.state, state], this.#settings),
      );
    }
    this.state = state;
    return { patches: rebased, edits: this.scan() };
  }

  rebase(patches: StatePatch[], backward: boolean): StatePatch[] {
    const time = (this.#lastPatch = this.#time);
    let { state } = this;
    return patches.map((patch) => {
      const from = state;
      state = this.#destination(patch, from, backward);
      if (patch.time === time) return patch;
      return backward ? { before: state, after: from, time } : { before: from, after: state, time };
    });
  }

  #destination(patch: StatePatch, present: unknown, backward: boolean): unknown {
    const [base, target] = ends(patch, backward);
    if (patch.time === this.#time) return target;
    return this.#remote.rebase(base, target, present, { since: patch.time, isUndo: backward });
  }

  #follow(before: unknown, after: unknown, inspector = inspectStates([before, after], this.#settings)): VersionPair[] {
    return this.#remote.lineage.follow({ state: before }, { state: after }, { author: 'reducer', inspector }).pairs;
  }

  changesOf(edits: Transition[]): Change[] {
    const [{ before }, { after }] = [edits[0], lastOf(edits)!];
    const refCounts = this.#refCounts;
    const areTrees = [before, after].every((state) => (refCounts.moveTo(state), refCounts.isTree));
    const changes = areTrees
      ? diffUnder(this.#settings, before, after, () => false)
      : diffSharing(before, after, this.#settings);
    return isolateChanges(changes, this.#settings.types);
  }

  /** The step keeps alive what the state before it has and the state after it lacks. */
  bytesOf({ before, after }: StatePatch): number {
    const sizes = new HeapSizes();
    const inspector = new StateInspector(this.#settings.types, [], { remembers: true });
    const differing = differingObjects(before, after, inspector);
    let bytes = STEP_BYTES + sizes.primitive(before);
    reach([before], (object) => {
      const contents = differing.has(object) ? contentsIn(inspector, object) : undefined;
      if (contents) bytes += sizes.object(contents);
      return contents?.values;
    });
    return bytes;
  }

  export({ entries, position, saved }: Steps<StatePatch>): ExportedHistory {
    const { types } = this.#settings;
    const holder: [unknown] = [this.state];
    const steps = entries.map(({ step, patch: { before, after } }) => ({
      ...step,
      deltas: [{ object: holder, values: [[0, [before], [after]] as [number, unknown[], unknown[]]] }],
    }));
    const records = [{ object: holder, values: [this.state], keys: [] }];
    return exportedHistory({ holder, immutable: true, position, saved, steps, records, fresh: [], classes: [] }, types);
  }
}

/** The state that the patch leaves from, and the one that it leads to. */
function ends({ before, after }: Transition, backward: boolean): [unknown, unknown] {
  return backward ? [after, before] : [before, after];
}
