import { checkSize } from '../support/limits.js';

/** Up to this length, searching the log is quicker than growing a Set. */
const SHORT_LOG = 64;
/** Short lists stay in the young generation, and are never moved as the log grows. */
const CHUNK_LENGTH = 2048;
/** About as many steps of a search as cost one insertion into a Map. */
const STEPS_PER_OBJECT = 64;

/**
 * The visited map of every walk. Most objects come up only once, and a Set can tell that one is new and
 * add it in one step, where a Map takes two. So values go to a log, which is searched from its end for an
 * object that does come up again: a parent seldom lies far back. Once searching has cost as much as a
 * Map would have, the log moves into one, which keeps the total linear.
 *
 * It goes by identity alone. A hash of an object's values would be quicker, but a getter can change them
 * between two visits, and a check for that would read getters twice.
 */
export class VisitedMap<V> {
  /** The chunk before it, then keys and values in turn. */
  #log: unknown[] = [undefined];
  #seen: Set<unknown> | undefined;
  #found: Map<unknown, unknown> | undefined;
  #steps = 0;
  /** The newest of `#seen`, while it has no value. */
  #awaited: object | undefined;

  /** Values are never undefined. */
  get(key: object): V | undefined {
    const seen = this.#seen;
    if (!seen) return this.#search(key);
    const { size } = seen;
    if (seen.add(key).size === size) return key === this.#awaited ? undefined : this.#find(key, size);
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
    for (let log = this.#log; log; log = log[0] as unknown[]) {
      for (let at = log.length - 2; at > 0; at -= 2, this.#steps++) if (log[at] === key) return log[at + 1] as V;
    }
    return undefined;
  }

  #find(key: object, size: number): V | undefined {
    const found = (this.#found ??= new Map());
    if (this.#steps > size * STEPS_PER_OBJECT) {
      for (let log = this.#log; log; log = log[0] as unknown[])
        for (let at = 1; at < log.length; at += 2) found.set(log[at], log[at + 1]);
      this.#log = [undefined];
    }
    let value = found.get(key);
    if (value === undefined && (value = this.#search(key)) !== undefined) found.set(key, value);
    return value;
  }
}

function isKeySlot(_: unknown, at: number): number {
  return at % 2;
}
