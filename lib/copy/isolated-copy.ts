import type { TypeLookup } from '../strategies/lookup.js';
import { Inspector } from '../graph/inspector.js';
import { copierInto } from './copier-into.js';

/**
 * A copy that compares equal to its source. It shares what cannot be copied: by now the caller has
 * refused that, or has been told to ignore it. `copies` gets the copy of each object.
 */
export function isolatedCopy<T>(value: T, types: TypeLookup, copies = new Map<object, unknown>()): T {
  return new Inspector(types, [value]).locating('copy', () => {
    const copier = copierInto(types, copies, { onUncopyable: 'share' });
    const copy = copier.copy(value);
    copier.finish();
    return copy as T;
  });
}
