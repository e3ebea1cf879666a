import type { Type } from '../strategies/lookup.js';
import { create, fill, open } from '../graph/contents.js';
import { copyFields, plainElements } from '../graph/plain.js';
import { isKnownPlain, markPlain } from '../graph/plain-arrays.js';

/** For an object that is only its properties, or an array. */
export function shallowCopy(object: object, type: Type): object {
  if (type.prototype === undefined) {
    if (!Array.isArray(object)) return copyFields(object, Object.keys(object));
    if (isKnownPlain(object)) return object.slice();
    const elements = plainElements(object);
    if (elements) {
      markPlain(object);
      return elements;
    }
  }
  const copy = create(type, []);
  fill(copy, open(object, type));
  return copy;
}
