import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { revive } from './contents.js';
import { Inspector, tryOpening } from './inspector.js';

/**
 * Calls `visit` once for each object that the roots reach, level by level, and goes on into the values that it returns.
 * Objects already in `seen` are passed over.
 */
export function reach(
  roots: Iterable<unknown>,
  visit: (object: object) => unknown[] | undefined,
  seen = new Set<object>(),
): Set<object> {
  let level = [...roots];
  for (let depth = 0; level.length; depth++) {
    const next: unknown[] = [];
    for (const value of level) {
      if (!isObject(value) || seen.size === seen.add(value).size) continue;
      checkSize(seen.size, depth);
      for (const child of visit(value) ?? []) if (isObject(child)) next.push(child);
    }
    level = next;
  }
  return seen;
}

/** Every object that the roots reach outside the hidden places. */
export function reachable(roots: Iterable<unknown>, inspector: Inspector): Set<object> {
  return reach(roots, (object) => (inspector.types.of(object).opaque ? undefined : inspector.masked(object).values));
}

/** What holds each object that the root reaches. Holders come before what they hold. */
export function holdersIn(root: unknown, types: TypeLookup): Map<object, object[]> {
  const inspector = new Inspector(types, []);
  const holders = new Map<object, object[]>(isObject(root) ? [[root, []]] : []);
  reach([root], (object) => {
    const values = tryOpening(object, types, () => inspector.whole(object))?.values;
    for (const value of values ?? []) if (isObject(value)) entryOf(holders, value, () => []).push(object);
    return values;
  });
  return holders;
}

/** Runs `revive` on the changed objects and on all that holds them, since a cache may depend on anything below it. Inner objects go first. */
export function reviveAffected(root: unknown, changed: object[], types: TypeLookup): void {
  if (!changed.length || !types.hasRevivers) return;
  const holders = holdersIn(root, types);
  const affected = reach(changed, (object) => holders.get(object));
  for (const object of [...holders.keys()].reverse()) if (affected.has(object)) revive(object, types.of(object));
}
