import { checkSize } from '../support/limits.js';

/** Up to this length, searching the log is quicker than growing a Set. */
const SHORT_LOG = 64;
/** Short lists stay in the young generation, and are never moved as the log grows. */
const CHUNK_LENGTH = 2048;

const isKeySlot = (_: unknown, at: number): number => at % 2;

/**
 * The visited map of every walk. Most objects come up only once, and a Set can tell that one is new and
 * add it in one step, where a Map takes two. So values go to a log, and move to a Map, newest first,
 * only as far back as a repeated object lies. A parent pointer leads a few entries back.
 *
 * It goes by identity alone. A hash of an object's values would be quicker, but a getter can change them
 * between two visits, and a check for that would read getters twice.
 */
export class VisitedMap<V> {
  /** The chunk before it, then keys and values in turn. */
  #log: unknown[] = [undefined];
  #seen: Set<unknown> | undefined;
  #found: Map<unknown, V> | undefined;
  /** The newest of `#seen`, while it has no value. */
  #awaited: object | undefined;

  /** Values are never undefined. */
  get(key: object): V | undefined {
    const seen = this.#seen;
    if (!seen) return this.#search(key);
    const { size } = seen;
    if (seen.add(key).size === size) return key === this.#awaited ? undefined : this.#find(key);
    checkSize(size + 1);
    this.#awaited = key;
    return undefined;
  }

  /** At most once for a key. */
  set(key: object, value: V): void {
    if (key !== this.#awaited) this.#seen?.add(key);
    this.#awaited = undefined;
    if (this.#log.length > CHUNK_LENGTH) this.#log = [this.#log];
    if (this.#log.push(key, value) > SHORT_LOG) this.#seen ??= new Set(this.#log.filter(isKeySlot));
  }

  #search(key: object): V | undefined {
    const log = this.#log;
    for (let at = 1; at < log.length; at += 2) if (log[at] === key) return log[at + 1] as V;
    return undefined;
  }

  #find(key: object): V | undefined {
    const found = (this.#found ??= new Map());
    let value = found.get(key);
    while (value === undefined) {
      const log = this.#log;
      if (log.length > 1) {
        const newest = log.pop();
        const newestKey = log.pop();
        found.set(newestKey, newest);
        if (newestKey === key) value = newest;
      } else if (log[0]) this.#log = log[0] as unknown[];
      else break;
    }
    return value;
  }
}
