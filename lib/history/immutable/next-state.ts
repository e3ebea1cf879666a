// The last steps of an immutable `update`, whichever way its edit was run.
import { Lineage } from '../../rows/lineage.js';
import { keepEqualParts } from '../../structural/keep-equal-parts.js';
import { mayDifferUnseen } from './hidden-content.js';
import { StateInspector } from './states.js';
import type { UpdateContext } from './updater.js';

export interface NextState {
  state: unknown;
  /** The objects that the state before lacks. */
  newcomers: Set<object>;
  /** The edited version of each old object that has one. */
  versions: Map<object, object>;
}

/** Runs a step that may copy objects of the state, and follows the versions into their copies. */
export function followingCopies(
  { newcomers, versions }: NextState,
  step: (copies: Map<object, object>) => unknown,
): NextState {
  const copies = new Map<object, object>();
  const state = step(copies);
  return {
    state,
    newcomers: new Set([...newcomers, ...copies.values()]),
    versions: new Map([...versions].map(([old, version]) => [old, copies.get(version) ?? version])),
  };
}

/** An old object that the edit has moved elsewhere is not put back, since two places would then share it. */
export function withEqualPartsKept(
  before: unknown,
  next: NextState,
  { settings, refCounts }: UpdateContext,
): NextState {
  const inspector = new StateInspector(settings.types, [next.state], { remembers: true });
  const lineage = new Lineage(settings);
  next.versions.forEach((version, old) => lineage.noteVersion(old, version));
  refCounts.moveTo(next.state);
  const mayKeep = (old: object, fresh: object): boolean =>
    next.newcomers.has(fresh) &&
    !refCounts.holds(old) &&
    !mayDifferUnseen(old, fresh, (object) => inspector.whole(object));
  return followingCopies(next, (copies) =>
    keepEqualParts(before, next.state, { lineage, author: 'reducer', inspector, mayKeep, copies }),
  );
}
