// Undo without snapshots or proxies. The tracker has a record of each object as it was last committed.
//
// After `circle.x = 10`, a commit finds that the circle differs from its record, and updates the record. The step keeps
// a patch with one delta: x went from 0 to 10. Undo plays the delta backwards on the record, and then writes the
// record into the circle.
import { runEdit } from '../../support/edit-function.js';
import { announceUnseen } from '../../graph/announce.js';
import type { Contents } from '../../graph/contents.js';
import { reviveAffected } from '../../graph/reach.js';
import type { CompareSettings } from '../../equal/options.js';
import type { Change } from '../../diff/change.js';
import { Tracker, type RecordEdit, type ScanScope } from '../../records/tracker.js';
import { refuseReturnedState } from '../../produce/returned-state.js';
import type { Move, Steps, Store } from '../store.js';
import { changesOf } from './changes.js';
import { deltaOf, type Delta } from './delta.js';
import { exportHistory } from './export.js';
import { GrowingPatch } from './growing-patch.js';
import { stepBytes } from './step-size.js';
import { PatchPlayer, type DeltaPatch, type Drift, type RecordRebaser } from './patch-player.js';

export class InPlaceStore implements Store<RecordEdit, DeltaPatch> {
  readonly tracker: Tracker;
  readonly #settings: CompareSettings;
  readonly #remote: RecordRebaser;
  readonly #player: PatchPlayer;
  /** The tracker's last walk before the edits that have not been filed yet. */
  #knownUpTo = 0;
  #hasUnfiledEdits = false;
  /** The same for the edits of the newest patch. */
  #knownBeforePatch = 0;
  /** When a patch was last made or moved. No patch knows of an object that was born later. */
  #lastPatch = { time: 0, walk: Infinity };
  #growing?: GrowingPatch;

  constructor(state: unknown, settings: CompareSettings, makeRemote: (tracker: Tracker) => RecordRebaser) {
    this.#settings = settings;
    this.tracker = new Tracker(state, settings);
    this.#remote = makeRemote(this.tracker);
    this.#player = new PatchPlayer(this.tracker, this.#remote);
  }

  get state(): unknown {
    return this.tracker.rootBox[0];
  }

