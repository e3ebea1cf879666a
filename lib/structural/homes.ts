// Plans a copyInto. The home of an object of the source is the object of the target that takes its content.
//
// A quick plan leaves equal parts as they are, and afterwards checks that nothing in them occurs elsewhere.
// A careful plan finds a home for every object, and is always right.
import { TruecopyError } from '../support/errors.js';
import { MAX_OBJECTS } from '../support/limits.js';
import { isObject, sameList } from '../support/objects.js';
import { identityOf } from '../strategies/libraries/marks.js';
import { sameType } from '../strategies/lookup.js';
import { seedOf, type Contents } from '../graph/contents.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { reach, reachable } from '../graph/reach.js';
import { missesWritesTo } from '../graph/stores.js';
import type { KeyRules } from '../diff/row-keys.js';
import { ByteClaims } from './byte-claims.js';
import { Pairing } from './pairing.js';

export interface Home {
  object: object;
  /** The equal parts that it goes on holding, at the indexes of the source's values. */
  kept: object[];
}

/** By the objects of the source, outer ones first. */
export type Homes = Map<object, Home>;

export function findHomes(target: object, source: object, inspector: Inspector, keyOf: KeyRules['keyOf']): Homes {
  checkRoots(target, source, inspector);
  const planner = new Planner(inspector, keyOf);
  return planner.quickly(target, source) ?? planner.carefully(target, source);
}

class Planner {
  readonly #pairing: Pairing;
  readonly #homes: Homes = new Map();
  /** What the source holds must not be written to, and what is written to once is taken. */
  readonly #taken = new Set<object>();
  #claims: ByteClaims | undefined;
  /** The objects of both sides that a quick plan passes over. */
  readonly #skipped = new Set<object>();
  #needsCare = false;

  constructor(
    private readonly inspector: Inspector,
    keyOf: KeyRules['keyOf'],
  ) {
    this.#pairing = new Pairing(inspector, keyOf, this.#skip.bind(this), true);
  }

  /** Undefined where only a careful plan will do. */
  quickly(target: object, source: object): Homes | undefined {
    const { inspector } = this;
    const [homes, skipped, { parts }] = [this.#homes, this.#skipped, this.#pairing];
    const added: object[] = [];
    this.#settle(source, target);
    for (const [object, home] of homes) {
      this.#pairing.forEachPart(object, home.object, (part, counterpart, isEqual, index) => {
        if (isEqual) home.kept[index] = counterpart!;
        else if (!this.#offer(part, counterpart, home.object, false)) added.push(part);
      });
      if (this.#needsCare || !parts.isQuick || parts.hasLooseMatch || inspector.whole(object).bytes) return undefined;
    }

    const isElsewhere = (object: object): boolean =>
      skipped.has(identityOf(object)) || this.#taken.has(identityOf(object));
    for (const [object, home] of homes)
      if (isElsewhere(object) || skipped.has(identityOf(home.object))) return undefined;
    const isNew = (object: object): boolean => !homes.has(object) && inspector.isData(object);
    // A new object is copied with its hidden places, which may lead anywhere.
    for (const object of reach(added, (object) => (isNew(object) ? inspector.masked(object).values : undefined)))
      if (isNew(object) && (isElsewhere(object) || inspector.hiddenIn(object))) return undefined;
    return homes;
  }

  #skip(object: object, home: object): void {
    if (this.#needsCare || (object === home && !this.inspector.isData(object))) return;
    const { size } = this.#skipped;
    const isRepeat = this.#skipped.add(identityOf(object)).add(identityOf(home)).size < size + 2;
    // A frozen part of the target is replaced even where it is equal. Two graphs may be more than one Set can hold.
    this.#needsCare = isRepeat || !Object.isExtensible(home) || size > MAX_OBJECTS - 8;
  }

  carefully(target: object, source: object): Homes {
    for (const found of [this.#homes, this.#taken, this.#skipped]) found.clear();
    this.#claims = undefined;
    this.#needsCare = true;
    this.#protect(source);
    this.#settle(source, target);
    const unchanged = new Set<object>();
    for (const [object, { object: home }] of this.#homes) {
      const offer = (part: object, counterpart: object | undefined, isEqual: boolean): void => {
        if (!this.#homes.has(part) && this.#offer(part, counterpart, home, isEqual) && isEqual) unchanged.add(part);
      };
      if (unchanged.has(object)) this.#pairing.forEachEqualPart(object, home, offer);
      else this.#pairing.forEachPart(object, home, offer);
    }
    return this.#homes;
  }

  #protect(source: object): void {
    const { inspector } = this;
    for (const object of reachable([source], inspector)) {
      this.#taken.add(identityOf(object));
      const bytes = inspector.isData(object) && inspector.whole(object).bytes;
      if (bytes) (this.#claims ??= new ByteClaims()).protect(bytes);
    }
  }

  #settle(object: object, home: object): void {
    this.#homes.set(object, { object: home, kept: [] });
    this.#taken.add(identityOf(home));
  }

  /** Makes `home`, which `holder` holds, the home of `object` if it can be. Gives whether the object has a home now. */
  #offer(object: object, home: object | undefined, holder: object, isEqual: boolean): boolean {
    if (this.#homes.has(object)) return true;
    const { inspector } = this;
    const { types } = inspector;
    if (!inspector.isMutable(object) || !home || this.#taken.has(identityOf(home))) return false;
    if (!sameType(types.of(home), types.of(object)) || !inspector.isMutable(home)) return false;
    const [present, wanted] = [inspector.whole(home), inspector.whole(object)];
    if (!fits(present, wanted, false) || !hasRoom(home, present, wanted)) return false;
    // An equal Date needs no write, so there is nothing for a store to miss.
    const needsNoWrite = isEqual && !present.values.slice(present.seedLength).some(isObject);
    if (!needsNoWrite && missesWritesTo(holder, home, types)) return false;
    if (present.bytes && !(this.#claims ??= new ByteClaims()).claim(present.bytes, wanted.bytes!)) return false;
    this.#settle(object, home);
    return true;
  }
}

function checkRoots(target: object, source: object, inspector: Inspector): void {
  const { types } = inspector;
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
