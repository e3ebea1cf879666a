import { checkSize } from '../support/limits.js';
import { addNew, entryOf, isObject } from '../support/objects.js';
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
      if (!isObject(value) || !addNew(seen, value)) continue;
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

/** The same walk, which gives what holds each object that it reaches. Holders come before what they hold. */
export function reachWithHolders(
  roots: unknown[],
  visit: (object: object) => unknown[] | undefined,
): Map<object, object[]> {
  const holders = new Map<object, object[]>(roots.filter(isObject).map((root) => [root, []]));
  reach(roots, (object) => {
    const values = visit(object);
    for (const value of values ?? []) if (isObject(value)) entryOf(holders, value, () => []).push(object);
    return values;
  });
  return holders;
}

/** What holds each object of a value, ignored places included. */
export function holdersIn(root: unknown, types: TypeLookup): Map<object, object[]> {
  const inspector = new Inspector(types, []);
  return reachWithHolders([root], (object) => tryOpening(object, types, () => inspector.whole(object))?.values);
}

/** Runs `revive` on the changed objects and on all that holds them, since a cache may depend on anything below it. Inner objects go first. */
export function reviveAffected(root: unknown, changed: object[], types: TypeLookup): void {
  if (!changed.length || !types.hasRevivers) return;
  const holders = holdersIn(root, types);
  const affected = reach(changed, (object) => holders.get(object));
  for (const object of [...holders.keys()].reverse()) if (affected.has(object)) revive(object, types.of(object));
}
