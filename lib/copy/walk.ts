// The copying walk. For each object that it has not met, it has the copier of the object's kind make a new one and
// fill that, and then it copies the properties. It knows no option, no spec and no library: `Engine` plugs those in.
// It goes by recursion, and at every 128th level it leaves the filling for later, so no depth overflows.
import { checkSize, MAX_RECURSION } from '../support/limits.js';
import { defineOwn, hasOwn, hasProperties, isEnumerable, isObject, type Fields } from '../support/objects.js';
import type { Copier, Visitor } from '../strategies/copier.js';
import type { Kind } from '../strategies/kind.js';
import { objectCopier } from '../strategies/plain.js';

/** The visited map: the copy of each object that has been met. */
export interface Copies {
  get(source: object): unknown;
  set(source: object, copy: unknown): unknown;
}

/** Where the walk is. The root's place has no holder. */
export interface Place {
  holder?: Place;
  key?: unknown;
  depth: number;
}

export abstract class Walk implements Visitor {
  place: Place = { depth: 0 };
  declare protected readonly copies: Copies;
  readonly #unfilled: (() => void)[] = [];

  constructor(copies: Copies) {
    this.copies = copies;
  }

  copy<T>(root: T): T {
    const copy = this.visit(root);
    for (let fill; (fill = this.#unfilled.pop());) fill();
    return copy;
  }

  visit<T>(value: T, key?: unknown): T {
    if (!isObject(value)) return value;
    let copy = this.copies.get(value);
    if (copy) return copy as T;
    const holder = this.place;
    this.place = { holder, key, depth: holder.depth + 1 };
    copy = this.copyNew(value);
    this.place = holder;
    return copy as T;
  }

  /** Finds the kind of an object that has not been met, and hands it to `copyBy` unless a copy shares it. */
  protected abstract copyNew(source: object): unknown;

  /** For an object that its copier cannot read, such as a proxy that only looks like a Map. */
  protected abstract copyUnreal(source: object, kind: Kind): unknown;

  protected copyBy(copier: Copier, source: object, kind: Kind): unknown {
    const { prototype } = kind;
    const { place } = this;
    let copy: object;
    if (copier === objectCopier && prototype !== undefined) copy = Object.create(prototype);
    else {
      try {
        copy = copier.make(source, kind.base, this);
      } catch (error) {
        // An element can be the program's own getter, whose error is its to keep.
        if (Array.isArray(source)) throw error;
        this.place = place;
        return this.copyUnreal(source, kind);
      }
      if (prototype !== undefined) Object.setPrototypeOf(copy, prototype);
    }
    this.copies.set(source, copy);
    if (place.depth % MAX_RECURSION) this.#fill(source as Fields, copy as Fields, copier);
    else {
      checkSize(0, place.depth);
      this.#unfilled.push(() => {
        this.place = place;
        this.#fill(source as Fields, copy as Fields, copier);
      });
    }
    return copy;
  }

  #fill(source: Fields, copy: Fields, copier: Copier): void {
    let hasKeys = copier.fill?.(source, copy, this);
    if (!hasKeys) {
      for (const key in source) {
        if (!hasOwn(source, key)) continue;
        hasKeys = true;
        const value = this.visit(source[key], key);
        // Assigning an inherited key could run a setter. An own one, such as an index of a String, is in place.
        if (!(key in copy)) copy[key] = value;
        else if (!hasOwn(copy, key)) defineOwn(copy, key, value);
      }
    }
    if (copier.hostSymbols || !(hasKeys || copier === objectCopier || hasProperties(source))) return;
    for (const key of Object.getOwnPropertySymbols(source))
      if (isEnumerable(source, key)) defineOwn(copy, key, this.visit(source[key], key));
  }
}
