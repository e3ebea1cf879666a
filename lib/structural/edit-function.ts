import { badOption } from '../support/errors.js';
import { hasOwn } from '../support/objects.js';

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

/** A spread of the state has all of its keys, which tells it from a by-product of the edit. */
export function hasAllKeysOf(returned: object, state: object): boolean {
  return Object.keys(state).every((key) => hasOwn(returned, key));
}

export function refuseReturnedState(): never {
  badOption(
    'update got a new state from its edit. Change the state that the edit is given, or pass the new one to set.',
  );
}
