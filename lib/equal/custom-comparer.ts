// Compares under the program's `equals`, which is asked about each place and told its path. It need not be
// transitive, so this remembers exact pairs of objects. Each is opened once, at the first path that reaches it.
import { TruecopyError } from '../support/errors.js';
import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import { formatPath } from '../support/paths.js';
import { sameType } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { entriesOf, itemsOf, keyAt, NO_KEY, propertiesOf, propertiesStart, seedOf } from '../graph/contents.js';
import type { Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { Classifier } from './classifier.js';
import { comparablePair } from './comparable.js';
import type { ObjectLog } from './object-log.js';
import type { EqualityOptions } from './options.js';

/** Two values to compare. Where only one side has the key, nothing but `equals` can make them equal. */
type Place = [key: unknown, a: unknown, b: unknown, isOneSided?: boolean];

interface Frame {
  a: object;
  b: object;
  /** The next one is last. */
  places: Place[];
  pathLength: number;
}

/** A shorter path is copied for each call. Copying a longer one would make a chain quadratic. */
const LONGEST_COPIED_PATH = 100;
/** Trying one member of a Set against another takes the call stack. */
const MAX_NESTING = 500;
const TOO_NESTED = `"equals" cannot match Sets that differ more than ${MAX_NESTING} levels deep. Pass ordered: true.`;

export class CustomComparer {
  /** How often pairs had to be forgotten. */
  setbacks = 0;
  /** What is known of pairs. A pair that is still open is assumed to be equal. */
  readonly #known = new Map<object, Map<object, boolean | 'open'>>();
  /** The pairs found equal since an open pair was first relied on. They hold only if that one does. */
  #tentative: Frame[] | undefined;
  #nesting = 0;
  #classifier?: Classifier;

  /** `log` gets both objects of each pair found equal. */
  constructor(
    private readonly inspector: Inspector,
    private readonly ordered: boolean,
    private readonly equals: NonNullable<EqualityOptions['equals']>,
    private readonly log?: ObjectLog,
  ) {}

  verdict(a: unknown, b: unknown, path: unknown[]): boolean | undefined {
    const { equals } = this;
    const verdict: unknown = equals(a, b, path.length > LONGEST_COPIED_PATH ? path : path.slice());
    if (verdict === undefined || typeof verdict === 'boolean') return verdict;
    const got = verdict === null ? 'null' : verdict instanceof Promise ? 'a promise' : typeof verdict;
    const message = `"equals" gave ${got} at ${formatPath(path)}. Return true, false, or undefined for the usual rules.`;
    throw new TruecopyError('BAD_OPTION', message, path.slice());
  }

  /** `path` leads to the two, and is as it was afterwards. `equals` is not asked about them unless `isPlace`. */
  equal(a: unknown, b: unknown, path: unknown[] = [], isPlace = true): boolean {
    const { length } = path;
    const stack: Frame[] = [];
    const tentativeBefore = this.#tentative?.length ?? 0;
    this.#nesting++;
    let isEqual = this.#enter(a, b, path, isPlace, false, stack);
    while (isEqual && stack.length) {
      const frame = stack[stack.length - 1];
      const place = frame.places.pop();
      path.length = frame.pathLength;
      if (place) {
        const [key, x, y, isOneSided] = place;
        if (key !== NO_KEY) path.push(key);
        isEqual = this.#enter(x, y, path, key !== NO_KEY, !!isOneSided, stack);
      } else {
        this.#known.get(frame.a)!.set(frame.b, true);
        this.#tentative?.push(frame);
        this.log?.add(frame.a, frame.b);
        stack.pop();
      }
    }
    path.length = length;
    for (const frame of stack) this.#known.get(frame.a)!.set(frame.b, false);
    if (!isEqual && this.#tentative) {
      for (const frame of this.#tentative.splice(tentativeBefore)) this.#known.get(frame.a)!.delete(frame.b);
      this.setbacks++;
    }
    if (!--this.#nesting) this.#tentative = undefined;
    return isEqual;
  }

  /** False where the two differ at this level. Pushes a frame for what they hold. */
  #enter(a: unknown, b: unknown, path: unknown[], isPlace: boolean, isOneSided: boolean, stack: Frame[]): boolean {
    const verdict = isPlace ? this.verdict(a, b, path) : undefined;
    if (verdict === false || (isOneSided && !verdict)) return false;
    if (verdict || Object.is(a, b)) {
      if (isObject(a) || isObject(b)) this.log?.add(a, b);
      return true;
    }
    if (!isObject(a) || !isObject(b)) return false;
    const partners = entryOf(this.#known, a, () => new Map<object, boolean | 'open'>());
    const known = partners.get(b);
    if (known === 'open') this.#tentative ??= [];
    if (known !== undefined) return !!known;

    checkSize(this.#known.size, stack.length);
    partners.set(b, 'open');
    const frame: Frame = { a, b, places: [], pathLength: path.length };
    stack.push(frame);
    const { inspector } = this;
    if (!sameType(inspector.types.of(a), inspector.types.of(b)) || !inspector.isData(a)) return false;
    const both = comparablePair(a, b, inspector);
    const isEqual = !!both && this.#listPlaces(...both, path, frame.places);
    frame.places.reverse();
    return isEqual;
  }

  #listPlaces(x: Contents, y: Contents, path: unknown[], places: Place[]): boolean {
    seedOf(x).forEach((value, index) => places.push([NO_KEY, value, y.values[index]]));
    const { strategy } = x.type;
    if (hasKeyedItems(strategy)) {
      if (!this.#listEntries(entriesOf(x), entriesOf(y), this.ordered && strategy.layout === 'entries', places))
        return false;
    } else {
      const [items, others] = [itemsOf(x), itemsOf(y)];
      if (items.length !== others.length) return false;
      if (strategy.layout !== 'members' || this.ordered)
        items.forEach((item, index) => places.push([strategy.layout ? index : NO_KEY, item, others[index]]));
      else if (!this.#listMembers(items, others, path, places)) return false;
    }

    const others = propertiesOf(y);
    x.keys.forEach((name, at) => {
      const index = propertiesStart(x) + at;
      places.push([keyAt(x, index), x.values[index], others.get(name), !others.delete(name)]);
    });
    y.keys.forEach((name, at) => {
      if (others.has(name)) places.push([keyAt(y, propertiesStart(y) + at), undefined, others.get(name), true]);
    });
    return true;
  }

  /** A key is no place, so keys match by the usual rules. */
  #listEntries(a: Map<unknown, unknown>, b: Map<unknown, unknown>, inOrder: boolean, places: Place[]): boolean {
    const [keys, otherKeys] = [[...a.keys()], [...b.keys()]];
    const matches = this.#matchEqual(keys, otherKeys);
    keys.forEach((key, index) => {
      const match = matches[index];
      places.push(match < 0 ? [key, a.get(key), undefined, true] : [key, a.get(key), b.get(otherKeys[match])]);
    });
    const matched = new Set(matches);
    otherKeys.forEach((key, index) => matched.has(index) || places.push([key, undefined, b.get(key), true]));
    for (const key of keys.concat(otherKeys)) if (isObject(key)) this.log?.add(key, key);
    if (places.some(([key, , , isOneSided]) => isOneSided && isObject(key))) return false;
    return !inOrder || matches.filter((match) => match >= 0).every((match, at, all) => !at || all[at - 1] < match);
  }

  /** Members that are equal by the usual rules go together. Each of the rest takes the first that `equals` lets it. */
  #listMembers(members: unknown[], others: unknown[], path: unknown[], places: Place[]): boolean {
    const matches = this.#matchEqual(members, others);
    const left = new Set(others.keys());
    for (const match of matches) left.delete(match);
    return members.every((member, index) => {
      if (matches[index] >= 0 || left.size === 1)
        return places.push([index, member, others[matches[index] >= 0 ? matches[index] : [...left][0]]]);
      if (this.#nesting > MAX_NESTING) throw new TruecopyError('LIMIT', TOO_NESTED, path.slice());
      for (const match of left) if (this.equal(member, others[match], [...path, index])) return left.delete(match);
      return false;
    });
  }

  /** For each value, the index of one of `others` that is equal to it by the usual rules, or -1. */
  #matchEqual(values: unknown[], others: unknown[]): number[] {
    const { inspector } = this;
    const classifier = (this.#classifier ??= new Classifier(inspector, this.ordered, inspector.roots, true));
    const indexes = new Map(others.map((other, index) => [other, index]));
    const matches = values.map((value) => indexes.get(value) ?? -1);
    for (const value of values) indexes.delete(value);
    const byClass = new Map<unknown, number[]>();
    for (const [other, index] of [...indexes].reverse())
      entryOf(byClass, classifier.classOf(other), () => []).push(index);
    return matches.map((match, index) =>
      match >= 0 ? match : (byClass.get(classifier.classOf(values[index]))?.pop() ?? -1),
    );
  }
}
