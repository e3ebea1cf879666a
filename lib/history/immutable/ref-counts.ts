// Counts the holders of each object of an immutable state, which tells without a walk whether an object is shared.
// In `{ rows: [ann], selected: ann }`, Ann counts 2. Moving on to another state costs the parts that differ by reference.
import { align, commonEnds } from '../../support/align.js';
import { checkSize } from '../../support/limits.js';
import { isObject } from '../../support/objects.js';
import type { TypeLookup } from '../../strategies/lookup.js';
import { identityOf } from '../../interop/marks.js';
import type { Contents } from '../../graph/contents.js';
import { contentsIn } from '../../graph/inspector.js';
import { hasSymbolKeys } from '../../graph/plain.js';
import { StateInspector } from './states.js';

export class RefCounts {
  /** An object that has left keeps its entry, at 0. */
  #counts = new WeakMap<object, number>();
  #sharedCount = 0;
  #state: unknown;
  #hasMetUnusual = false;

  constructor(private readonly types: TypeLookup) {}

  get isTree(): boolean {
    return !this.#sharedCount;
  }

  /** Whether a copy needs no visited map, and need not look for symbol keys, holes, named properties or proxies. */
  get isPlainTree(): boolean {
    return this.isTree && !this.#hasMetUnusual;
  }

  holds(object: object): boolean {
    return this.#counts.get(object)! > 0;
  }

  isShared(object: object): boolean {
    return this.#counts.get(object)! > 1;
  }

  countsIn(state: unknown, objects: object[]): (number | undefined)[] {
    this.moveTo(state);
    return objects.map((object) => this.#counts.get(object));
  }

  /** Gives the objects that it had never met. */
  moveTo(state: unknown): Set<object> {
    if (state === this.#state) return new Set();
    const inspector = new StateInspector(this.types, []);
    const strangers = new Set<object>();
    const count = (value: unknown, by: 1 | -1): unknown[] => {
      if (!isObject(value)) return NO_VALUES;
      const before = this.#counts.get(value);
      const after = (before ?? 0) + by;
      // The objects that a getter makes are new on each read, and so were never counted.
      if (after < 0) return NO_VALUES;
      const contents = before && after ? undefined : contentsIn(inspector, value);
      if (before === undefined) {
        this.#hasMetUnusual ||= isUnusual(value, contents);
        if (!contents) return NO_VALUES;
        checkSize(strangers.add(value).size);
      }
      this.#counts.set(value, after);
      const [wasShared, isShared] = [before! > 1, after > 1];
      if (wasShared !== isShared) this.#sharedCount += by;
      return contents?.values ?? NO_VALUES;
    };
    // Pairs of a value that lost a holder and one that gained it. What the two have in common keeps its count.
    const swaps: unknown[] = [this.#state, state];
    this.#state = state;
    try {
      for (let next = 0; next < swaps.length; next += 2) {
        const lists = [count(swaps[next + 1], 1), count(swaps[next], -1)];
        const [start, end] = commonEnds(lists[0], lists[1]);
        const [gained, lost] = lists.map((values) => values.slice(start, values.length - end));
        for (const [lostStart, lostEnd, gainedStart, gainedEnd] of align(lost, gained)) {
          for (let a = lostStart, b = gainedStart; a < lostEnd || b < gainedEnd; a++, b++) {
            const [old, value] = [a < lostEnd ? lost[a] : undefined, b < gainedEnd ? gained[b] : undefined];
            if (isObject(old) || isObject(value)) swaps.push(old, value);
          }
        }
      }
    } catch (error) {
      this.reset();
      throw error;
    }
    return strangers;
  }

  /** Forgets the objects, which no counted state holds. */
  forget(objects: Iterable<object>): void {
    for (const object of objects) if (!this.#counts.get(object)) this.#counts.delete(object);
  }

  /** A cycle that has left the state keeps its counts up. That errs on the safe side, and this clears it. */
  reset(): void {
    this.#counts = new WeakMap();
    this.#sharedCount = 0;
    this.#state = undefined;
  }
}

const NO_VALUES: unknown[] = [];

function isUnusual(object: object, contents: Contents | undefined): boolean {
  if (identityOf(object) !== object) return true;
  if (Array.isArray(object)) return !contents || contents.keys.length > 0;
  return Object.getPrototypeOf(object) === Object.prototype && hasSymbolKeys(object);
}
