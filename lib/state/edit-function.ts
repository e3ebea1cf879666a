import { badOption } from '../support/errors.js';

/** Runs an edit that must be over when it returns. */
export function runEdit<T>(edit: (value: T) => unknown, value: T): void {
  if (typeof edit !== 'function') badOption(`update: expected a function, got ${typeof edit}.`);
  const isAsync =
    Reflect.get(edit, Symbol.toStringTag) === 'AsyncFunction' || typeof Object(edit(value)).then === 'function';
  if (isAsync)
    badOption('update cannot take an async function, whose edits would come too late. Await first, then update.');
}
