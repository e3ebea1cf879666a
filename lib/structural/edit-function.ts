import { badOption } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { Inspector } from '../graph/inspector.js';
import { reachable } from '../graph/reach.js';

/** Runs an edit that must be over when it returns, and gives its result. */
export function runEdit<T>(edit: (value: T) => unknown, value: T, owner = 'update'): unknown {
  if (typeof edit !== 'function') badOption(`${owner}: expected a function, got ${typeof edit}.`);
  const isAsync = Reflect.get(edit, Symbol.toStringTag) === 'AsyncFunction';
  const result = isAsync ? undefined : edit(value);
  if (isAsync || typeof Object(result).then === 'function')
    badOption(
      `${owner} cannot take an async function, whose edits would come too late. Await first, then call ${owner}.`,
    );
  return result;
}

/**
 * For an edit that changed nothing. `state => ({ ...state, n: 2 })` was meant to, while the result
 * of an assignment is in the state, and that of an idle `splice` is empty.
 */
export function refuseNewState(result: unknown, state: unknown, types: TypeLookup): void {
  if (!isObject(result) || !isObject(state) || Object.getPrototypeOf(result) !== Object.getPrototypeOf(state)) return;
  if (!Object.keys(result).length || reachable([state], new Inspector(types, [])).has(result)) return;
  badOption(
    'update got a new state from its edit. Change the state that the edit is given, or pass the new one to set.',
  );
}
