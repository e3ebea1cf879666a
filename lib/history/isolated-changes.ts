import type { TypeLookup } from '../strategies/lookup.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import type { Change } from '../diff/change.js';

/** Gives the changes copies of their values. Each stays the same object, since `diff` hides notes on it. */
export function isolateChanges(changes: Change[], types: TypeLookup): Change[] {
  return isolatedCopy(changes, types).map((copy, index) => Object.assign(changes[index], copy));
}
