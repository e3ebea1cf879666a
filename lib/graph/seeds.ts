import { Refusal } from '../support/errors.js';
import { addNew, isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { open, type Contents } from './contents.js';

export function refuseSeedCycle(object: object, name: string): Refusal {
  return new Refusal(object, name, 'it is built from state that leads back to it. Use create and write in its spec');
}

/**
 * Refuses an object whose seed leads back to it, since it would be built from unfinished state.
 * `cleared` holds what earlier calls have searched, which keeps the total linear.
 */
export function checkSeed(object: object, { type }: Contents, types: TypeLookup, cleared: Set<object>): void {
  const pending = [object];
  for (const next of pending) {
    const nextType = types.of(next);
    if (nextType.opaque) continue;
    for (const value of open(next, nextType).values) {
      if (value === object) throw refuseSeedCycle(object, type.name);
      if (isObject(value) && addNew(cleared, value)) pending.push(value);
    }
  }
}
