// A history is one list of steps over one kind of state: edited in place, immutable, or known by reference alone.
// This is all that the list needs of a kind.
import type { Step } from '../support/observable.js';
import type { Change } from '../diff/change.js';
import type { ScanScope } from '../records/tracker.js';
import type { StepOptions } from './types.js';

/** The steps, as an export needs them. Each patch fits the state that its neighbour leaves. */
export interface Steps<Patch> {
  entries: { step: Step; patch: Patch }[];
  position: number;
  saved: number;
}

export interface Move<Edit, Patch> {
  /** What each patch really did, which remote changes can make less than it held. */
  patches: Patch[];
  edits: Edit[];
  /** The work that may fail without taking the move back, such as `revive` hooks. */
  finish?(): void;
}

/** A patch that is being moved past remote changes. */
export interface Crossing {
  /** The time when it was made. Only later remote changes count. */
  since: number;
  isUndo: boolean;
}

/** An Edit is a change that has just been found. A Patch is what a step keeps of its edits. */
export interface Store<Edit, Patch> {
  readonly state: unknown;
  /** The edits since the last scan. Each goes on to `record`, `accept` or `rollBack`. */
  scan(scope: ScanScope): Edit[];
  /** Runs the function of an `update`, and gives its edits. */
  edit(edit: (state: never) => unknown, scope: ScanScope): Edit[];
  /** Refuses the step options that the store lacks. One that refuses remote changes needs no `accept` or `rebase`. */
  checkStep?(options: StepOptions): void;
  replace(state: unknown): void;
  /** Takes back these edits, and those that have not been scanned. */
  rollBack(edits: Edit[], scope: ScanScope): void;
  /** Whether the edits end in another state than they began in. If not, the store has dealt with them. */
  isChange(edits: Edit[]): boolean;
  /** A patch of the user's edits, which go `onto` the newest patch if that is given. Undefined if there is nothing to undo. */
  record(edits: Edit[], onto: Patch | undefined, keepsRedo: boolean): Patch | undefined;
  /** Takes the edits as a remote change. It needs remembering only while there are steps. */
  accept?(edits: Edit[], hasSteps: boolean): void;
  /** Undoes or redoes the patches, nearest first. All or nothing. With `discards`, they will never be moved again. */
  move(patches: Patch[], backward: boolean, discards?: boolean): Move<Edit, Patch>;
  /** The patches that `move` would give. The state stays as it is. */
  rebase?(patches: Patch[], backward: boolean): Patch[];
  /** The changes that `edits` made, given all edits that have come since. */
  changesOf(edits: Edit[], later: Edit[]): Change[];
  /** Estimates what the patch that was recorded last keeps alive. */
  bytesOf?(patch: Patch): number;
  export(steps: Steps<Patch>): unknown;
}
