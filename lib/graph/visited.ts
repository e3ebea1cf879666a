import { checkSize } from '../support/limits.js';

/**
 * The visited map of every walk. Most graphs are trees, where no lookup ever finds anything. So it starts
 * as a Set, which tells that an object is new and adds it in one step, and turns into a Map when an
 * object comes up again. Values are never undefined.
 */
export class VisitedMap<V> {
  readonly #asked = new Set<object>();
  /** In the order of `#asked`. */
  readonly #values: (V | undefined)[] = [];
  /** The newest of `#asked`, while it has no value. */
  #awaited: object | undefined;
  #map: Map<object, V | undefined> | undefined;

  get(key: object): V | undefined {
    if (this.#map) return this.#map.get(key);
    const { size } = this.#asked.add(key);
    if (size === this.#values.length) return key === this.#awaited ? undefined : this.#toMap().get(key);
    checkSize(size);
    this.#values.push(undefined);
    this.#awaited = key;
    return undefined;
  }

  set(key: object, value: V): void {
    if (key === this.#awaited) this.#values[this.#values.length - 1] = value;
    else checkSize((this.#map ?? this.#toMap()).set(key, value).size);
    this.#awaited = undefined;
  }

  #toMap(): Map<object, V | undefined> {
    const map = (this.#map = new Map());
    for (const key of this.#asked) map.set(key, this.#values[map.size]);
    this.#asked.clear();
    this.#values.length = 0;
    this.#awaited = undefined;
    return map;
  }
}
