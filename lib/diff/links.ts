// A value that comes or goes may point at objects that stay. A link gives the path of such an object.
import { isObject } from '../support/objects.js';
import type { Inspector } from '../graph/inspector.js';
import { reach } from '../graph/reach.js';
import type { PendingChange } from './differ.js';
import type { Pair } from './pairing.js';

export type End = 'before' | 'after';

/** What an edit takes from one side. The key of a Map's entry comes and goes with it. */
export function valuesOf({ op, key, fields }: PendingChange, side: End): unknown[] {
  return op === (side === 'after' ? 'add' : 'remove') ? [fields[side], key] : [fields[side]];
}

/** For each edit that has any, the pairs that its values of one side lead to. */
export function findLinks(
  edits: PendingChange[],
  side: End,
  pairs: Map<unknown, Pair>,
  inspector: Inspector,
): Map<PendingChange, Pair[]> {
  const links = new Map<PendingChange, Pair[]>();
  // An object is copied by the first change that brings it in, and inverted changes run from the last.
  const seen = new Set<object>();
  for (const edit of side === 'after' ? edits : [...edits].reverse()) {
    const linked = new Set<Pair>();
    // A Map's key on a path is an object of `before`. Once it has been edited, only a link can find it.
    const linkKey = (key: unknown): void => {
      const pair = isObject(key) && pairs.get(key);
      if (pair && pair.after !== key) link(pair);
    };
    const linkKeysOn = (route: PendingChange['route']): void => {
      for (; route; route = route.keyedAbove) linkKey(route.key);
    };
    const link = (pair: Pair): void => {
      if (side === 'before' && !linked.has(pair)) linkKeysOn(pair.route);
      linked.add(pair);
    };
    const unpaired = (values: unknown[]): unknown[] =>
      values.filter((value) => {
        const pair = isObject(value) && pairs.get(value);
        if (pair) link(pair);
        return !pair;
      });
    if (side === 'before') {
      linkKeysOn(edit.route);
      linkKey(edit.key);
    }
    reach(
      unpaired(valuesOf(edit, side)),
      (object) => (inspector.types.of(object).opaque ? undefined : unpaired(inspector.masked(object).values)),
      seen,
    );
    if (linked.size) links.set(edit, [...linked]);
  }
  return links;
}
