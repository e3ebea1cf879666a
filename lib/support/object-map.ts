import { checkSize } from './limits.js';

/** The largest Map whose table V8 still allocates among the young objects. */
const CHUNK_SIZE = 4096;
const MAX_CHUNKS = 12;

/**
 * The visited map of every walk. A large Map gets fresh pages from the system each time it grows,
 * which costs more than all its lookups. Asking a few small Maps in turn is faster, up to a point;
 * past that they merge into one. Values are never undefined, and each key is set once.
 */
export class ObjectMap<V> {
  #full: Map<object, V>[] = [];
  #open = new Map<object, V>();

  get(key: object): V | undefined {
    const full = this.#full;
    let value = this.#open.get(key);
    for (let index = full.length; value === undefined && index--;) value = full[index].get(key);
    return value;
  }

  set(key: object, value: V): void {
    const open = this.#open;
    const { size } = open.set(key, value);
    if (size > CHUNK_SIZE) checkSize(size);
    else if (size < CHUNK_SIZE) return;
    else if (this.#full.length < MAX_CHUNKS) {
      this.#full.push(open);
      this.#open = new Map();
    } else for (const chunk of this.#full.splice(0)) chunk.forEach((entry, object) => open.set(object, entry));
  }
}
