// Remembering each pair of objects is most of the cost of a comparison, so this remembers only the
// pairs that can matter: those that took long (they may be shared) and those that lie deep (they may
// be in a cycle). Remembered pairs form a union-find, which keeps the worst case close to linear.
import { sameBytes } from '../support/bytes.js';
import { checkSize, MAX_RECURSION } from '../support/limits.js';
import { isEnumerable, isObject, sameKeys, sameList, type Fields } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { entriesOf, itemsOf, propertiesOf, propertiesStart, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { plainElements, plainKeys, valuesAt } from '../graph/plain.js';
import { Classifier } from './classifier.js';
import { comparable } from './comparable.js';

const LONG_WORK = 512;
const DEEP = 40;

export class Comparer {
  /** How often the log missed objects, or remembered pairs had to be forgotten. */
  setbacks = 0;
  #equals = new Map<object, object>();
  readonly #unequals = new Map<object, object>();
  #hasAssumed = false;
  #work = 0;
  /** Pairs too deep for the call stack, each with its true depth. */
  #postponed: [object, object, number][] = [];
  #depthOffset = 0;
  /** Pairs of Maps or Sets that are matched by content at the end. Unset while they are tried in order. */
  #unordered?: object[];
  #triedInOrder = false;

  /** `log` gets both objects of each pair found equal. With `walksIdentical`, it gets all that identical objects reach too. */
  constructor(
    private readonly inspector: Inspector,
    private readonly ordered: boolean,
    private readonly log?: object[],
    private readonly walksIdentical = false,
  ) {}

  equal(a: unknown, b: unknown): boolean {
    if (!isObject(a) || !isObject(b)) return Object.is(a, b);
    this.#triedInOrder = false;
    this.#unordered = undefined;
    // Equal collections are nearly always in the same order, which is much cheaper to check.
    if (this.#attempt(a, b)) return true;
    if (!this.#triedInOrder) return false;
    const pairs: object[] = (this.#unordered = []);
    this.#unequals.clear();
    this.setbacks = Infinity;
    const classifier = new Classifier(this.inspector, false, pairs);
    const isEqual =
      this.#attempt(a, b) && pairs.every((one, index) => index % 2 || classifier.equal(one, pairs[index + 1]));
    this.#equals = new Map();
    return isEqual;
  }

  #attempt(a: object, b: object): boolean {
    this.#hasAssumed = false;
    this.#depthOffset = 0;
    let isEqual = this.#objects(a, b, 0);
    while (isEqual && this.#postponed.length) {
      const [x, y, depth] = this.#postponed.pop()!;
      checkSize(0, depth);
      this.#depthOffset = depth - DEEP;
      isEqual = this.#objects(x, y, DEEP);
    }
    if (!isEqual && this.#hasAssumed) {
      this.#equals = new Map();
      this.#postponed = [];
      this.setbacks++;
    }
    return isEqual;
  }

  #values(a: unknown, b: unknown, depth: number): boolean {
    if (typeof a !== 'object' || a === null) return a === b ? a !== 0 || Object.is(a, b) : a !== a && b !== b;
    return typeof b === 'object' && b !== null && this.#objects(a, b, depth);
  }

  #objects(a: object, b: object, depth: number): boolean {
    if (a === b && !this.walksIdentical) return true;
    if (this.#equals.size && this.#equals.has(a) && this.#find(a) === this.#find(b)) return true;
    if (this.#unequals.size && this.#unequals.get(a) === b) return false;
    if (depth >= DEEP) {
      this.#hasAssumed = true;
      if (depth > MAX_RECURSION) return this.#postponed.push([a, b, depth + this.#depthOffset]) > 0;
      this.#join(a, b);
    }
    const workBefore = this.#work;
    if (!(this.#plain(a, b, depth + 1) ?? this.#general(a, b, depth + 1))) {
      if (this.log) this.#unequals.set(a, b);
      return false;
    }
    if (this.#work - workBefore > LONG_WORK) {
      this.#join(a, b);
      this.#work = workBefore;
    }
    this.log?.push(a, b);
    return true;
  }

  /** Undefined unless both are plain objects or plain arrays. */
  #plain(a: object, b: object, depth: number): boolean | undefined {
    const isArray = Array.isArray(a);
    if (isArray !== Array.isArray(b) || this.inspector.hiddenIn(a) || this.inspector.hiddenIn(b)) return undefined;
    if (isArray) {
      const aValues = plainElements(a);
      const bValues = aValues && plainElements(b as unknown[]);
      return bValues && this.#lists(aValues, bValues, depth);
    }
    const aKeys = plainKeys(a);
    const bKeys = aKeys && plainKeys(b);
    if (!bKeys) return undefined;
    if (aKeys.length !== bKeys.length) return false;
    if (sameKeys(aKeys, bKeys)) return this.#lists(valuesAt(a, aKeys), valuesAt(b, bKeys), depth);
    this.#work += aKeys.length + 1;
    for (let index = 0; index < aKeys.length; index++) {
      const key = aKeys[index];
      if (key !== bKeys[index] && !isEnumerable(b, key)) return false;
      if (!this.#values((a as Fields)[key], (b as Fields)[key], depth)) return false;
    }
    return true;
  }

  #lists(a: unknown[], b: unknown[], depth: number): boolean {
    if (a.length !== b.length) return false;
    this.#work += a.length + 1;
    let index = 0;
    while (index < a.length && this.#values(a[index], b[index], depth)) index++;
    if (index === a.length) return true;
    // A diff asks about each of these again.
    while (this.log && index--)
      if (isObject(a[index]) && (a[index] !== b[index] || this.walksIdentical))
        this.#join(a[index] as object, b[index] as object);
    return false;
  }

  #general(a: object, b: object, depth: number): boolean {
    const { inspector } = this;
    const type = inspector.types.of(a);
    if (a === b && type.opaque) return true;
    if (!sameType(type, inspector.types.of(b)) || !inspector.isData(a)) return false;
    const x = comparable(a, inspector);
    const y = comparable(b, inspector);
    if (x.values.length !== y.values.length || x.keys.length !== y.keys.length || x.seedLength !== y.seedLength)
      return false;
    this.#work += x.bytes?.length ?? 0;
    if (!sameBytes(x.bytes, y.bytes)) return false;

    const { layout } = type.strategy;
    const { values, seedLength } = y;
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
    if (!items && sameList(x.keys, y.keys)) return this.#lists(x.values, values, depth);
    const properties = propertiesOf(y);
    const inSameOrder = values.slice(0, items ? seedLength : propertiesStart(y)).concat(
      items ?? [],
      x.keys.map((key) => properties.get(key)),
    );
    return x.keys.every((key) => properties.has(key)) && this.#lists(x.values, inSameOrder, depth);
  }

  #find(object: object): object {
    for (let parent; (parent = this.#equals.get(object)) && parent !== object;) {
      const grandparent = this.#equals.get(parent) ?? parent;
      if (grandparent !== parent) this.#equals.set(object, grandparent);
      object = grandparent;
    }
    return object;
  }

  #join(a: object, b: object): void {
    const [aRoot, bRoot] = [this.#find(a), this.#find(b)];
    checkSize(this.#equals.set(aRoot, bRoot).size);
  }
}

/** The items of a Map, Set or error in the order of `keys`. A key that it lacks makes the list too short to match. */
function itemsByKeys(contents: Contents, keys: unknown[]): unknown[] {
  if (contents.type.strategy.layout === 'members') {
    const members = new Set(itemsOf(contents));
    return keys.filter((key) => members.has(key));
  }
  const entries = entriesOf(contents);
  const items: unknown[] = [];
  for (const key of keys) if (entries.has(key)) items.push(key, entries.get(key));
  return items;
}
