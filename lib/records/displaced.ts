// Finds the object that stands where another once stood, so that its ignored values can be carried over.
import { isObject, sameList } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import { type Inspector } from '../graph/inspector.js';
import { Verbatim } from '../copy/frames.js';
import { copierInto } from '../copy/copier-into.js';
import { matchContents, type RowRules } from '../rows/match-rows.js';
import { withIgnored } from './ignored.js';

export interface Displaced {
  /** The object that stands in the place now. */
  present: object;
  holder: object | undefined;
}

/**
 * For each object of an earlier state, the object at its place now. One that is still in its holder,
 * as a row that has moved, stands for itself; the walk goes into it only with `entersSame`.
 */
export function findDisplaced(
  earlier: unknown,
  present: unknown,
  earlierContents: (object: object) => Contents | undefined,
  inspector: Inspector,
  entersSame: boolean,
  keyOf?: RowRules['keyOf'],
): Map<object, Displaced> {
  const { types } = inspector;
  const found = new Map<object, Displaced>();
  const meet = (object: unknown, other: unknown, holder?: object): void => {
    if (!isObject(object) || !isObject(other) || found.has(object) || (object === other && !entersSame)) return;
    if (!types.of(other).opaque && sameType(types.of(object), types.of(other)))
      found.set(object, { present: other, holder });
  };
  meet(earlier, present);
  for (const [object, displaced] of found) {
    const then = earlierContents(object);
    if (!then) continue;
    const now = inspector.masked(displaced.present);
    const [heldThen, heldNow] = [new Set(then.values), new Set(now.values)];
    for (const value of heldThen) if (heldNow.has(value)) meet(value, value, object);
    matchContents(now, then, { keyOf, types }).forEach((other, index) => {
      const [mine, theirs] = [then.values[index], now.values[other]];
      if (!heldNow.has(mine) && !heldThen.has(theirs)) meet(mine, theirs, object);
    });
  }
  return found;
}

/** `earlier` with the ignored values of `present`. Changes neither: what has to differ is copied. Both are roots of the inspector. */
export function carryIgnored(earlier: unknown, present: unknown, inspector: Inspector): unknown {
  if (!inspector.hidesPlaces) return earlier;
  const displaced = findDisplaced(earlier, present, (object) => inspector.masked(object), inspector, false);
  const rewritten = new Map<object, Contents>();
  for (const [object, { present: other }] of displaced) {
    const whole = inspector.whole(object);
    const contents = withIgnored(inspector.visible(object), inspector.whole(other), inspector.hiddenIn(other));
    if (sameList(contents.values, whole.values) && sameList(contents.keys, whole.keys)) continue;
    rewritten.set(object, contents);
    for (
      let holder = displaced.get(object)!.holder;
      holder && !rewritten.has(holder);
      holder = displaced.get(holder)!.holder
    ) {
      rewritten.set(holder, inspector.whole(holder));
    }
  }
  if (!rewritten.size) return earlier;

  const copier = copierInto(inspector.types, new Map(), {
    contentsOf: (object) => ({ ...rewritten.get(object)! }),
    choose(_, contents) {
      contents.values = contents.values.map((value) => (rewritten.has(value as object) ? value : new Verbatim(value)));
    },
  });
  const copy = copier.copy(earlier);
  copier.finish();
  return copy;
}
