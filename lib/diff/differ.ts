// Changes are applied in place, so an object that is shared can become only one thing, and one that
// `after` holds too must not change at all. Elsewhere it is replaced instead of edited.
//
// A quick run skips equal parts without remembering them, and afterwards checks that it edited nothing
// that they share. A careful run pairs every object, and is always right.
import { sameBytes } from '../support/bytes.js';
import { checkSize } from '../support/limits.js';
import { hasOwn, isObject, lastOf, sameList } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  entriesOf,
  isSparse,
  itemsOf,
  keyAt,
  NO_KEY,
  propertiesOf,
  propertiesStart,
  seedOf,
  STATE,
} from '../graph/contents.js';
import type { Contents } from '../graph/contents.js';
import { IGNORED, type Inspector } from '../graph/inspector.js';
import { reach, reachable } from '../graph/reach.js';
import type { Change } from './change.js';
import { Classifier } from '../equal/classifier.js';
import { comparable } from '../equal/comparable.js';
import type { Comparer } from '../equal/comparer.js';
import { matchAnyOrder, matchInOrder, type Judge, type Matches } from './matching.js';
import { pathAt, type Pair } from './pairs.js';

/** Setbacks that the comparer may have before a quick run stops being one. */
const MAX_SETBACKS = 2;

export class Differ implements Judge {
  readonly changes: Change[] = [];
  /** By their object of `before`. */
  readonly pairs = new Map<unknown, Pair>();
  /** Set once a quick run has met what only a careful one can handle. */
  gaveUp = false;
  readonly #classifier: Classifier;
  /** Objects of `before` that must stay as they are, with all that they reach. */
  readonly #pinned: Set<object>;
  readonly #unpinnable = new Set<object>();
  #queue: Pair[] = [];
  /** Collections that match their items by content wait until most pairs are known. */
  #waiting: Pair[] = [];

