// The two questions that quick readers ask of every object for the libraries' sake.
// Each must cost no more than a comparison or a property read.
import { hasOwn, type Fields } from '../support/objects.js';

/** Whether an object that looks plain may belong to React or Vue, given its first key. */
export function isMarkKey(firstKey: string | undefined): boolean {
  return firstKey === '$$typeof' || firstKey === '__v_isVNode';
}

/** The raw object behind a Vue proxy, else the object itself. Use it as a key; read and write through the object as given. */
export function identityOf(object: object): object {
  try {
    return (object as Fields).__v_raw === undefined ? object : unwrap(object as Fields);
  } catch {
    // A strict proxy throws for a name that it does not know.
    return object;
  }
}

/** Data may have a key named `__v_raw`, and a proxy of defaults answers to every name. */
function unwrap(object: Fields): object {
  const hadKey = hasOwn(object, '__v_isShallow');
  if (typeof object.__v_isShallow === 'boolean' && !hadKey) return identityOf(object.__v_raw as object);
  // Such a proxy may also have added the names that it was asked for.
  if (!hadKey && hasOwn(object, '__v_isShallow')) for (const key of ['__v_raw', '__v_isShallow']) delete object[key];
  return object;
}

/** The mark of Vue's `markRaw`, which keeps a reactive holder from wrapping the object. */
export const RAW_MARK = '__v_skip';
