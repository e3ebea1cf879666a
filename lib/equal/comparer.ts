// Remembering each pair of objects is most of the cost of a comparison, so this remembers only the
// pairs that can matter: those that took long (they may be shared) and those that lie deep (they may
// be in a cycle). Remembered pairs form a union-find, which keeps the worst case close to linear.
import { checkSize, MAX_RECURSION } from '../support/limits.js';
import { isEnumerable, isObject, sameList, type Fields } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { itemsOf } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { hasArrayPrototype, hasSymbolKeys, plainElements, plainKeys } from '../graph/plain.js';
import { Classifier } from './classifier.js';
import { comparablePair } from './comparable.js';
import type { ObjectLog } from './object-log.js';
import { itemsByKeys, valuesByKeys } from './same-order.js';

const LONG_WORK = 512;
const DEEP = 40;
/** Up to this length, listing the keys of an array is the cheaper way to learn of its named properties. */
const SHORT_LIST = 8;

/** What a comparison has learnt of an object that differs from `other`. */
export interface Difference {
  other: object;
  /** Set for two plain arrays, and for two plain objects with the same keys: how many of their first values are equal. */
  equalCount?: number;
  /** The keys of those plain objects. */
  keys?: string[];
}

export class Comparer {
  /** How often the log missed objects, or remembered pairs had to be forgotten. */
  setbacks = 0;
  #equals?: Map<object, object>;
  /** Kept only with a log: a diff asks about the same pairs again. */
  #differences?: Map<object, Difference>;
  /** Set once a pair has come up twice. In a tree none does, and no lookup would find anything. */
  #looksUp = false;
  #hasAssumed = false;
  #work = 0;
  /** Pairs too deep for the call stack, each with its true depth. */
  #postponed?: [object, object, number][];
  #depthOffset = 0;
  /** Pairs of Maps or Sets that are matched by content at the end. Unset while they are tried in order. */
  #unordered?: object[];
  #triedInOrder = false;
  /** Pairs of arrays with equal elements. Their other properties cost more to find, and a difference elsewhere spares that. */
  #unchecked?: unknown[][];
  readonly #hidesPlaces: boolean;

  /** `log` gets both objects of each pair found equal. With `walksIdentical`, it gets all that identical objects reach too. */
  constructor(
    private readonly inspector: Inspector,
    private readonly ordered: boolean,
    private readonly log?: ObjectLog,
    private readonly walksIdentical = false,
  ) {
    this.#hidesPlaces = inspector.hidesPlaces;
  }

  equal(a: unknown, b: unknown): boolean {
    if (!isObject(a) || !isObject(b)) return Object.is(a, b);
    if (this.differenceOf(a, b)) return false;
    this.#triedInOrder = false;
    this.#unordered = undefined;
    // Equal collections are nearly always in the same order, which is much cheaper to check.
    return this.#attempt(a, b) || (this.#triedInOrder && this.#equalInAnyOrder(a, b));
  }

  differenceOf(a: object, b: object): Difference | undefined {
    const difference = this.#differences?.get(a);
    return difference?.other === b ? difference : undefined;
  }

  #equalInAnyOrder(a: object, b: object): boolean {
    const pairs: object[] = (this.#unordered = []);
    this.#differences = undefined;
    this.setbacks = Infinity;
    const classifier = new Classifier(this.inspector, false, pairs);
    const isEqual =
      this.#attempt(a, b) && pairs.every((one, index) => index % 2 || classifier.equal(one, pairs[index + 1]));
    this.#equals = this.#differences = undefined;
    return isEqual;
  }

  #attempt(a: object, b: object): boolean {
    const unchecked = (this.#unchecked = this.log ? undefined : ([] as unknown[][]));
    this.#hasAssumed = false;
    let isEqual = this.#walk(a, b);
    this.#unchecked = undefined;
    if (isEqual && unchecked && !unchecked.every(holdsOnlyElements)) {
      this.#equals = undefined;
      isEqual = this.#walk(a, b);
    }
    if (!isEqual && (this.#hasAssumed || unchecked)) {
      this.#equals = this.#postponed = undefined;
      this.setbacks++;
    }
    return isEqual;
  }

  #walk(a: object, b: object): boolean {
    this.#depthOffset = 0;
    let isEqual = this.#objects(a, b, 0);
    while (isEqual && this.#postponed?.length) {
      const [x, y, depth] = this.#postponed.pop()!;
      checkSize(0, depth);
      this.#depthOffset = depth - DEEP;
      isEqual = this.#objects(x, y, DEEP);
    }
    return isEqual;
  }

