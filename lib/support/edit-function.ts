import { badOption } from './errors.js';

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
