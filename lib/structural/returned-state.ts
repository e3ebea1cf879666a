// Every `update` drops what its edit returns. That is right for `(list) => list.pop()` or an assignment, and would
// lose the change of `(state) => ({ ...state, n: 2 })` or `(count) => count + 1`. This file tells the two apart,
// by the values alone. Where they are the same, as for the empty lists of `filter` and `splice`, the edit passes.
import { badOption, Refusal } from '../support/errors.js';
import { hasOwn, isObject } from '../support/objects.js';
import { identityOf } from '../strategies/libraries/marks.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { Inspector } from '../graph/inspector.js';
import { reachable } from '../graph/reach.js';
import { Comparer } from '../equal/comparer.js';

/** What became of an edit. The questions are put only where it returned something of the state's class. */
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
  // There is nothing else that an edit could do with a primitive.
  if (!isObject(state)) return true;
  if (!isObject(returned) || Object.getPrototypeOf(returned) !== Object.getPrototypeOf(state)) return false;
  const isLikeState = hasWritten() ? hasAllKeysOf(returned, state) : resembles(returned, state);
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

/** Whether the two have a key in common, or for lists a kind of element. An empty state could become anything. */
function resembles(returned: object, state: object): boolean {
  const [traits, stateTraits] = [returned, state].map(
    (object) => new Set(Array.isArray(object) ? object.map((element) => typeof element) : Object.keys(object)),
  );
  return !stateTraits.size || [...traits].some((trait) => stateTraits.has(trait));
}

/** Nothing is lost with an equal copy, such as that of `(state) => (backup = deepCopy(state))`. */
function areEqual(returned: object, state: object, inspector: Inspector): boolean {
  try {
    return new Comparer(inspector, true).equal(returned, state);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
