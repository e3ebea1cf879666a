// Pairs the objects of two values level by level, and lists the changes that each pair needs. From `{ user: { n: 1 } }`
// to `{ user: { n: 2 } }`, the roots are a pair and so are the users, whose `n` is replaced.
//
// A quick run skips equal parts without remembering them, so its caller has to check that it edited nothing
// that they share. A careful run pairs every object, and is always right.
import { checkSize } from '../support/limits.js';
import { hasOwn, isObject, sameKeys, type Fields } from '../support/objects.js';
import { sameType, type Type } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  entriesOf,
  itemsOf,
  keyAt,
  NO_KEY,
  propertiesOf,
  propertiesStart,
  STATE,
  type Contents,
} from '../graph/contents.js';
import { comparable } from '../equal/comparable.js';
import type { Change } from './change.js';
import { isEditable } from './editable.js';
import { editEntries } from './entry-edits.js';
import { editItems } from './item-edits.js';
import type { Judge } from './judge.js';
import { Pairing, type Pair } from './pairing.js';
import type { Origin, Route } from './routes.js';
import type { DiffRun } from './run.js';

/** A change without its paths, which are worked out only for the run that counts. */
export interface PendingChange extends Origin {
  op: Change['op'];
  fields: Partial<Change>;
  fromIndex?: number;
}

/** Where paths would take quadratic time, what lies this deep is replaced whole. */
export const CUT_DEPTH = 64;

export class Differ implements DiffRun {
  readonly edits: PendingChange[] = [];
  readonly pairing: Pairing;
  /** Set once a quick run has met what only a careful one can handle. */
  gaveUp = false;
  readonly isQuick: boolean;
  readonly reordered = new Set<Route>();
  readonly #queue: Pair[] = [];
  /** Collections that match their items by content wait until most pairs are known. */
  readonly #waiting: Pair[] = [];
  /** Under `equals`, deep pairs go depth first. Taking turns between two long chains would rewrite the whole path each time. */
  readonly #stack: Pair[] = [];
  /** Each object with the last one that it proved unable to become. Finding that out can cost a whole buffer. */
  #uneditable?: Map<object, object>;

  /** With `pinned`, the run is careful. With `cuts`, it stops at CUT_DEPTH, and there keeps none of the objects in `cuts`. */
  constructor(
    readonly judge: Judge,
    pinned?: Set<object>,
    private readonly cuts?: Set<object>,
    readonly restoresOrder = false,
  ) {
    const [before, after] = judge.inspector.roots;
    this.isQuick = !pinned;
    this.pairing = new Pairing(judge, pinned);
    this.compareAt(undefined, NO_KEY, before, after);
    while (!this.gaveUp && this.#queue.length + this.#waiting.length) {
      for (const pair of (this.#queue.length ? this.#queue : this.#waiting).splice(0)) {
        for (let next: Pair | undefined = pair; next && !this.gaveUp; next = this.#stack.pop()) {
          checkSize(this.pairing.pairs.size, next.route.depth);
          this.#edit(next);
        }
      }
    }
  }

  emit(op: Change['op'], pair: Pair | undefined, key: unknown, fields: Partial<Change>, fromIndex?: number): void {
    this.edits.push({ op, time: this.edits.length, route: pair?.route, key, fields, fromIndex });
  }

  /** A quick run ends here. A careful one goes on. */
  #givesUp(): boolean {
    return (this.gaveUp ||= this.isQuick);
  }

  /** Nothing is asked about a place inside an object that both sides hold. */
  verdict(parent: Pair | undefined, key: unknown, before: unknown, after: unknown): boolean | undefined {
    return parent && parent.before === parent.after ? undefined : this.judge.verdict(before, after, parent?.route, key);
  }

  /** True only for values that are equal. A careful run looks into no object here, so that it gets to pair them. */
  surelyEqual(parent: Pair | undefined, key: unknown, before: unknown, after: unknown): boolean {
    if (!this.isQuick || this.gaveUp)
      return this.verdict(parent, key, before, after) ?? (!isObject(before) && Object.is(before, after));
    const isEqual = this.judge.compare(before, after, parent?.route, key);
    this.gaveUp = this.judge.isSpent;
    return isEqual;
  }

  compareAt(parent: Pair | undefined, key: unknown, before: unknown, after: unknown): void {
    if (!this.canBecome(parent, key, key, before, after)) this.emit('replace', parent, key, { before, after });
  }

