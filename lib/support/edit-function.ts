import { badOption } from './errors.js';
import { isObject } from './objects.js';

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

/** What `set` makes of its argument. A function is an updater. */
export function stateFrom(next: unknown, present: unknown): unknown {
  if (typeof next !== 'function') return next;
  const state = runEdit(next as (state: unknown) => unknown, present, 'set');
  if (state === undefined && isObject(present) && next.length > 0)
    badOption('set: the updater gave no state. Return the next state, or use update to edit this one.');
  return state;
}
