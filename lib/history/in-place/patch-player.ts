// Plays patches on the records, backwards or forwards. A patch fits only the contents that it was made on, and remote
// changes move the records away from those:
//
//   step 1         [a] becomes [a, b]
//   remote change  [a, b] becomes [x, a, b]
//   step 2         [x, a, b] becomes [x, a, b, c]
//
// After the remote change, the player remembers that step 1 left the list as [a, b]. That is the drift. Step 2 packs the
// drift away as its gap, "x was inserted", and undoing step 2 unpacks it again. Undoing step 1 then knows all three
// versions: its base [a, b], its target [a] and the present [x, a, b]. Their merge is [x, a].
// So no remote change has to touch an old patch.
import { isObject } from '../../support/objects.js';
import type { Contents } from '../../graph/contents.js';
import type { RecordEdit, TrackedRecord, Tracker } from '../../records/tracker.js';
import type { Crossing } from '../store.js';
import { applyDelta, deltaOf, valuesIn, type Delta } from './delta.js';

export interface DeltaPatch {
  deltas: Delta[];
  /** The number of remote changes when it was made. While there are no more, it fits the records exactly. */
  time: number;
  /**
   * For a step that is done, the remote edits just before it. For one that is undone, those between it and the next redo.
   * Reversing them gives the contents that that neighbour expects.
   */
  gap?: Delta[];
}

/** A patch that no longer fits the records. */
export interface PatchEnds extends Crossing {
  /** The objects that it changes. */
  objects: object[];
  /** What any object held where the patch starts, and where it ends. */
  baseOf(object: object): Contents;
  targetOf(object: object): Contents;
}

export interface RemoteCommit {
  time: number;
  /** The time when a patch was last made or moved, and the tracker's last walk then. No patch knows of later objects. */
  lastPatch: number;
  walkOfLastPatch: number;
  /** The objects that were born after this walk came with the change. */
  walkBefore: number;
}

/** What the store needs in order to undo past remote changes. */
export interface RecordRebaser {
  /** Takes what the edited objects held before the change. */
  mark(edited: Map<object, Contents>, commit: RemoteCommit): void;
  /** Gives the new contents for each object that has to change. */
  rebase(patch: PatchEnds): Map<object, Contents>;
}

/** For the objects that remote changes have edited, the contents that the next patch expects. */
export type Drift = Map<object, Contents>;

export class PatchPlayer {
  /** The drifts for undo and for redo. */
  behind: Drift = new Map();
  ahead: Drift = new Map();
  /** The number of remote changes. */
  time = 0;
  /** The lists and bytes that only a record holds, and that the next patch may therefore change in place. */
  #owned = new WeakSet<object>();

  constructor(
    private readonly tracker: Tracker,
    private readonly remote: RecordRebaser,
  ) {}

  /** Empties the drift, and gives it as a gap that ends in the records, or in `earlier` where that has the object. */
  pack(drift: Drift, earlier?: Drift): Delta[] | undefined {
    if (!drift.size) return undefined;
    const gap = [...drift].flatMap(
      ([object, contents]) => deltaOf(object, contents, earlier?.get(object) ?? this.#recordOf(object).contents) ?? [],
    );
    drift.clear();
    return gap.length ? gap : undefined;
  }

  /** Reverses the gap of a patch that has just been played, so that the drift is that of the next patch. */
  unpack(gap: Delta[] | undefined, drift: Drift): void {
    if (!gap) return;
    for (const delta of gap) this.#shift(drift, delta, true);
    this.#owned = new WeakSet();
  }

  /**
   * Expects that the tracker's last walk was a whole one. Gives the patches as they were applied,
   * and gives `use` the edits of the records.
   * If anything throws, the records and the drifts are as before. With `discards`, the patches go on neither side.
   */
  play(patches: DeltaPatch[], backward: boolean, use: (edits: RecordEdit[]) => void, discards?: boolean): DeltaPatch[] {
    const saved = [new Map(this.behind), new Map(this.ahead)];
    const [near, far] = backward ? [this.behind, this.ahead] : [this.ahead, this.behind];
    const originals = new Map<TrackedRecord, Contents>();
    const edits = (): RecordEdit[] => [...originals].map(([record, before]) => ({ record, before }));
    const rewrite = (record: TrackedRecord, contents: Contents): void => {
      if (!originals.has(record)) originals.set(record, record.contents);
      if (discards && !far.has(record.object)) far.set(record.object, record.contents);
      this.tracker.rewrite(record, contents);
    };
    let playedSinceWalk: Delta[][] = [];
    this.#owned = new WeakSet();
    try {
      const applied = patches.map((patch): DeltaPatch => {
        const gap = discards ? undefined : this.pack(far);
        const isExact = patch.time === this.time;
        // A merge asks which objects are in the state, and that changes along a jump.
        if (!isExact && playedSinceWalk.some((deltas) => deltas.flatMap(valuesIn).some(isObject)))
          this.tracker.meetAll();
        if (!isExact) playedSinceWalk = [];
        const deltas = isExact
          ? this.#apply(patch, backward, near, rewrite)
          : this.#rebase(patch, backward, near, rewrite);
        playedSinceWalk.push(deltas);
        this.unpack(patch.gap, near);
        return gap ? { deltas, time: this.time, gap } : { deltas, time: this.time };
      });
      use(edits());
      return applied;
    } catch (error) {
      this.tracker.revert(edits());
      [this.behind, this.ahead] = saved;
      throw error;
    }
  }

  #apply({ deltas }: DeltaPatch, backward: boolean, near: Drift, rewrite: Tracker['rewrite']): Delta[] {
    // The patch fits, so whatever is left of the drift equals the records.
    if (near.size) near.clear();
    for (const delta of deltas) {
      const record = this.#recordOf(delta.object);
      rewrite(record, applyDelta(record.contents, delta, backward, this.#owned));
    }
    return deltas;
  }

  #rebase({ deltas, time }: DeltaPatch, backward: boolean, near: Drift, rewrite: Tracker['rewrite']): Delta[] {
    // The drift shows the patch's base now, and its target once the deltas are played on it.
    const expected = (object: object): Contents => near.get(object) ?? this.#recordOf(object).contents;
    const bases = new Map(deltas.map(({ object }) => [object, expected(object)]));
    for (const delta of deltas) this.#shift(near, delta, backward);
    const plan = this.remote.rebase({
      since: time,
      isUndo: backward,
      objects: [...bases.keys()],
      baseOf: (object) => bases.get(object) ?? expected(object),
      targetOf: expected,
    });
    this.#owned = new WeakSet();
    return [...plan].flatMap(([object, contents]) => {
      const record = this.#recordOf(object);
      const delta = backward ? deltaOf(object, contents, record.contents) : deltaOf(object, record.contents, contents);
      if (!delta) return [];
      if (!near.has(object)) near.set(object, record.contents);
      rewrite(record, contents);
      return delta;
    });
  }

  #shift(drift: Drift, delta: Delta, backward: boolean): void {
    const { object } = delta;
    drift.set(object, applyDelta(drift.get(object) ?? this.#recordOf(object).contents, delta, backward));
  }

  #recordOf(object: object): TrackedRecord {
    return this.tracker.recordOf(object)!;
  }
}
