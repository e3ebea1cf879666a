import { isObject, lastOf, sameList } from '../support/objects.js';
import { isImmutable } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { entriesOf, isSparse, itemsOf, seedOf, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { missesWritesTo } from '../graph/stores.js';
import { comparablePair } from '../equal/comparable.js';

/**
 * For two objects of one type: whether changes may go into them, and paths can name all that differs, in both
 * directions. `areDistinct` says whether no two of a Map's keys that are objects are equal.
 */
export function isEditable(
  before: object,
  after: object,
  isRoot: boolean,
  inspector: Inspector,
  areDistinct: (keys: object[]) => boolean,
): boolean {
  const type = inspector.types.of(before);
  const { strategy, spec } = type;
  if (spec.build || isImmutable(type)) return false;
  // Under a holder that is no store, this picks the value objects: frozen instances, amounts, persistent collections.
  if (type.prototype && [before, after].some((value) => missesWritesTo({}, value, inspector.types))) return false;
  // A hidden member has a position too, which would shift those that a path names.
  if (strategy.layout === 'members' && (inspector.hiddenIn(before) || inspector.hiddenIn(after))) return false;

  const [x, y] = comparablePair(before, after, inspector) ?? [];
  if (!x || !y || !sameList(seedOf(x), seedOf(y))) return false;
  if (!strategy.layout && !sameList(itemsOf(x), itemsOf(y))) return false;
  if (isSparse(x) || isSparse(y)) return sameList(x.keys, y.keys) && x.values[0] === y.values[0];
  if (spec.read && !isRoot && !isObject(lastOf(x.values)) && !Object.is(lastOf(x.values), lastOf(y.values)))
    return false;
  return !hasKeyedItems(strategy) || hasPlainKeys(x, y, areDistinct);
}

/** A path cannot tell an entry from a property of the same name, nor one key from an equal one. */
function hasPlainKeys(x: Contents, y: Contents, areDistinct: (keys: object[]) => boolean): boolean {
  const entries = [entriesOf(x), entriesOf(y)];
  if ([...x.keys, ...y.keys].some((key) => entries[0].has(key) || entries[1].has(key))) return false;
  const [xKeys, yKeys] = entries.map((own) => [...own.keys()]);
  // A new key is taken to be a property of an error, and an entry of a Map.
  if (x.type.strategy.layout === 'fields') return sameMembers(xKeys, yKeys);
  return sameMembers(x.keys, y.keys) && areDistinct(xKeys.filter(isObject)) && areDistinct(yKeys.filter(isObject));
}

function sameMembers(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && new Set([...a, ...b]).size === a.length;
}
