import { isObject, type Fields } from '../support/objects.js';
import { identityOf } from '../strategies/libraries/marks.js';

/** Whether a store works out the property from other state, as with a Vue computed. It is never written, and its change is no edit. */
export function isDerived(object: object, key: unknown): boolean {
  const raw = identityOf(object);
  // A reactive object shows the value of each ref that it holds.
  const ref =
    raw !== object && !('__v_isRef' in raw)
      ? Object.getOwnPropertyDescriptor(raw, key as string)?.value
      : key === 'value' && raw;
  return isObject(ref) && '__v_isRef' in ref && 'effect' in ref && !((object as Fields)[key as string] === ref);
}
