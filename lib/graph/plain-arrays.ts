// Long arrays that are known to have no holes and no named properties. Finding that out takes several times
// as long as a copy, and an immutable state is asked about again at each edit.

/** Each with the index of a row that was edited when it was made, or else 0. */
let plainArrays: WeakMap<object, number> | undefined;
const LONG = 256;

export function isKnownPlain(array: unknown[]): boolean {
  return array.length >= LONG && !!plainArrays?.has(array);
}

export function markPlain(array: unknown[], editedIndex = 0): void {
  if (array.length >= LONG) (plainArrays ??= new WeakMap()).set(array, editedIndex);
}

/** The best place to look for a difference from the array's earlier version. */
export function editedIndexOf(array: unknown[]): number {
  return plainArrays?.get(array) ?? 0;
}
