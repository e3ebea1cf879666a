import { sameBytes } from '../support/bytes.js';
import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import { sameType, type TypeLookup } from '../strategies/lookup.js';
import type { TypeOptions } from '../strategies/spec.js';
import { propertiesStart } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { Verbatim } from '../copy/engine.js';
import { copierInto } from '../copy/copier-into.js';
import { comparable } from '../equal/comparable.js';
import { Comparer } from '../equal/comparer.js';
import { CompareSettings, TYPE_RULES } from '../equal/options.js';
import { counterpartIndexes, forEachCounterpart } from '../graph/counterparts.js';

/**
 * A copy of `value` that reuses every part of `previous` that is equal at the same place, Map and Set
 * order included. Gives `previous` itself when nothing changed, and never changes it.
 * @example
 * const previous = { user: { id: 1 }, count: 1 };
 * structuralCopy({ user: { id: 1 }, count: 2 }, previous).user === previous.user; // true
 */
export function structuralCopy<T>(value: T, previous?: T, options: TypeOptions = {}): T {
  return shareEqualParts(value, previous, new CompareSettings(options, 'structuralCopy', TYPE_RULES).types);
}

/** An object and the one at its place in `previous`. */
interface Pairing {
  object: object;
  previous: object;
  differs: boolean;
  holders: Pairing[];
}

export function shareEqualParts<T>(value: T, previous: T | undefined, types: TypeLookup): T {
  const inspector = new Inspector(types, [value, previous], { remembers: true });
  return inspector.locating('copy', () => {
    if (new Comparer(inspector, true).equal(value, previous)) return previous as T;
    const pairings = pairUp(value, previous, inspector);
    const reused = new Map<object, unknown>();
    for (const [object, all] of pairings) {
      for (const pairing of all.values())
        if (!pairing.differs && !reused.has(object)) reused.set(object, pairing.previous);
    }
    const copier = copierInto(types, reused, {
      contentsOf: (object) => ({ ...inspector.whole(object), values: [...inspector.whole(object).values] }),
      // An object that `value` shares may be equal to a different part of `previous` at each of its places.
      choose(object, contents) {
        const [first] = pairings.get(object)?.keys() ?? [];
        if (!first) return;
        forEachCounterpart(inspector.whole(object), inspector.whole(first), (mine, theirs, index) => {
          if (pairings.get(mine)?.get(theirs)?.differs === false) contents.values[index] = new Verbatim(theirs);
        });
      },
    });
    const copy = copier.copy(value);
    copier.finish();
    return copy as T;
  });
}

/** Compares each pair one level deep, then spreads the differences to the holders. What none reaches is equal, in a cycle too. */
function pairUp(value: unknown, previous: unknown, inspector: Inspector): Map<object, Map<object, Pairing>> {
  const { types } = inspector;
  const pairings = new Map<object, Map<object, Pairing>>();
  const all: Pairing[] = [];
  const mayBeEqual = (object: unknown, other: unknown, holder?: Pairing): boolean => {
    if (!isObject(object) || !isObject(other) || types.of(object).opaque) return Object.is(object, other);
    if (!sameType(types.of(object), types.of(other))) return false;
    const pairing = entryOf(
      entryOf(pairings, object, () => new Map<object, Pairing>()),
      other,
      () => {
        checkSize(all.push({ object, previous: other, differs: false, holders: [] }));
        return all[all.length - 1];
      },
    );
    if (holder) pairing.holders.push(holder);
    return true;
  };

  mayBeEqual(value, previous);
  for (const pairing of all) {
    if (pairing.object === pairing.previous) continue;
    const [a, b] = [comparable(pairing.object, inspector), comparable(pairing.previous, inspector)];
    const orderedEnd = a.type.strategy.layout === 'fields' ? 0 : propertiesStart(a);
    pairing.differs = a.values.length !== b.values.length || !sameBytes(a.bytes, b.bytes);
    counterpartIndexes(a, b).forEach((other, index) => {
      if (
        other < 0 ||
        !mayBeEqual(a.values[index], b.values[other], pairing) ||
        (index < orderedEnd && other !== index)
      )
        pairing.differs = true;
    });
  }
  const differing = new Set(all.filter((pairing) => pairing.differs));
  for (const pairing of differing) {
    pairing.differs = true;
    for (const holder of pairing.holders) differing.add(holder);
  }
  return pairings;
}
