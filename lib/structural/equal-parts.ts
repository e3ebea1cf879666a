// Tells which parts of two versions of a value are equal, for a walk that goes down through the parts that differ.
// Such a walk asks again at each level. So a comparison that fails remembers how far it got, and nothing is read twice.
// A cycle or a great depth ends these quick comparisons, and a Classifier answers from then on.
import { sameBytes } from '../support/bytes.js';
import { MAX_RECURSION } from '../support/limits.js';
import { entryOf, isObject, sameKeys, type Fields } from '../support/objects.js';
import { isImmutable, sameType } from '../strategies/lookup.js';
import { hasRows, valuesInOrderOf } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { plainElements, plainKeys, valuesAt } from '../graph/plain.js';
import { Classifier } from '../equal/classifier.js';
import { comparable } from '../equal/comparable.js';

/** A pair that took this many values to find equal is remembered, since it may be shared. */
const LONG_WORK = 512;
/** A larger object is likely a hash table, whose keys are costly to list a second time. */
const MAX_FAST_KEYS = 63;

/** The values of two objects side by side, which are equal up to `end`. */
interface Mismatch {
  values: unknown[];
  others: unknown[];
  end: number;
}

export interface EqualityHooks {
  /** Gets each pair found equal, at any depth. A leaf is a pair below which no other was compared. */
  onEqual(a: object, b: object, isLeaf: boolean): void;
  /** Two rows that it denies count as different, whatever they hold. */
  isSameRow?(row: object, other: object): boolean;
}

/** Order counts in a Map or Set. */
export class EqualParts {
  /** False once the Classifier answers, which calls no hooks. */
  isQuick = true;
  /**
   * Whether `onEqual` has not been told all. A pair came up again and was not looked into, or it may differ
   * in what a comparison passes over: its buffer, its stack, or which constant it is.
   */
  hasPassedOver = false;
  readonly #verdicts = new Map<object, Map<object, Mismatch | true>>();
  #classifier: Classifier | undefined;
  #work = 0;
  #pairCount = 0;

  constructor(
    private readonly inspector: Inspector,
    private readonly hooks: EqualityHooks,
  ) {}

  get classifier(): Classifier {
    return (this.#classifier ??= new Classifier(this.inspector, true, this.inspector.roots, true));
  }

  equal(a: object, b: object): boolean {
    return this.quicklyEqual(a, b) || (!this.isQuick && (a === b || this.classifier.equal(a, b)));
  }

  /** False also where only the Classifier could tell. */
  quicklyEqual(a: object, b: object): boolean {
    return this.isQuick && this.#objects(a, b, 0);
  }

  /** For each of `values`, which are those of `a`: the equal object of `b` that the comparison of the two got past. */
  passed(a: object, b: object, values: unknown[]): unknown[] {
    const equals = new Array<unknown>(values.length);
    const verdict = this.#verdicts.get(a)?.get(b);
    if (!isObject(verdict)) return equals;
    // The comparison may have left some of the values out.
    for (let at = 0, index = 0; at < verdict.end; at++) {
      if (!isObject(verdict.values[at])) continue;
      index = values.indexOf(verdict.values[at], index);
      if (index < 0) break;
      equals[index++] = verdict.others[at];
    }
    return equals;
  }

  #objects(a: object, b: object, depth: number): boolean {
    if (a === b) {
      this.hooks.onEqual(a, b, true);
      return true;
    }
    const verdict = this.#verdicts.get(a)?.get(b);
    if (verdict) return verdict === true && (this.hasPassedOver = true);
    if (depth > MAX_RECURSION) return (this.isQuick = false);

    const workBefore = this.#work;
    const pairCount = ++this.#pairCount;
    // Any difference has the root opened, so it is opened at once and read only that one time.
    const plainVerdict = a === this.inspector.roots[0] ? undefined : this.#plain(a, b, depth + 1);
    if (!(plainVerdict ?? this.#general(a, b, depth + 1))) return false;
    if (this.#work - workBefore > LONG_WORK) {
      this.#remember(a, b, true);
      this.#work = workBefore;
    }
    this.hooks.onEqual(a, b, pairCount === this.#pairCount);
    return true;
  }

  /** Undefined unless both are plain arrays, or plain objects with their keys in one order. */
  #plain(a: object, b: object, depth: number): boolean | undefined {
    const isArray = Array.isArray(a);
    if (isArray !== Array.isArray(b) || this.inspector.hiddenIn(a) || this.inspector.hiddenIn(b)) return undefined;
    if (isArray) {
      if (a.length !== (b as unknown[]).length) return false;
      const values = plainElements(a);
      const others = values && plainElements(b as unknown[]);
      return others && this.#values(a, b, values, others, true, depth);
    }
    const keys = plainKeys(a);
    const otherKeys = keys && plainKeys(b);
    if (!otherKeys || !sameKeys(keys, otherKeys)) return undefined;
    if (keys.length > MAX_FAST_KEYS) return this.#values(a, b, valuesAt(a, keys), valuesAt(b, keys), false, depth);
    return this.#fields(a as Fields, b as Fields, keys, depth);
  }

  /** Unlike `#values`, this needs no lists until it finds a difference. */
  #fields(a: Fields, b: Fields, keys: string[], depth: number): boolean {
    let end = 0;
    for (const key in a) {
      if (!this.#same(a[key], b[key], depth)) break;
      end++;
    }
    this.#work += end + 1;
    // Inherited keys come last, and do not count.
    if (end >= keys.length) return true;
    // Two rows that differ in their first field are quicker to compare again.
    if (end || isObject(a[keys[0]]))
      this.#remember(a, b, { values: valuesAt(a, keys), others: valuesAt(b, keys), end });
    return false;
  }

  #general(a: object, b: object, depth: number): boolean {
    const { inspector } = this;
    const type = inspector.types.of(a);
    const otherType = inspector.types.of(b);
    if (type.opaque || otherType.opaque || !sameType(type, otherType)) return false;
    const [x, y] = [comparable(a, inspector), comparable(b, inspector)];
    if (x.bytes || type.strategy.isError || isImmutable(type)) this.hasPassedOver = true;
    this.#work += x.bytes?.length ?? 0;
    const others = sameBytes(x.bytes, y.bytes) && valuesInOrderOf(x, y);
    if (others) return this.#values(a, b, x.values, others, hasRows(x), depth);
    this.#remember(a, b, { values: [], others: [], end: 0 });
    return false;
  }

  #values(a: object, b: object, values: unknown[], others: unknown[], areRows: boolean, depth: number): boolean {
    const isSameRow = areRows ? this.hooks.isSameRow : undefined;
    let end = 0;
    for (; end < values.length; end++) {
      const value = values[end];
      const other = others[end];
      if (isSameRow && isObject(value) && isObject(other) && !isSameRow(value, other)) break;
      if (!this.#same(value, other, depth)) break;
    }
    this.#work += end + 1;
    if (end === values.length) return true;
    this.#remember(a, b, { values, others, end });
    return false;
  }

  #same(value: unknown, other: unknown, depth: number): boolean {
    if (isObject(value)) return isObject(other) && this.#objects(value, other, depth);
    return value === other ? value !== 0 || Object.is(value, other) : value !== value && other !== other;
  }

  #remember(a: object, b: object, verdict: Mismatch | true): void {
    entryOf(this.#verdicts, a, () => new Map()).set(b, verdict);
  }
}
