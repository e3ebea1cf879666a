import { mapObjects, sameLevel } from '../../graph/contents.js';
import { contentsIn } from '../../graph/inspector.js';
import { copyWithEdits } from '../../copy/copy-with-edits.js';
import { Lineage } from '../../rows/lineage.js';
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

/**
 * Puts back each old object that an edit has replaced by an equal one. After `state.user = { ...fromServer }`,
 * an address that has not changed is still the same object. An old object that the edit has moved elsewhere is not
 * put back, since two places would then share it.
 */
export function keepEqualParts(before: unknown, next: NextState, { settings, census }: UpdateContext): NextState {
  const { state, newcomers, versions } = next;
  const inspector = new StateInspector(settings.types, [state], { remembers: true });
  const equals = new Map<object, object>();
  const putBack = new Set<object>();
  census.moveTo(state);
  // Inner objects first, since their holders are equal only once they are.
  const { pairs } = new Lineage(settings).follow({ state: before }, { state }, { origin: 'reducer', inspector });
  for (const pair of pairs.reverse()) {
    if (!newcomers.has(pair.after) || census.holds(pair.before) || putBack.has(pair.before)) continue;
    const [old, fresh] = [pair.before, pair.after].map((object) => contentsIn(inspector, object));
    if (!old || !fresh || !sameLevel(old, fresh, (a, b) => equals.get(b) === a)) continue;
    if (mayDifferUnseen(pair.before, pair.after, (object) => inspector.whole(object))) continue;
    equals.set(pair.after, pair.before);
    putBack.add(pair.before);
  }
  if (!equals.size) return next;

  const oldFor = (object: object): object => equals.get(object) ?? object;
  const copies = new Map<object, object>();
  const result = copyWithEdits(oldFor(state as object), settings.types, {
    read(object) {
      const contents = newcomers.has(object) ? contentsIn(inspector, object) : undefined;
      return contents && mapObjects(contents, oldFor);
    },
    isEdited: (object, contents) => contents !== inspector.whole(object),
    copies,
  });
  const finalFor = (object: object): object => copies.get(object) ?? object;
  return {
    state: result,
    newcomers: new Set([...newcomers].map(finalFor)),
    versions: new Map([...versions].map(([old, edited]) => [old, finalFor(edited)])),
  };
}
