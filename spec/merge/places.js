import { toRaw } from 'vue';
import { isObject } from './spellings.js';

/** Each object of a value, with the paths that lead to it. */
function pathsByObject(value, path, found = new Map()) {
  if (!isObject(value)) return found;
  const object = toRaw(value);
  if (found.has(object)) {
    found.get(object).push(path);
    return found;
  }
  found.set(object, [path]);
  for (const [name, part] of Object.entries(object)) pathsByObject(part, `${path}.${name}`, found);
  return found;
}

/** The groups of places that hold one object, such as `['value.billing', 'value.shipping']`. A tree has none. */
export function sharedPlaces(roots) {
  const found = new Map();
  for (const [name, root] of Object.entries(roots)) pathsByObject(root, name, found);
  return [...found.values()].filter((paths) => paths.length > 1);
}

/** The same for a driver: in its value, in its source, and between the two where they should be apart. */
export function sharedPlacesOf(subject, { value, source }) {
  if (subject.isIsolated) return sharedPlaces({ value, source });
  return [...sharedPlaces({ value }), ...sharedPlaces({ source })];
}
