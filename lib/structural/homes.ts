// Plans a copyInto. The home of an object of the source is the object of the target that takes its content.
// For the target [ann, bo] and the source [bo2, cy], with keys, Bo is the home of bo2. Cy has none, and is copied.
//
// A quick plan leaves equal parts as they are, and afterwards checks that nothing in them occurs elsewhere.
// A careful plan finds a home for every object, and is always right.
import { badOption, TruecopyError } from '../support/errors.js';
import { checkSize } from '../support/limits.js';
import { addNew, isObject, sameList } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { identityOf } from '../interop/marks.js';
import { seedOf, type Contents } from '../graph/contents.js';
import { counterpartIndexes, hasRows } from '../graph/counterparts.js';
import { tryOpening, type Inspector } from '../graph/inspector.js';
import { reach } from '../graph/reach.js';
import { isPersistent, missesWritesTo } from '../graph/stores.js';
import { ObjectLog } from '../equal/object-log.js';
import type { KeyRules } from '../rows/keys.js';
import { ByteClaims } from './byte-claims.js';
import { PartMatcher, type Visit } from './part-matcher.js';

export interface Home {
  object: object;
  /** The equal parts that it goes on holding, at the indexes of the source's values. */
  kept: object[];
}

/** By the objects of the source, outer ones first. */
export type Homes = Map<object, Home>;

export function findHomes(target: object, source: object, inspector: Inspector, keyOf: KeyRules['keyOf']): Homes {
  checkRoots(target, source, inspector);
  const finder = new HomeFinder(inspector, keyOf);
  return finder.quickly(target, source) ?? finder.carefully(target, source);
}

type Offer = [object: object, home: object, holder: object, isEqual: boolean];

class HomeFinder {
  readonly #matcher: PartMatcher;
  readonly #homes: Homes = new Map();
  /** What the source holds must not be written to, and what is written to once is taken. */
  readonly #taken = new Set<object>();
  #claims: ByteClaims | undefined;
  // The objects of both sides that a quick plan skips. One that occurs twice repeats its leaves, so only those need a Set.
  readonly #leaves = new Set<object>();
  readonly #branches = new ObjectLog();
  #needsCare = false;

  constructor(
    private readonly inspector: Inspector,
    keyOf: KeyRules['keyOf'],
  ) {
    this.#matcher = new PartMatcher(inspector, keyOf, this.#skip.bind(this), true);
  }