  /** Whether `before` can stay in its place. Pairs it with `after` where that takes a closer look. */
  canBecome(parent: Pair | undefined, key: unknown, finalKey: unknown, before: unknown, after: unknown): boolean {
    if (this.surelyEqual(parent, finalKey, before, after) || this.gaveUp) return true;
    if (!isObject(before) || !isObject(after) || this.verdict(parent, finalKey, before, after) === false) return false;
    const { pairing, judge, cuts } = this;
    const { inspector } = judge;
    const isPlain = judge.differenceOf(before, after)?.equalCount !== undefined;
    const type = isPlain ? undefined : inspector.types.of(before);
    if (type?.opaque && before === after) return true;
    if (type && !(sameType(type, inspector.types.of(after)) && inspector.isData(before))) return false;

    const above = parent?.route;
    const known = pairing.pairs.get(before);
    if (known?.before === before && known.after === after) {
      (known.route.aliases ??= []).push({ parent: above, key, finalKey });
      return true;
    }
    const depth = above ? above.depth + 1 : 0;
    const isCut = cuts && depth >= CUT_DEPTH;
    if (isCut && cuts.has(before)) return false;
    const isTaken = before !== after && !(pairing.isFree(before) && pairing.isFree(after));
    if (isTaken && this.#givesUp()) return true;
    if (isCut || isTaken || !(isPlain || before === after || this.#isEditable(before, after, !parent))) {
      // A quick run has found them unequal already.
      return !this.isQuick && !!above && judge.areEqual(before, after, above, finalKey) && pairing.pin([before, after]);
    }

    const layout = type?.strategy.layout;
    const isJson = !type || showsAsJson(before, type);
    const keyedAbove = isObject(above?.key) ? above : above?.keyedAbove;
    const pair = { before, after, route: { parent: above, key, finalKey, depth, isJson, keyedAbove } };
    pairing.add(pair);
    if (judge.settings.equals && depth > CUT_DEPTH) this.#stack.push(pair);
    else (layout === 'members' || layout === 'entries' ? this.#waiting : this.#queue).push(pair);
    return true;
  }

  #isEditable(before: object, after: object, isRoot: boolean): boolean {
    const { judge } = this;
    const areDistinct = (keys: object[]): boolean =>
      !keys.length ||
      this.#givesUp() ||
      new Set(keys.map((key) => judge.classifier.label(key))).size === keys.length ||
      new Set(keys.map((key) => judge.classifier.classOf(key))).size === keys.length;
    if (this.#uneditable?.get(before) !== after && isEditable(before, after, isRoot, judge.inspector, areDistinct))
      return true;
    (this.#uneditable ??= new Map()).set(before, after);
    return false;
  }

  #edit(pair: Pair): void {
    const { inspector, settings } = this.judge;
    // Of plain data, a quick run need not read again what the comparer has been through.
    const { equalCount, keys } = (this.isQuick && this.judge.differenceOf(pair.before, pair.after)) || {};
    if (equalCount !== undefined) {
      if (!keys) return editItems(this, pair, pair.before as unknown[], pair.after as unknown[], true, equalCount);
      for (let index = equalCount; index < keys.length; index++)
        this.compareAt(pair, keys[index], (pair.before as Fields)[keys[index]], (pair.after as Fields)[keys[index]]);
      return;
    }
    const [x, y] = [comparable(pair.before, inspector), comparable(pair.after, inspector)];
    const { strategy, spec } = x.type;
    if (spec.build) return;
    const { layout } = strategy;
    // Members that only `equals` finds equal would not be matched with each other.
    if (layout === 'members' && settings.equals && pair.before !== pair.after) {
      if (this.judge.compare(pair.before, pair.after, pair.route.parent, pair.route.finalKey)) return;
    }
    if (hasKeyedItems(strategy))
      editEntries(this, pair, entriesOf(x), entriesOf(y), layout === 'entries' && settings.ordered);
    else if (layout) editItems(this, pair, itemsOf(x), itemsOf(y), layout === 'list' || settings.ordered);
    if (x.keys.length + y.keys.length) this.#editProperties(pair, x, y);
  }

  /** A key that only one side has is no change where `equals` takes its value for undefined. */
  #addOrRemove(op: Change['op'], pair: Pair, key: unknown, fields: Partial<Change>): void {
    if (!this.verdict(pair, key, fields.before, fields.after)) this.emit(op, pair, key, fields);
  }

  #editProperties(pair: Pair, x: Contents, y: Contents): void {
    const others = sameKeys(x.keys, y.keys) ? undefined : propertiesOf(y);
    const [xStart, yStart] = [propertiesStart(x), propertiesStart(y)];
    // JSON has no holes in a list, and no names.
    if (x.type.strategy.layout) pair.route.isJson = false;
    x.keys.forEach((name, index) => {
      const before = x.values[xStart + index];
      const key = name === STATE ? STATE : keyAt(x, xStart + index);
      if (key === NO_KEY) return others?.delete(name);
      if (others && !others.has(name)) return this.#addOrRemove('remove', pair, key, { before });
      this.compareAt(pair, key, before, others ? others.get(name) : y.values[yStart + index]);
      others?.delete(name);
      const state = name === STATE && !x.type.strategy.layout ? this.pairing.pairs.get(before) : undefined;
      if (state?.route.parent !== pair.route) return;
      const { keys, type } = this.judge.inspector.whole(state.before);
      if (type.spec.read) return;
      const isPlain = (hiddenKey: PropertyKey): boolean =>
        !hasOwn(pair.before, hiddenKey) && !y.keys.includes(hiddenKey) && hasOwn(state.after, hiddenKey);
      state.route.plainKeys = new Set(keys.filter(isPlain));
    });
    others?.forEach((after, key) => this.#addOrRemove('add', pair, key, { after }));
  }
}

/** Whether JSON.stringify writes the object as its own elements or fields. */
function showsAsJson(object: object, { baseName, prototype, spec }: Type): boolean {
  return (baseName === 'Object' || baseName === 'Array') && !spec.read && !(prototype && 'toJSON' in object);
}