  /** With a `comparer`, the run is quick. */
  constructor(
    private readonly inspector: Inspector,
    private readonly ordered: boolean,
    private readonly comparer?: Comparer,
  ) {
    const [before, after] = inspector.roots;
    this.#classifier = new Classifier(inspector, ordered, inspector.roots);
    this.#pinned = comparer ? new Set() : reachable([after], inspector);
    this.#compareAt(undefined, NO_KEY, NO_KEY, before, after);
    for (let depth = 0; !this.gaveUp && this.#queue.length + this.#waiting.length; depth++) {
      checkSize(this.pairs.size, depth);
      for (const pair of (this.#queue.length ? this.#queue : this.#waiting).splice(0)) this.#edit(pair);
    }
  }

  surelyEqual(a: unknown, b: unknown): boolean {
    if (!this.comparer || this.gaveUp) return !isObject(a) && Object.is(a, b);
    const isEqual = this.comparer.equal(a, b);
    this.gaveUp = this.comparer.setbacks > MAX_SETBACKS;
    return isEqual;
  }

  label(value: unknown): string {
    return this.#classifier.label(value);
  }

  partnerOf(value: unknown): unknown {
    return this.pairs.get(value)?.after;
  }

  #compareAt(parent: Pair | undefined, key: unknown, finalKey: unknown, before: unknown, after: unknown): void {
    if (!this.#canBecome(parent, key, finalKey, before, after))
      this.#emit('replace', parent, finalKey, { before, after });
  }

  /** Whether `before` can stay in its place. Pairs it with `after` where that takes a closer look. */
  #canBecome(parent: Pair | undefined, key: unknown, finalKey: unknown, before: unknown, after: unknown): boolean {
    if (this.surelyEqual(before, after) || this.gaveUp) return true;
    if (!isObject(before) || !isObject(after)) return false;
    if (before === after && this.inspector.types.of(before).opaque) return true;
    if (!sameType(this.inspector.types.of(before), this.inspector.types.of(after)) || !this.inspector.isData(before))
      return false;
    const partner = this.partnerOf(before);
    if (partner) return partner === after || this.#givesUp() || this.#classifier.equal(partner, after);
    if (before !== after) {
      if (this.#pinned.has(before)) return this.#classifier.equal(before, after);
      if (!this.#isEditable(before, after, !parent)) return !this.comparer && this.#staysEqual(before, after);
    }
    const pair: Pair = { before, after, parent, key, finalKey };
    this.pairs.set(before, pair);
    const { layout } = this.inspector.types.of(before).strategy;
    (layout === 'members' || layout === 'entries' ? this.#waiting : this.#queue).push(pair);
    return true;
  }

  #givesUp(): boolean {
    return (this.gaveUp ||= !!this.comparer);
  }

  /** Whether a path can name all that differs between the two. */
  #isEditable(before: object, after: object, isRoot: boolean): boolean {
    const [x, y] = [comparable(before, this.inspector), comparable(after, this.inspector)];
    const { strategy, spec } = x.type;
    if (spec.build || !sameList(seedOf(x), seedOf(y)) || !sameBytes(x.bytes, y.bytes)) return false;
    if (!strategy.layout && !sameList(itemsOf(x), itemsOf(y))) return false;
    if (spec.immutable) return false;
    if (isSparse(x) || isSparse(y)) return sameList(x.keys, y.keys) && x.values[0] === y.values[0];
    if (spec.read && !isRoot && !isObject(lastOf(x.values)) && !Object.is(lastOf(x.values), lastOf(y.values)))
      return false;
    return !hasKeyedItems(strategy) || this.#hasPlainKeys(x, y);
  }

  /** A path cannot tell an entry from a property of the same name, nor one key from an equal one. */
  #hasPlainKeys(x: Contents, y: Contents): boolean {
    const [xEntries, yEntries] = [entriesOf(x), entriesOf(y)];
    if ([...x.keys, ...y.keys].some((key) => xEntries.has(key) || yEntries.has(key))) return false;
    // A new key is taken to be a property of an error, and an entry of a Map.
    if (x.type.strategy.layout === 'fields') return [...yEntries.keys()].every((key) => xEntries.has(key));
    const objectKeys = [...xEntries.keys()].filter(isObject);
    if (objectKeys.length && this.#givesUp()) return true;
    const isDistinct = (keyOf: (key: object) => unknown): boolean =>
      new Set(objectKeys.map(keyOf)).size === objectKeys.length;
    return (
      y.keys.every((key) => x.keys.includes(key)) &&
      (isDistinct((key) => this.label(key)) || isDistinct((key) => this.#classifier.classOf(key)))
    );
  }

  /** Whether the two are equal and no edit will reach into `before`, which it then pins. */
  #staysEqual(before: unknown, after: unknown): boolean {
    if (!this.#classifier.equal(before, after)) return false;
    let staysEqual = true;
    const unpaired: object[] = [];
    reach([before], (object) => {
      const partner = this.partnerOf(object);
      if (this.#unpinnable.has(object) || (partner && !this.#classifier.equal(object, partner))) staysEqual = false;
      if (!staysEqual || partner || this.#pinned.has(object) || !this.inspector.isData(object)) return undefined;
      unpaired.push(object);
      return this.inspector.visible(object).values;
    });
    for (const object of unpaired) (staysEqual ? this.#pinned : this.#unpinnable).add(object);
    return staysEqual;
  }

  #edit(pair: Pair): void {
    const [x, y] = [comparable(pair.before, this.inspector), comparable(pair.after, this.inspector)];
    const { strategy, spec } = x.type;
    if (spec.build) return;
    if (hasKeyedItems(strategy)) this.#editEntries(pair, x, y);
    else if (strategy.layout) this.#editItems(pair, itemsOf(x), itemsOf(y), strategy.layout === 'list' || this.ordered);
    if (x.keys.length + y.keys.length) this.#editProperties(pair, x, y);
  }

  #editProperties(pair: Pair, x: Contents, y: Contents): void {
    const others = sameList(x.keys, y.keys) ? undefined : propertiesOf(y);
    const [xStart, yStart] = [propertiesStart(x), propertiesStart(y)];
    x.keys.forEach((name, index) => {
      const before = x.values[xStart + index];
      const key = name === STATE ? STATE : keyAt(x, xStart + index);
      if (others && !others.has(name)) return this.#emit('remove', pair, key, { before });
      this.#compareAt(pair, key, key, before, others ? others.get(name) : y.values[yStart + index]);
      others?.delete(name);
      const state = name === STATE && !x.type.strategy.layout ? this.pairs.get(before) : undefined;
      if (state?.parent !== pair) return;
      const { keys, type } = this.inspector.whole(state.before);
      if (type.spec.read) return;
      state.plainKeys = new Set(
        keys.filter((hiddenKey) => !hasOwn(pair.before, hiddenKey) && !y.keys.includes(hiddenKey)),
      );
    });
    others?.forEach((after, key) => this.#emit('add', pair, key, { after }));
  }

  #editItems(pair: Pair, before: unknown[], after: unknown[], inOrder: boolean): void {
    const { matches, unsettled } = inOrder
      ? matchInOrder(before, after, this)
      : { matches: matchAnyOrder(before, after, this, true), unsettled: [0, before.length, 0, after.length] };
    const [start, beforeEnd, , afterEnd] = unsettled;
    const kept = new Set(matches.slice(start, afterEnd));
    const shift = (op: 'add' | 'remove', index: number, values: Partial<Change>): void => {
      (pair.shifts ??= []).push([this.changes.length, index, op === 'add' ? 1 : -1]);
      this.#emit(op, pair, index, values);
    };
    // Where a selector hides an element on one side only, the change shows the real one.
    const shown = (object: object, items: unknown[], index: number): unknown =>
      items[index] === IGNORED ? (object as unknown[])[index] : items[index];

    for (let index = beforeEnd; index-- > start;)
      if (!kept.has(index)) shift('remove', index, { before: shown(pair.before, before, index) });
    const positions: number[] = [];
    let length = 0;
    for (let index = 0; !inOrder && index < before.length; index++) if (kept.has(index)) positions[index] = length++;
    for (let index = start; index < afterEnd; index++) {
      const match = matches[index];
      const position = inOrder ? index : match < 0 ? length++ : positions[match];
      if (match < 0) shift('add', position, { after: shown(pair.after, after, index) });
      else if (!this.#canBecome(pair, match, position, before[match], after[index])) {
        this.#emit('replace', pair, position, {
          before: shown(pair.before, before, match),
          after: shown(pair.after, after, index),
        });
      }
    }
  }

  #editEntries(pair: Pair, x: Contents, y: Contents): void {
    const [before, after] = [entriesOf(x), entriesOf(y)];
    const [beforeKeys, afterKeys] = [[...before.keys()], [...after.keys()]];
    // No path leads into a key, so a key stays only if it needs no edit of its own.
    const keeps = (key: unknown, other: unknown): boolean =>
      key === other || !isObject(key) || this.partnerOf(key) === other || this.#staysEqual(key, other);
    const matches: Matches = matchAnyOrder(beforeKeys, afterKeys, this, false).map((match, index) =>
      match >= 0 && keeps(beforeKeys[match], afterKeys[index]) ? match : -1,
    );
    if (this.ordered && x.type.strategy.layout === 'entries') {
      // An added entry goes last, so all from the first one out of order are added anew.
      const firstMoved = matches.findIndex((match, index) => match < 0 || match < matches[index - 1]);
      if (firstMoved >= 0) matches.fill(-1, firstMoved);
    }
    const kept = new Set(matches);
    beforeKeys.forEach((key, index) => kept.has(index) || this.#emit('remove', pair, key, { before: before.get(key) }));
    matches.forEach((match, index) => {
      const [key, value] = [beforeKeys[match], after.get(afterKeys[index])];
      if (match < 0) this.#emit('add', pair, afterKeys[index], { after: value });
      else this.#compareAt(pair, key, key, before.get(key), value);
    });
  }

  #emit(op: Change['op'], pair: Pair | undefined, key: unknown, values: Partial<Change>): void {
    this.changes.push({ op, path: pathAt(this.changes.length, pair, key), ...values });
  }
}