  scan(scope: ScanScope): RecordEdit[] {
    const { walks } = this.tracker;
    const edits = this.tracker.scan(scope);
    if (!this.#hasUnfiledEdits) this.#knownUpTo = walks;
    this.#hasUnfiledEdits ||= edits.length > 0;
    return edits;
  }

  edit(edit: (state: never) => unknown, scope: ScanScope): RecordEdit[] {
    const { state, tracker } = this;
    const returned = runEdit(edit, state as never);
    const edits = this.scan(scope);
    // A write to an ignored field leaves no trace. A collection is given no such doubt, or it would never count.
    const hasWritten = (): boolean =>
      edits.length > 0 || (!!this.#settings.hidden && !tracker.types.of(state as object).strategy.layout);
    // An object of an earlier state is a new state again, unless this edit has taken it out.
    const wasPart = (part: object): boolean => !!tracker.recordOf(part) && (edits.length > 0 || tracker.wasMet(part));
    try {
      if (Object.is(state, this.state)) refuseReturnedState({ returned, state, hasWritten, wasPart }, tracker.types);
    } catch (error) {
      tracker.revert(edits);
      throw error;
    }
    return edits;
  }

  replace(state: unknown): void {
    this.tracker.rootBox[0] = state;
  }

  rollBack(edits: RecordEdit[], scope: ScanScope): void {
    this.tracker.revert(edits);
    this.#hasUnfiledEdits = false;
    this.#revive(this.tracker.restore(() => false, scope));
  }

  isChange(edits: RecordEdit[]): boolean {
    // Nested updates may have put back what they changed.
    const edited = edits.length > 1 && contentsBeforeEdits(edits);
    if (!edited || edited.size === edits.length) return true;
    return (this.#hasUnfiledEdits = [...edited].some(([object, was]) => this.#deltaFrom(object, was)));
  }

  record(edits: RecordEdit[], onto: DeltaPatch | undefined, keepsRedo: boolean): DeltaPatch | undefined {
    const player = this.#player;
    const edited = contentsBeforeEdits(edits);
    let patch = onto;
    if (patch && patch.time !== player.time) {
      const afters = edits.map(({ record }) => record.contents);
      this.tracker.revert(edits);
      try {
        [patch] = this.rebase([patch], true);
      } finally {
        edits.forEach(({ record }, index) => this.tracker.rewrite(record, afters[index]));
      }
    }
    this.#notePatch();
    if (keepsRedo) this.#drift(player.ahead, edited);
    else if (player.ahead.size) player.ahead.clear();

    if (!patch) {
      const deltas: Delta[] = [];
      for (const [object, before] of edited) {
        const delta = this.#deltaFrom(object, before);
        if (delta) deltas.push(delta);
      }
      const gap = player.pack(player.behind, edited);
      this.#knownBeforePatch = this.#knownUpTo;
      this.#growing = undefined;
      // An array that has grown holds spare room.
      return gap ? { deltas: deltas.slice(), time: player.time, gap } : { deltas: deltas.slice(), time: player.time };
    }
    if (this.#growing?.patch !== patch) this.#growing = new GrowingPatch(patch, this.#knownBeforePatch, this.tracker);
    player.behind.clear();
    this.#growing.add(edited);
    if (!this.#growing.isIdle) return patch;
    player.unpack(patch.gap, player.behind);
    return (this.#growing = undefined);
  }

  accept(edits: RecordEdit[], hasSteps: boolean): void {
    this.#hasUnfiledEdits = false;
    if (!hasSteps) return;
    const player = this.#player;
    const edited = contentsBeforeEdits(edits);
    this.#drift(player.behind, edited);
    this.#drift(player.ahead, edited);
    // A remote change may hold on to what the newest patch made.
    this.#knownBeforePatch = this.tracker.walks;
    const { time: lastPatch, walk: walkOfLastPatch } = this.#lastPatch;
    this.#remote.mark(edited, { time: ++player.time, lastPatch, walkOfLastPatch, walkBefore: this.#knownUpTo });
  }

  move(patches: DeltaPatch[], backward: boolean, discards?: boolean): Move<RecordEdit, DeltaPatch> {
    const { tracker } = this;
    const isMerged = patches.some(({ time }) => time !== this.#player.time);
    let edits: RecordEdit[] = [];
    let changed: object[];
    const write = (played: RecordEdit[]): void => {
      const touched = new Set<unknown>((edits = played).map(({ record }) => record));
      changed = tracker.restore((record) => touched.has(record), {});
    };
    const applied = this.#player.play(patches, backward, write, discards);
    this.#notePatch();
    this.#growing = undefined;
    const finish = (): void => {
      this.#revive(changed);
      // A getter may work out of the merged values what neither side had. That is no edit of the user's.
      const derived = isMerged ? this.scan({}) : [];
      if (derived.length) this.accept(derived, true);
      for (const edit of derived) edits.push(edit);
    };
    return { patches: applied, edits, finish };
  }

  rebase(patches: DeltaPatch[], backward: boolean): DeltaPatch[] {
    const player = this.#player;
    if (patches.every(({ time }) => time === player.time)) return patches;
    this.tracker.meetAll();
    this.#notePatch();
    const there = player.play(patches, backward, () => {});
    return player.play(there.reverse(), !backward, () => {}).reverse();
  }

  changesOf(edits: RecordEdit[], later: RecordEdit[]): Change[] {
    return changesOf(
      contentsBeforeEdits(edits.concat(later)),
      contentsBeforeEdits(later),
      this.tracker,
      this.#settings,
    );
  }

  bytesOf(patch: DeltaPatch): number {
    return this.#growing?.patch === patch ? this.#growing.bytes : stepBytes(patch.deltas, this.tracker);
  }

  export(steps: Steps<DeltaPatch>): unknown {
    return exportHistory(this.tracker, steps);
  }

  #notePatch(): void {
    this.#hasUnfiledEdits = false;
    this.#lastPatch = { time: this.#player.time, walk: this.tracker.walks };
  }

  #drift(drift: Drift, edited: Drift): void {
    for (const [object, before] of edited)
      if (!drift.has(object) && this.tracker.recordOf(object)!.born <= this.#lastPatch.walk) drift.set(object, before);
  }

  #deltaFrom(object: object, before: Contents): Delta | undefined {
    return deltaOf(object, before, this.tracker.recordOf(object)!.contents);
  }

  #revive(changed: object[]): void {
    reviveAffected(this.state, changed, this.tracker.types);
    announceUnseen(this.state, changed, this.tracker.types);
  }
}

/** What each edited object held before its first edit. */
function contentsBeforeEdits(edits: RecordEdit[]): Map<object, Contents> {
  const contents = new Map<object, Contents>();
  for (const { record, before } of edits) if (!contents.has(record.object)) contents.set(record.object, before);
  return contents;
}
