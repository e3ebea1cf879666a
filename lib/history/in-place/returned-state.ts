// `update` drops what its edit returns. That is right for `(list) => list.pop()` or an assignment,
// and wrong for `(state) => ({ ...state, n: 2 })` or `(count) => count + 1`.
import { isObject } from '../../support/objects.js';
import { Inspector } from '../../graph/inspector.js';
import { reachable } from '../../graph/reach.js';
import type { CompareSettings } from '../../equal/options.js';
import type { Tracker } from '../../records/tracker.js';
import { hasAllKeysOf, refuseReturnedState } from '../../structural/edit-function.js';

export interface Outcome {
  edit: unknown;
  returned: unknown;
  state: unknown;
  /** Whether the edit changed something that the history records. */
  hasEdited: boolean;
}

export function refuseNewState(outcome: Outcome, tracker: Tracker, settings: CompareSettings): void {
  if (isNewState(outcome, tracker, settings)) refuseReturnedState();
}

function isNewState(
  { edit, returned, state, hasEdited }: Outcome,
  tracker: Tracker,
  settings: CompareSettings,
): boolean {
  if (Object.is(returned, state)) return false;
  // There is nothing else that an edit could do with a number or a value object.
  if (!tracker.recordOf(state)) return true;
  if (!isObject(returned) || Object.getPrototypeOf(returned) !== Object.getPrototypeOf(state)) return false;
  // An object of an earlier state is a new state again, unless this edit has taken it out.
  if (tracker.recordOf(returned) && (hasEdited || tracker.wasMet(returned))) return false;
  if (Array.isArray(returned)) {
    // `splice` and `map` give a list as a by-product. An empty one from `filter` looks like that of an idle `splice`.
    const isIdle = !returned.length && (!(state as unknown[]).length || /splice/.test(`${edit}`));
    if (hasEdited || isIdle) return false;
  } else if (hasEdited || settings.hidden) {
    if (!hasAllKeysOf(returned, state as object)) return false;
  }
  return !reachable([state], new Inspector(settings.types, [])).has(returned);
}
