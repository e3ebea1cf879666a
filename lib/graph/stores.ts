import { isObject } from '../support/objects.js';
import { isCell, isLive } from '../interop/live.js';
import { isConstant, isPersistent, isValueObject } from '../interop/value-objects.js';
import type { TypeLookup } from '../strategies/lookup.js';

export { isPersistent };

/**
 * Whether an operation must give `holder` a new value instead of writing into `value`, or into anything below it.
 * That is so for a value object, which others share, and where a live store would not see the write.
 * `wasEdited` says that the program has itself edited such an object in place, which outweighs what its methods look like.
 */
export function missesWritesTo(holder: object, value: object, types: TypeLookup, wasEdited = false): boolean {
  const type = types.of(value);
  // A copy of something that only groups stores would cut their watchers off.
  const holds = (isStore: typeof isLive): boolean =>
    !Array.isArray(value) &&
    !type.strategy.bytes &&
    Object.values(value).some((part) => isObject(part) && part !== holder && isStore(part, types.of(part)));
  if (wasEdited ? isConstant(value, type) : isValueObject(value, type)) {
    // A frozen holder can take no other value, so the mutable parts of a frozen one are meant to be edited.
    const isFixed = Object.isFrozen(value) && Object.isFrozen(holder);
    return isPersistent(value) || !(isFixed || isLive(value, type) || holds(isLive));
  }
  return isLive(holder, types.of(holder)) && !isLive(value, type) && !holds(isCell);
}

/** Whether the object tells watchers of a write into it: a reactive proxy, an observable, a ref, a signal or a draft. */
export function isLiveStore(object: object, types: TypeLookup): boolean {
  return isLive(object, types.of(object));
}
