// Finds the object that stands where another once stood, so that its ignored values can be carried over. If `scroll`
// is ignored and `view = { zoom: 2, scroll: 90 }` is undone, the old view comes back, and takes the 90.
import { isObject } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { sameLevel, type Contents } from '../graph/contents.js';
import { contentsIn, type Inspector } from '../graph/inspector.js';
import { copyWithEdits } from '../copy/copy-with-edits.js';
import { matchContents, type RowRules } from '../rows/match-rows.js';
import { withIgnoredOf } from './ignored.js';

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
): Map<object, object> {
  const { types } = inspector;
  const found = new Map<object, object>();
  const meet = (object: unknown, other: unknown): void => {
    if (!isObject(object) || !isObject(other) || found.has(object) || (object === other && !entersSame)) return;
    if (!types.of(other).opaque && sameType(types.of(object), types.of(other))) found.set(object, other);
  };
  meet(earlier, present);
  for (const [object, displaced] of found) {
    const then = earlierContents(object);
    if (!then) continue;
    const now = inspector.masked(displaced);
    const [heldThen, heldNow] = [new Set(then.values), new Set(now.values)];
    for (const value of heldThen) if (heldNow.has(value)) meet(value, value);
    matchContents(now, then, { keyOf, types }).forEach((other, index) => {
      const [mine, theirs] = [then.values[index], now.values[other]];
      if (!heldNow.has(mine) && !heldThen.has(theirs)) meet(mine, theirs);
    });
  }
  return found;
}

/** `earlier` with the ignored values of `present`. Changes neither: what has to differ is copied. Both are roots of the inspector. */
export function carryIgnored(earlier: unknown, present: unknown, inspector: Inspector): unknown {
  if (!inspector.hidesPlaces) return earlier;
  const displaced = findDisplaced(earlier, present, (object) => inspector.masked(object), inspector, false);
  return takeIgnoredFrom(displaced, earlier, inspector);
}

/** `root` with new objects wherever one needs the ignored values of its donor. `others` may hold objects that have one. */
export function takeIgnoredFrom(
  donors: Map<object, object>,
  root: unknown,
  inspector: Inspector,
  others?: Set<object>,
  copies?: Map<object, object>,
): unknown {
  const read = (object: object): Contents | undefined => {
    const donor = donors.get(object);
    const whole = donor || others?.has(object) ? contentsIn(inspector, object) : undefined;
    if (!donor || !whole || !(inspector.hiddenIn(donor) ?? inspector.hiddenIn(object))) return whole;
    return withIgnoredOf(donor, inspector.visible(object), inspector);
  };
  const isEdited = (object: object, contents: Contents): boolean => !sameLevel(contents, inspector.whole(object));
  return inspector.locating('copy', () => copyWithEdits(root, inspector.types, { read, isEdited, copies }));
}