  /** Plain objects are compared right here, since a further call for each of them shows in a profile. */
  #objects(a: object, b: unknown, depth: number): boolean {
    if (a === b && !this.walksIdentical) return true;
    if (typeof b !== 'object' || b === null) return false;
    if (this.#looksUp || depth >= DEEP) {
      const settled = this.#settle(a, b, depth);
      if (settled !== undefined) return settled;
    }
    const workBefore = this.#work;
    const isArray = Array.isArray(a);
    const isOrdinary = isArray === Array.isArray(b) && !(this.#hidesPlaces && this.#hidesIn(a, b));
    const keys = isOrdinary && !isArray && plainKeys(a);
    const otherKeys = keys && plainKeys(b);
    if (otherKeys) {
      if (keys.length !== otherKeys.length) return this.#differ(a, b);
      this.#work += keys.length + 1;
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index];
        if (key !== otherKeys[index] && !isEnumerable(b, key)) return this.#differ(a, b);
        const value = (a as Fields)[key];
        const other = (b as Fields)[key];
        if (!(isObject(value) ? this.#objects(value, other, depth + 1) : isSame(value, other)))
          return this.#differ(a, b, this.log && sameList(keys, otherKeys) ? index : undefined, keys);
      }
    } else {
      const isEqual = isOrdinary && isArray ? this.#plainArrays(a, b as unknown[], depth + 1) : undefined;
      if (!(isEqual ?? (this.#general(a, b, depth + 1) || this.#differ(a, b)))) return false;
    }
    if (this.#work - workBefore > LONG_WORK) {
      if (this.#equals?.has(a)) this.#looksUp = true;
      this.#join(a, b);
      this.#work = workBefore;
    }
    this.log?.add(a, b);
    return true;
  }

  #hidesIn(a: object, b: object): boolean {
    return !!(this.inspector.hiddenIn(a) ?? this.inspector.hiddenIn(b));
  }

  /** The answer for a pair that is remembered or has to wait. A deep pair is assumed to be equal from here on. */
  #settle(a: object, b: object, depth: number): boolean | undefined {
    if (this.#equals?.has(a) && this.#find(a) === this.#find(b)) return true;
    if (this.differenceOf(a, b)) return false;
    if (depth < DEEP) return undefined;
    this.#hasAssumed = true;
    if (depth > MAX_RECURSION) return (this.#postponed ??= []).push([a, b, depth + this.#depthOffset]) > 0;
    return void this.#join(a, b);
  }

  #differ(a: object, other: object, equalCount?: number, keys?: string[]): false {
    if (!this.log) return false;
    const differences = (this.#differences ??= new Map());
    if (differences.has(a)) this.#looksUp = true;
    // What was found equal under an assumption may not be.
    differences.set(a, { other, equalCount: this.#hasAssumed ? undefined : equalCount, keys });
    return false;
  }

  /** Undefined unless both are plain arrays. */
  #plainArrays(a: unknown[], b: unknown[], depth: number): boolean | undefined {
    if (!hasArrayPrototype(a) || !hasArrayPrototype(b)) return undefined;
    const { length } = a;
    let isChecked = !this.#unchecked;
    if (isChecked && !(holdsOnlyElements(a) && holdsOnlyElements(b))) return undefined;
    if (length !== b.length) return this.#differ(a, b, 0);
    this.#work += length + 1;
    for (let index = 0; index < length; index++) {
      const value = a[index];
      // This may be the first of billions of holes.
      if (value === undefined && !isChecked && !(isChecked = holdsOnlyElements(a) && holdsOnlyElements(b)))
        return undefined;
      if (!(isObject(value) ? this.#objects(value, b[index], depth) : isSame(value, b[index])))
        return this.#differ(a, b, index);
    }
    if (!isChecked) {
      this.#unchecked!.push(a);
      this.#unchecked!.push(b);
    }
    return true;
  }

  #lists(a: unknown[], b: unknown[], depth: number): boolean {
    if (a.length !== b.length) return false;
    this.#work += a.length + 1;
    for (let index = 0; index < a.length; index++) {
      const value = a[index];
      if (!(isObject(value) ? this.#objects(value, b[index], depth) : isSame(value, b[index]))) return false;
    }
    return true;
  }

  #general(a: object, b: object, depth: number): boolean {
    const { inspector } = this;
    const type = inspector.types.of(a);
    if (a === b && type.opaque) return true;
    if (!sameType(type, inspector.types.of(b)) || !inspector.isData(a)) return false;
    const [x, y] = comparablePair(a, b, inspector) ?? [];
    if (!x || !y || x.values.length !== y.values.length || x.keys.length !== y.keys.length) return false;
    this.#work += x.bytes?.length ?? 0;

    const { layout } = type.strategy;
    let items: unknown[] | undefined;
    if (
      !type.spec.build &&
      (layout === 'fields' || (!this.ordered && (layout === 'entries' || layout === 'members')))
    ) {
      const keys = layout === 'members' ? itemsOf(x) : itemsOf(x).filter((_, index) => index % 2 === 0);
      if (!keys.some(isObject)) items = itemsByKeys(y, keys);
      else if (this.#unordered) return this.#unordered.push(a, b) > 0;
      else this.#triedInOrder = true;
    }
    const others = valuesByKeys(y, x.keys, items);
    return !!others && this.#lists(x.values, others, depth);
  }

  #find(object: object): object {
    const equals = (this.#equals ??= new Map());
    for (let parent; (parent = equals.get(object)) && parent !== object;) {
      const grandparent = equals.get(parent) ?? parent;
      if (grandparent !== parent) equals.set(object, grandparent);
      object = grandparent;
    }
    return object;
  }

  #join(a: object, b: object): void {
    const [aRoot, bRoot] = [this.#find(a), this.#find(b)];
    checkSize(this.#equals!.set(aRoot, bRoot).size);
  }
}

/** Object.is, without a call for the usual answers. */
function isSame(a: unknown, b: unknown): boolean {
  return a === b ? a !== 0 || Object.is(a, b) : a !== a && b !== b;
}

function holdsOnlyElements(array: unknown[]): boolean {
  const { length } = array;
  if (length > SHORT_LIST) {
    // A hole reads as undefined, and a search for that is far quicker than a test of each index.
    const mayHaveHoles = Object.values(array).length !== length || Array.prototype.includes.call(array, undefined);
    return mayHaveHoles ? !!plainElements(array) : !hasSymbolKeys(array);
  }
  const keys = Object.keys(array);
  return keys.length === length && (!length || keys[length - 1] === `${length - 1}`) && !hasSymbolKeys(array);
}
