import type { Copier } from './copier.js';
import type { Strategy } from './strategy.js';

function newObject(): object {
  return {};
}

export const objectCopier: Copier = { make: newObject };
export const objectStrategy: Strategy = { create: newObject };
/** For an ordinary object that never changes. */
export const valueStrategy: Strategy = { create: newObject, immutable: true };

/**
 * Whether an array has no holes and no named properties, given its Object.values.
 * That is the cheapest way to learn of names: Object.keys makes a string for every index.
 */
export function holdsOnlyElements(array: unknown[], values: unknown[]): boolean {
  if (values.length !== array.length) return false;
  for (let index = 0; index < values.length; index++) if (!(index in array)) return false;
  return true;
}

/** Sets the length of a new array. Going by way of the largest length keeps V8 from allocating every slot. */
export function setSparseLength(array: unknown[], length: number): unknown[] {
  if (length > array.length + 64) array.length = 2 ** 32 - 1;
  array.length = length;
  return array;
}

/**
 * An array with holes has no items: its `length` and its elements are properties,
 * so every operation takes time that follows the elements.
 */
function arrayKeys(array: unknown[], values: unknown[]): string[] {
  if (holdsOnlyElements(array, values)) return [];
  const keys = Object.keys(array);
  const { length } = array;
  if (!length || keys[length - 1] === `${length - 1}`) return keys.slice(length);
  values.unshift(length);
  return ['length', ...keys];
}

export const arrayCopier: Copier<unknown[]> = {
  make(array) {
    const elements = Object.values(array);
    if (holdsOnlyElements(array, elements)) return elements;
    // Any other array starts with nothing but holes, and gets its elements as properties.
    return setSparseLength([], array.length);
  },
  fill(_, copy, walk) {
    if (!(0 in copy)) return false;
    for (let index = 0; index < copy.length; index++) copy[index] = walk.visit(copy[index], index);
    return true;
  },
};

export const arrayStrategy: Strategy<unknown[]> = {
  layout: 'list',
  create: () => [],
  read: Object.values,
  keys: arrayKeys,
  write(array, items) {
    for (let index = 0; index < items.length; index++) array[index] = items[index];
    array.length = items.length;
  },
};

function newArguments(): IArguments {
  // eslint-disable-next-line prefer-rest-params -- there is no other way to make one
  return arguments;
}

export const argumentsCopier: Copier<{ length: unknown }> = {
  make: ({ length }) => Object.assign(newArguments(), { length }),
};

/** The elements are its properties. */
export const argumentsStrategy: Strategy<{ length: unknown }> = {
  create: () => newArguments(),
  read: (list) => [list.length],
  write: (list, [length]) => (list.length = length),
};
