// The comparing walk with everything plugged in: an Inspector, short cuts for plain data, and a log for `diff`.
import { isEnumerable, isObject, sameList, type Fields } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { hasArrayPrototype, hasSymbolKeys, plainElements, plainKeys } from '../graph/plain.js';
import { Classifier } from './classifier.js';
import { comparablePair } from './comparable.js';
import type { ObjectLog } from './object-log.js';
import { DEEP, LONG_WORK, PairWalk } from './pair-walk.js';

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

export class Comparer extends PairWalk {
  /** How often the log missed objects, or remembered pairs had to be forgotten. */
  setbacks = 0;
  /** Kept only with a log: a diff asks about the same pairs again. */
  #differences?: Map<object, Difference>;
  #hasAssumed = false;
  /** Pairs of arrays with equal elements. Their other properties cost more to find, and a difference elsewhere spares that. */
  #unchecked?: unknown[][];
  readonly #hidesPlaces: boolean;

  /** `log` gets both objects of each pair found equal. With `walksIdentical`, it gets all that identical objects reach too. */
  constructor(
    private readonly inspector: Inspector,
    ordered: boolean,
    private readonly log?: ObjectLog,
    private readonly walksIdentical = false,
  ) {
    super(ordered);
    this.#hidesPlaces = inspector.hidesPlaces;
  }

  override equal(a: unknown, b: unknown): boolean {
    return !this.differenceOf(a as object, b as object) && super.equal(a, b);
  }

  differenceOf(a: object, b: object): Difference | undefined {
    const difference = this.#differences?.get(a);
    return difference?.other === b ? difference : undefined;
  }

  protected override attemptInAnyOrder(a: object, b: object): boolean {
    this.#differences = undefined;
    this.setbacks = Infinity;
    const isEqual = super.attemptInAnyOrder(a, b);
    this.equals = this.#differences = undefined;
    return isEqual;
  }

  protected areEqualInAnyOrder(pairs: object[]): boolean {
    const classifier = new Classifier(this.inspector, false, pairs);
    return pairs.every((one, index) => index % 2 || classifier.equal(one, pairs[index + 1]));
  }

  protected override attempt(a: object, b: object): boolean {
    const unchecked = (this.#unchecked = this.log ? undefined : ([] as unknown[][]));
    this.#hasAssumed = false;
    let isEqual = this.walk(a, b);
    this.#unchecked = undefined;
    if (isEqual && unchecked && !unchecked.every(holdsOnlyElements)) {
      this.equals = undefined;
      isEqual = this.walk(a, b);
    }
    if (!isEqual && (this.#hasAssumed || unchecked)) {
      this.equals = this.postponed = undefined;
      this.setbacks++;
    }
    return isEqual;
  }

  /** Plain objects are compared right here, since a further call for each of them shows in a profile. */
  protected override objects(a: object, b: unknown, depth: number): boolean {
    if (a === b && !this.walksIdentical) return true;
    if (typeof b !== 'object' || b === null) return false;
    if (this.looksUp || depth >= DEEP) {
      const settled = this.settle(a, b, depth);
      if (settled !== undefined) return settled;
    }
    const workBefore = this.work;
    const isArray = Array.isArray(a);
    const isOrdinary = isArray === Array.isArray(b) && !(this.#hidesPlaces && this.#hidesIn(a, b));
    const keys = isOrdinary && !isArray && plainKeys(a);
    const otherKeys = keys && plainKeys(b);
    if (otherKeys) {
      if (keys.length !== otherKeys.length) return this.#differ(a, b);
      this.work += keys.length + 1;
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index];
        if (key !== otherKeys[index] && !isEnumerable(b, key)) return this.#differ(a, b);
        const value = (a as Fields)[key];
        const other = (b as Fields)[key];
        if (!(isObject(value) ? this.objects(value, other, depth + 1) : isSame(value, other)))
          return this.#differ(a, b, this.log && sameList(keys, otherKeys) ? index : undefined, keys);
      }
    } else {
      const isEqual = isOrdinary && isArray ? this.#plainArrays(a, b as unknown[], depth + 1) : undefined;
      if (!(isEqual ?? (this.levels(a, b, depth + 1) || this.#differ(a, b)))) return false;
    }
    if (this.work - workBefore > LONG_WORK) this.remember(a, b, workBefore);
    this.log?.add(a, b);
    return true;
  }

  #hidesIn(a: object, b: object): boolean {
    return !!(this.inspector.hiddenIn(a) ?? this.inspector.hiddenIn(b));
  }

  protected override settle(a: object, b: object, depth: number): boolean | undefined {
    if (this.differenceOf(a, b)) return false;
    const settled = super.settle(a, b, depth);
    if (depth >= DEEP) this.#hasAssumed = true;
    return settled;
  }

  #differ(a: object, other: object, equalCount?: number, keys?: string[]): false {
    if (!this.log) return false;
    const differences = (this.#differences ??= new Map());
    if (differences.has(a)) this.looksUp = true;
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
    this.work += length + 1;
    for (let index = 0; index < length; index++) {
      const value = a[index];
      // This may be the first of billions of holes.
      if (value === undefined && !isChecked && !(isChecked = holdsOnlyElements(a) && holdsOnlyElements(b)))
        return undefined;
      if (!(isObject(value) ? this.objects(value, b[index], depth) : isSame(value, b[index])))
        return this.#differ(a, b, index);
    }
    if (!isChecked) {
      this.#unchecked!.push(a);
      this.#unchecked!.push(b);
    }
    return true;
  }

  protected override levels(a: object, b: object, depth: number): boolean {
    return (a === b && !!this.inspector.types.of(a).opaque) || super.levels(a, b, depth);
  }

  protected openBoth(a: object, b: object): [Contents, Contents] | undefined {
    const { inspector } = this;
    const isSameType = sameType(inspector.types.of(a), inspector.types.of(b));
    return isSameType && inspector.isData(a) ? comparablePair(a, b, inspector) : undefined;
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
