import { isObject, lastOf } from '../support/objects.js';
import { NO_KEY } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { reach, reachable } from '../graph/reach.js';
import type { Change } from './change.js';
import { Comparer } from '../equal/comparer.js';
import { Differ } from './differ.js';
import { CompareSettings, type CompareOptions } from '../equal/options.js';
import { pathAt, type Pair } from './pairs.js';

/**
 * The changes that turn `before` into `after`, in order of application. Empty exactly when the two are equal.
 * @example
 * diff({ tags: ['a', 'c'] }, { tags: ['a', 'b', 'c'] }); // [{ op: 'add', path: ['tags', 1], after: 'b' }]
 */
export function diff(before: unknown, after: unknown, options: CompareOptions = {}): Change[] {
  return diffUnder(new CompareSettings(options, 'diff'), before, after);
}

/**
 * With `wasThere`, the caller promises that an object which both sides hold is unchanged and reaches none that
 * differs, so identical parts are never walked. It says whether an object of `after` is somewhere in `before` too.
 * `isStillThere` says whether an object of `before` may be somewhere in `after` too.
 */
export function diffUnder(
  settings: CompareSettings,
  before: unknown,
  after: unknown,
  wasThere?: (object: object) => boolean,
  isStillThere?: (object: object) => boolean,
): Change[] {
  if (Object.is(before, after)) return [];
  const inspector = settings.inspect([before, after], true);
  return inspector.locating('compare', () => {
    const comparer = new Comparer(inspector, settings.ordered);
    const log = (comparer.log = []);
    comparer.walksIdentical = !wasThere;
    if (comparer.equal(before, after)) return [];
    const quick = new Differ(inspector, settings.ordered, comparer);
    const isElsewhere = (): boolean =>
      [...reachable(quick.changes.flatMap(newValues), inspector)].some(wasThere!) ||
      [...quick.pairs.values()].some((pair) => isStillThere?.(pair.before));
    if (!quick.gaveUp && !sharesEdits(quick, log, inspector) && !(wasThere && isElsewhere())) return quick.changes;
    return withLinks(new Differ(inspector, settings.ordered), inspector);
  });
}

/** A new key of a Map is a new value too. */
function newValues({ op, path, after }: Change): unknown[] {
  return op === 'add' ? [after, lastOf(path)] : [after];
}

/** Whether anything that a quick run edits or adds also occurs elsewhere. */
function sharesEdits({ pairs, changes }: Differ, skipped: object[], inspector: Inspector): boolean {
  const touched = reachable(changes.flatMap(newValues), inspector);
  const expected = touched.size + 2 * pairs.size;
  for (const { before, after } of pairs.values()) touched.add(before).add(after);
  return touched.size < expected || skipped.some((object) => touched.has(object));
}

function withLinks({ pairs, changes }: Differ, inspector: Inspector): Change[] {
  const byAfter = new Map<unknown, Pair>();
  for (const pair of pairs.values()) if (!byAfter.has(pair.after)) byAfter.set(pair.after, pair);
  const seen = new Set<object>();
  changes.forEach((change, time) => {
    const linked = new Set<Pair>();
    const newOnes = (values: unknown[]): unknown[] =>
      values.filter((value) => {
        const pair = isObject(value) && byAfter.get(value);
        if (pair) linked.add(pair);
        return !pair;
      });
    reach(
      newOnes(newValues(change)),
      (object) => (inspector.types.of(object).opaque ? undefined : newOnes(inspector.masked(object).values)),
      seen,
    );
    if (linked.size) change.links = [...linked].map((pair) => [pair.after, pathAt(time, pair, NO_KEY)]);
  });
  return changes;
}
