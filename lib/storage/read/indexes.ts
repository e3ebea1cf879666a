// V8 allocates every slot below an index of up to a thousand or so: kilobytes for two bytes of a document.

const LARGEST_INDEX = 2 ** 32 - 2;

export function isIndex(key: PropertyKey): boolean {
  return typeof key === 'string' && /^(0|[1-9]\d{0,9})$/.test(key) && Number(key) <= LARGEST_INDEX;
}

export function hasFarIndex(keys: PropertyKey[]): boolean {
  return keys.some((key) => typeof key === 'string' && key.charCodeAt(0) < 58 && Number(key) > 16 + 4 * keys.length);
}

/** Once an object has had the largest index, V8 keeps its indexes in a table. */
export function makeRoomless(object: object): void {
  const length = Array.isArray(object) ? object.length : undefined;
  // Assigned, or defined as writable, the index would keep Hermes from giving an array a great length later.
  if (Reflect.defineProperty(object, LARGEST_INDEX, { configurable: true }))
    Reflect.deleteProperty(object, LARGEST_INDEX);
  if (length !== undefined) (object as unknown[]).length = length;
}