  /** Undefined where only a careful plan will do. */
  quickly(target: object, source: object): Homes | undefined {
    const { inspector } = this;
    const homes = this.#homes;
    const { parts } = this.#matcher;
    const added: object[] = [];
    this.#settle(source, target);
    for (const [object, home] of homes) {
      this.#matcher.forEachPart(object, home.object, (part, counterpart, isEqual, index) => {
        if (isEqual) home.kept[index] = counterpart!;
        else if (homes.has(part) || (counterpart && this.#taken.has(identityOf(counterpart)))) this.#needsCare = true;
        else if (!counterpart || !this.#offer(part, counterpart, home.object)) added.push(part);
      });
      if (this.#needsCare || !parts.isQuick || parts.hasPassedOver || inspector.whole(object).bytes) return undefined;
    }

    return this.#touchesSkipped(added) ? undefined : homes;
  }

  /** Whether an object that the plan reads or writes is also on the other side, or in a part that it skips. */
  #touchesSkipped(added: object[]): boolean {
    const { inspector } = this;
    const touched = this.#taken;
    let isRepeat = false;
    const touch = (object: object): void => {
      if (!addNew(touched, identityOf(object))) isRepeat = true;
    };
    for (const object of this.#homes.keys()) touch(object);
    reach(added, (object) => {
      if (this.#homes.has(object) || !inspector.isData(object)) return undefined;
      touch(object);
      // A new object is copied with its hidden places, which may lead anywhere.
      if (inspector.hiddenIn(object)) isRepeat = true;
      return inspector.masked(object).values;
    });
    for (const object of touched) if (this.#leaves.has(object)) return true;
    return isRepeat || this.#branches.hasAnyOf(touched);
  }

  #skip(object: object, home: object, isLeaf: boolean): void {
    if (this.#needsCare || (object === home && !this.inspector.isData(object))) return;
    // A frozen part of the target is replaced even where it is equal.
    if (!Object.isExtensible(home)) this.#needsCare = true;
    else if (isLeaf) {
      const { size } = this.#leaves;
      checkSize(size + 2);
      this.#needsCare = this.#leaves.add(identityOf(object)).add(identityOf(home)).size < size + 2;
    } else this.#branches.add(identityOf(object), identityOf(home));
  }

  carefully(target: object, source: object): Homes {
    const { inspector } = this;
    for (const found of [this.#homes, this.#taken, this.#leaves]) found.clear();
    this.#claims = undefined;
    this.#needsCare = true;
    const shared = new Set<object>();
    for (const object of reachNotingShared(source, inspector, shared)) this.#protect(object);
    reachNotingShared(target, inspector, shared);

    // The places of a shared object compete for it, as `selected` does with its row. The surest go first:
    // an equal row, an edited row, an equal property, an edited property.
    const ranks = [0, 1, 2, 3].map(() => ({ offers: [] as Offer[], next: 0 }));
    const goInto = (object: object, home: object, isEqual: boolean): void => {
      const firstRank = hasRows(inspector.whole(object)) ? 0 : 2;
      const visit: Visit = (part, counterpart, isEqual) => {
        if (!counterpart || this.#homes.has(part)) return;
        const rank = shared.has(part) || shared.has(counterpart) ? firstRank + (isEqual ? 0 : 1) : 0;
        ranks[rank].offers.push([part, counterpart, home, isEqual]);
      };
      if (isEqual) this.#matcher.forEachEqualPart(object, home, visit);
      else this.#matcher.forEachPart(object, home, visit);
    };
    this.#settle(source, target);
    goInto(source, target, false);
    for (let rank; (rank = ranks.find(({ offers, next }) => next < offers.length));) {
      const [object, home, holder, isEqual] = rank.offers[rank.next++];
      if (!this.#homes.has(object) && this.#offer(object, home, holder)) goInto(object, home, isEqual);
    }
    return this.#homes;
  }

  #protect(object: object): void {
    this.#taken.add(identityOf(object));
    const bytes = this.inspector.isData(object) && this.inspector.whole(object).bytes;
    if (bytes) (this.#claims ??= new ByteClaims()).protect(bytes);
  }

  #settle(object: object, home: object): void {
    this.#homes.set(object, { object: home, kept: [] });
    this.#taken.add(identityOf(home));
  }

  /** Makes `home`, which `holder` holds, the home of `object` if it can be. */
  #offer(object: object, home: object, holder: object): boolean {
    const { inspector } = this;
    const { types } = inspector;
    if (!inspector.isMutable(object) || this.#taken.has(identityOf(home))) return false;
    if (!sameType(types.of(home), types.of(object)) || !inspector.isMutable(home)) return false;
    const [present, wanted] = [inspector.whole(home), inspector.whole(object)];
    if (!fits(present, wanted, false) || !hasRoom(home, present, wanted)) return false;
    if (missesWritesTo(holder, home, types)) {
      // An equal Date needs no write, so there is nothing to miss.
      const isFlat = !present.values.slice(present.seedLength).some(isObject);
      if (!isFlat || !this.#matcher.parts.equal(object, home)) return false;
    }
    if (present.bytes && !(this.#claims ??= new ByteClaims()).claim(present.bytes, wanted.bytes!)) return false;
    this.#settle(object, home);
    return true;
  }
}

/** Gives all that `root` reaches, and adds to `shared` what it holds at several places. */
function reachNotingShared(root: object, inspector: Inspector, shared: Set<object>): Set<object> {
  const reached = new Set([root]);
  reach([root], (object) => {
    const values = tryOpening(object, inspector.types, () => inspector.masked(object))?.values;
    for (const value of values ?? []) if (isObject(value) && !addNew(reached, value)) shared.add(value);
    return values;
  });
  return reached;
}

function checkRoots(target: object, source: object, inspector: Inspector): void {
  const { types } = inspector;
  if (isPersistent(target))
    badOption('copyInto cannot write into an Immutable.js collection, which others share. Put it in an object.');
  const isSameType = isObject(source) && sameType(types.of(target), types.of(source));
  if (isSameType && fits(inspector.whole(target), inspector.whole(source), true)) return;
  const got = isObject(source) ? types.of(source).name : typeof source;
  const message = `Cannot copy ${got} into ${types.of(target).name} in place: they differ in type, length or fixed state. Use deepCopy.`;
  throw new TruecopyError('CONFLICT', message, []);
}

function fits(present: Contents, wanted: Contents, mayResize: boolean): boolean {
  if (!present.bytes) return !present.type.spec.build && sameList(seedOf(present), seedOf(wanted));
  const isResizable =
    mayResize &&
    !present.type.strategy.view &&
    present.seedLength > 0 &&
    (seedOf(present)[0] as number) >= wanted.bytes!.length;
  return isResizable || present.bytes.length === wanted.bytes!.length;
}

/** A sealed object can take only the places that it has. */
function hasRoom(home: object, present: Contents, wanted: Contents): boolean {
  if (Object.isExtensible(home)) return true;
  const hasSamePlaces =
    present.values.length === wanted.values.length && !counterpartIndexes(wanted, present).includes(-1);
  return hasSamePlaces && !Object.isFrozen(home);
}
