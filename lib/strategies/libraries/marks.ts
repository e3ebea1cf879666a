// The two questions that quick readers ask of every object for the libraries' sake.
// Each must cost no more than a comparison or a property read.
import { hasOwn, type Fields } from '../../support/objects.js';

/** Whether an object that looks plain may belong to React or Vue, given its first key. */
export function isMarkKey(firstKey: string | undefined): boolean {
  return firstKey === '$$typeof' || firstKey === '__v_isVNode';
}

/** The raw object behind a Vue proxy, else the object itself. Use it as a key; read and write through the object as given. */
export function identityOf(object: object): object {
  const raw = (object as Fields).__v_raw;
  // Data may have a key of that name, and some proxies answer to every name.
  return raw && typeof (object as Fields).__v_isReadonly === 'boolean' && !hasOwn(object, '__v_raw')
    ? identityOf(raw)
    : object;
}
