// Every `update` drops what its edit returns. That is right for `(list) => list.pop()` or an assignment, and would
// lose the change of `(state) => ({ ...state, n: 2 })` or `(count) => count + 1`. This file tells the two apart,
// by the values alone. Where they are the same, as for the empty lists of `filter` and `splice`, the edit passes.
import { badOption, Refusal } from '../support/errors.js';
import { hasOwn, isObject, sameKeys, type Fields } from '../support/objects.js';
import { identityOf } from '../interop/marks.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { Inspector } from '../graph/inspector.js';
import { reachable } from '../graph/reach.js';
import { Comparer } from '../equal/comparer.js';

/** What became of an edit. The questions are put only where it returned something like the state. */
export interface EditOutcome {
  returned: unknown;
  /** As the edit left it. */
  state: unknown;
  hasWritten(): boolean;
  /** Whether the object was in the state when the edit began, as a row that it took out was. */
  wasPart(object: object): boolean;
}

export function refuseReturnedState(outcome: EditOutcome, types: TypeLookup): void {
  if (!isNewState(outcome, types)) return;
  badOption(
    'update got a new state from its edit, and would drop it. Change the state that the edit is given, and return nothing. A history takes a new state through set.',
  );
}

function isNewState({ returned, state, hasWritten, wasPart }: EditOutcome, types: TypeLookup): boolean {
  if (returned === undefined || Object.is(returned, state)) return false;
  // There is nothing else that an edit could do with a primitive, but to give up, as `state !== null && …` does.
  if (!isObject(state)) return returned !== false || typeof state === 'boolean';
  if (!isObject(returned)) return false;
  let isLikeState: boolean;
  if (Object.getPrototypeOf(returned) !== Object.getPrototypeOf(state)) isLikeState = isEditedSpread(returned, state);
  else isLikeState = hasWritten() ? hasAllKeysOf(returned, state) : resembles(returned, state);
  if (!isLikeState || wasPart(returned)) return false;
  const inspector = new Inspector(types, [state, returned]);
  const isPart = [...reachable([state], inspector)].some((part) => identityOf(part) === identityOf(returned));
  return !isPart && !areEqual(returned, state, inspector);
}

/** A spread of the state has all of its keys, which tells it from a by-product of a write. Lists tell nothing. */
function hasAllKeysOf(returned: object, state: object): boolean {
  const keys = Array.isArray(state) ? [] : Object.keys(state);
  return keys.length > 0 && keys.every((key) => hasOwn(returned, key));
}

/** As in `{ ...instance, n: 2 }`, which loses the class. */
function isEditedSpread(returned: object, state: object): boolean {
  if (Object.getPrototypeOf(returned) !== Object.prototype || !hasAllKeysOf(returned, state)) return false;
  return Object.entries(returned).some(([key, value]) => !Object.is(value, (state as Fields)[key]));
}

/** An empty state could become anything. */
function resembles(returned: object, state: object): boolean {
  // The primitives that `map` makes of a list of rows are what its callback happened to return.
  if (Array.isArray(returned))
    return returned.some(isObject) || (returned.length > 0 && !(state as unknown[]).some(isObject));
  const keys = Object.keys(state);
  return !keys.length || keys.some((key) => hasOwn(returned, key));
}

/** Nothing is lost with an equal copy, such as that of `(state) => (backup = deepCopy(state))`. */
function areEqual(returned: object, state: object, inspector: Inspector): boolean {
  try {
    return sameKeys(Object.keys(returned), Object.keys(state)) && new Comparer(inspector, true).equal(returned, state);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
