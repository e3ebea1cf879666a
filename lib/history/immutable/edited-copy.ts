// structuredClone refuses the proxies of `produce`, so an edit that calls it gets a whole copy of the state.
import { isObject } from '../../support/objects.js';
import type { TypeLookup } from '../../strategies/lookup.js';
import { Inspector } from '../../graph/inspector.js';
import { reachable } from '../../graph/reach.js';
import { isolatedCopy } from '../../copy/isolated-copy.js';
import { hasAllKeysOf, refuseReturnedState, runEdit } from '../../structural/edit-function.js';
import { sameState, StateInspector } from './states.js';

/** It goes by the source, because running the edit again after a failure would repeat its side effects. */
export function needsWholeCopy(state: unknown, edit: unknown): state is object {
  return isObject(state) && /structuredClone|postMessage/.test(String(edit));
}

export function editedCopy(state: object, edit: (state: never) => unknown, types: TypeLookup): object {
  const copies = new Map<object, unknown>();
  const copy = isolatedCopy(state, types, copies);
  const returned = runEdit(edit, copy as never);
  const isLikeState = isObject(returned) && Object.getPrototypeOf(returned) === Object.getPrototypeOf(state);
  if (!isLikeState || reachable([...copies.values()], new Inspector(types, [])).has(returned)) return copy;
  // After an edit, a by-product may pass, such as the list from `splice`.
  const hasAllKeys = !Array.isArray(state) && hasAllKeysOf(returned, state);
  if (hasAllKeys || sameState(state, copy, new StateInspector(types, []))) refuseReturnedState();
  return copy;
}
