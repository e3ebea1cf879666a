import type { TypeLookup } from '../strategies/lookup.js';
import { isMobxObservable } from '../strategies/hosts.js';

/**
 * Whether `holder` belongs to a live store that would not see a write into `value`, which it holds,
 * or into anything below `value`. An operation then gives the holder a new value instead.
 */
export function missesWritesTo(holder: object, value: object, types: TypeLookup): boolean {
  return isMobxObservable(holder) && !types.of(value).strategy.layout && !isMobxObservable(value);
}
