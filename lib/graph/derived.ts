import { isObject, type Fields } from '../support/objects.js';
import { sameType, type TypeLookup } from '../strategies/lookup.js';
import { isComputedSignal } from '../interop/kinds.js';
import { identityOf } from '../interop/marks.js';
import { open } from './contents.js';
import { valuesInOrderOf } from './counterparts.js';
import { samePairwise } from './pairwise.js';

function isComputed(value: unknown): boolean {
  return isObject(value) && ('__v_isRef' in value ? 'effect' in value || '_getter' in value : isComputedSignal(value));
}

/** Whether a store works out the property from other state, as with a Vue computed. It is never written, and its change is no edit. */
export function isDerived(object: object, key: unknown): boolean {
  const raw = identityOf(object);
  if (key === 'value' && isComputed(raw)) return true;
  // A reactive object shows the value of a ref that it holds, but a shallow one and an array show the ref.
  const held = raw !== object && Object.getOwnPropertyDescriptor(raw, key as string)?.value;
  return isComputed(held) && !isComputed((object as Fields)[key as string]);
}

/** Whether a derived value has come to the content that was wanted. It is a new object each time, so identity cannot tell. */
export function looksAlike(value: unknown, wanted: unknown, types: TypeLookup): boolean {
  return samePairwise(value, wanted, (a, b) => {
    if (types.of(a).opaque || !sameType(types.of(a), types.of(b))) return undefined;
    const [x, y] = [open(a, types.of(a)), open(b, types.of(b))];
    const values = valuesInOrderOf(x, y);
    return values && [x, { ...y, keys: x.keys, values }];
  });
}
