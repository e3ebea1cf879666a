// The comparing walk. It knows no option, no spec and no library: `Comparer` plugs those in.
// Remembering each pair of objects is most of the cost of a comparison, so this remembers only the
// pairs that can matter: those that took long (they may be shared) and those that lie deep (they may
// be in a cycle). Remembered pairs form a union-find, which keeps the worst case close to linear.
import { checkSize, MAX_RECURSION } from '../support/limits.js';
import { isObject } from '../support/objects.js';
import type { Level } from '../graph/level.js';
import { itemKeys, valuesByKeys } from './same-order.js';

export const LONG_WORK = 512;
export const DEEP = 40;

export abstract class PairWalk {
  protected equals?: Map<object, object>;
  /** Set once a pair has come up twice. In a tree none does, and no lookup would find anything. */
  protected looksUp = false;
  protected work = 0;
  /** Pairs too deep for the call stack, each with its true depth. */
  protected postponed?: [object, object, number][];
  #depthOffset = 0;
  /** Pairs of Maps or Sets that are matched by content at the end. Unset while they are tried in order. */
  #unordered?: object[];
  #triedInOrder = false;

  /** With `ordered`, the order of a Map or Set counts. */
  constructor(private readonly ordered: boolean) {}

  /** The parts that count of two objects. Undefined where the two differ in type or in bytes, or cannot be opened. */
  protected abstract openBoth(a: object, b: object): [Level, Level] | undefined;

  /** Whether each object at an even index equals the next, whatever the order of their Maps and Sets. */
  protected abstract areEqualInAnyOrder(pairs: object[]): boolean;

  equal(a: unknown, b: unknown): boolean {
    if (!isObject(a) || !isObject(b)) return Object.is(a, b);
    this.#triedInOrder = false;
    this.#unordered = undefined;
    // Equal collections are nearly always in the same order, which is much cheaper to check.
    return this.attempt(a, b) || (this.#triedInOrder && this.attemptInAnyOrder(a, b));
  }

  protected attemptInAnyOrder(a: object, b: object): boolean {
    const pairs: object[] = (this.#unordered = []);
    return this.attempt(a, b) && this.areEqualInAnyOrder(pairs);
  }

  protected attempt(a: object, b: object): boolean {
    const isEqual = this.walk(a, b);
    // What was assumed to be equal may not be.
    if (!isEqual) this.equals = this.postponed = undefined;
    return isEqual;
  }

  protected walk(a: object, b: object): boolean {
    this.#depthOffset = 0;
    let isEqual = this.objects(a, b, 0);
    while (isEqual && this.postponed?.length) {
      const [x, y, depth] = this.postponed.pop()!;
      checkSize(0, depth);
      this.#depthOffset = depth - DEEP;
      isEqual = this.objects(x, y, DEEP);
    }
    return isEqual;
  }

  protected objects(a: object, b: unknown, depth: number): boolean {
    if (a === b || !isObject(b)) return a === b;
    const workBefore = this.work;
    const settled = this.settle(a, b, depth);
    if (settled !== undefined) return settled;
    if (!this.levels(a, b, depth + 1)) return false;
    if (this.work - workBefore > LONG_WORK) this.remember(a, b, workBefore);
    return true;
  }

  /** The answer for a pair that is remembered or has to wait. A deep pair is assumed to be equal from here on. */
  protected settle(a: object, b: object, depth: number): boolean | undefined {
    if (this.equals?.has(a) && this.#find(a) === this.#find(b)) return true;
    if (depth > MAX_RECURSION) return (this.postponed ??= []).push([a, b, depth + this.#depthOffset]) > 0;
    if (depth >= DEEP) this.#join(a, b);
    return undefined;
  }

  protected remember(a: object, b: object, workBefore: number): void {
    if (this.equals?.has(a)) this.looksUp = true;
    this.#join(a, b);
    this.work = workBefore;
  }

  protected levels(a: object, b: object, depth: number): boolean {
    const [x, y] = this.openBoth(a, b) ?? [];
    if (!x || !y || x.values.length !== y.values.length || x.keys.length !== y.keys.length) return false;
    this.work += x.values.length + 1 + (x.bytes?.length ?? 0);
    let items = itemKeys(x, this.ordered);
    if (items?.some(isObject)) {
      // A single item stands in no other order.
      if (items.length > 1) {
        if (this.#unordered) return this.#unordered.push(a, b) > 0;
        this.#triedInOrder = true;
      }
      items = undefined;
    }
    const others = valuesByKeys(y, x.keys, items);
    const isSame = (value: unknown, index: number): boolean =>
      isObject(value) ? this.objects(value, others![index], depth) : Object.is(value, others![index]);
    return !!others && x.values.every(isSame);
  }

  #find(object: object): object {
    const equals = (this.equals ??= new Map());
    for (let parent; (parent = equals.get(object)) && parent !== object;) {
      const grandparent = equals.get(parent) ?? parent;
      if (grandparent !== parent) equals.set(object, grandparent);
      object = grandparent;
    }
    return object;
  }

  #join(a: object, b: object): void {
    const [aRoot, bRoot] = [this.#find(a), this.#find(b)];
    checkSize(this.equals!.set(aRoot, bRoot).size);
  }
}
