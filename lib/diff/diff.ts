import { isObject } from '../support/objects.js';
import { NO_KEY } from '../graph/contents.js';
import { reachable } from '../graph/reach.js';
import { CompareSettings, COMPARE_RULES, KEY_RULE } from '../equal/options.js';
import type { CompareOptions, EqualityOptions, KeyOptions } from '../equal/options.js';
import type { Change } from './change.js';
import { CUT_DEPTH, Differ, type PendingChange } from './differ.js';
import { Judge } from './judge.js';
import { findLinks, valuesOf, type End } from './links.js';
import type { Pair } from './pairing.js';
import { pathAt, setOrigin, type Route } from './routes.js';

type Test = (object: object) => boolean;
type LinksByEdit = Map<PendingChange, Pair[]>;

const RULES = { ...COMPARE_RULES, key: KEY_RULE, equals: 'function' };

/**
 * The changes that turn `before` into `after`, in order of application. Empty exactly when the two are equal.
 * With `key`, rows keep their identity, and a reorder gives the fewest moves.
 * @example
 * diff({ tags: ['a', 'c'] }, { tags: ['a', 'b', 'c'] }); // [{ op: 'add', path: ['tags', 1], after: 'b' }]
 * diff([{ id: 1 }, { id: 2 }], [{ id: 2 }, { id: 1 }], { key: 'id' }); // [{ op: 'move', from: [1], path: [0] }]
 */
export function diff(
  before: unknown,
  after: unknown,
  options: CompareOptions & KeyOptions & EqualityOptions = {},
): Change[] {
  return diffUnder(new CompareSettings(options, 'diff', RULES), before, after);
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
  wasThere?: Test,
  isStillThere?: Test,
): Change[] {
  if (Object.is(before, after) && !settings.equals) return [];
  const inspector = settings.inspect([before, after], true);
  return inspector.locating('compare', () => {
    const judge = new Judge(settings, inspector, !!wasThere);
    if (judge.compare(before, after, undefined, NO_KEY)) return [];
    const quick = new Differ(judge);
    if (quick.gaveUp || hasLongPaths(quick) || touchesShared(quick, judge, wasThere, isStillThere))
      return diffCarefully(judge);
    return toChanges(quick.edits);
  });
}

/** Whether anything that a quick run edits, adds or removes also occurs elsewhere. */
function touchesShared({ edits, pairing }: Differ, judge: Judge, wasThere?: Test, isStillThere?: Test): boolean {
  const { inspector, log } = judge;
  const { pairs } = pairing;
  for (const [object, { before }] of wasThere ? pairs : []) {
    if ((object === before ? isStillThere : wasThere)?.(object as object)) return true;
  }
  // What `equals` has decided was not walked, and neither were identical objects.
  const unwalked = judge.settings.equals && !wasThere ? reachable(log.pages.flat(), inspector) : undefined;
  const wereSkipped = (objects: Set<unknown> | Map<unknown, unknown>): boolean =>
    unwalked ? [...objects.keys()].some((object) => unwalked.has(object as object)) : log.hasAnyOf(objects);
  const sharesValuesOf = (side: End): boolean => {
    const roots: unknown[] = [];
    for (const edit of edits) for (const value of valuesOf(edit, side)) if (isObject(value)) roots.push(value);
    if (!roots.length) return false;
    const objects = reachable(roots, inspector);
    return (
      [...objects].some((object) => pairs.has(object) || (side === 'after' && wasThere?.(object))) ||
      wereSkipped(objects)
    );
  };
  return wereSkipped(pairs) || sharesValuesOf('after') || sharesValuesOf('before');
}

function diffCarefully(judge: Judge): Change[] {
  const { inspector } = judge;
  const [inBefore, inAfter] = inspector.roots.map((root) => reachable([root], inspector));
  let pinned = new Set([...inBefore].filter((object) => inAfter.has(object)));
  const linksOf = ({ edits, pairing }: Differ): LinksByEdit[] =>
    (['after', 'before'] as const).map((side) => findLinks(edits, side, pairing.pairs, inspector));

  let differ = new Differ(judge, new Set(pinned));
  if (differ.pairing.regrets) {
    // Replacing a shared object where it differs takes fewer changes than replacing it wherever it does not.
    pinned = new Set([...pinned, ...reachable(differ.pairing.regrets, inspector)]);
    differ = new Differ(judge, new Set(pinned));
  }
  let links = linksOf(differ);
  const linkedRoutes = routesOf(links);
  const cuts = hasLongPaths(differ, linkedRoutes) ? cutsFor(differ, linkedRoutes) : undefined;
  if (cuts) links = linksOf((differ = new Differ(judge, new Set(pinned), cuts)));
  if (passesReorderedSet(differ, links)) links = linksOf((differ = new Differ(judge, pinned, cuts, true)));
  return toChanges(differ.edits, ...links);
}

function routesOf(links: LinksByEdit[]): Route[] {
  return links.flatMap((byEdit) => [...byEdit.values()].flat().map(({ route }) => route));
}

/** An insertion in a linked list changes every node after it, each with a longer path than the last. */
function hasLongPaths({ edits, pairing }: Differ, linkedRoutes: Route[] = []): boolean {
  let surplus = -CUT_DEPTH * pairing.pairs.size;
  for (const { route } of edits) surplus += (route?.depth ?? 0) - CUT_DEPTH;
  for (const { depth } of linkedRoutes) surplus += depth - CUT_DEPTH;
  return surplus > 0;
}

/** The objects at CUT_DEPTH that links lead into. Kept whole, they would leave those links with nowhere to lead. */
function cutsFor({ pairing }: Differ, linkedRoutes: Route[]): Set<object> {
  const onTheWay = new Set<Route | undefined>(linkedRoutes);
  for (const route of onTheWay) onTheWay.add(route?.parent);
  const pairs = [...pairing.pairs.values()].filter(({ route }) => route.depth >= CUT_DEPTH && onTheWay.has(route));
  return new Set(pairs.map(({ before }) => before));
}

/** Whether a path goes through a member of a reordered Set. The inverted changes would find another there. */
function passesReorderedSet({ edits, reordered }: Differ, links: LinksByEdit[]): boolean {
  if (!reordered.size) return false;
  const above = new Set([...edits.map(({ route }) => route?.parent), ...routesOf(links).map(({ parent }) => parent)]);
  for (const route of above) {
    if (route && reordered.has(route)) return true;
    above.add(route?.parent);
  }
  return false;
}

function toChanges(edits: PendingChange[], links?: LinksByEdit, beforeLinks?: LinksByEdit): Change[] {
  return edits.map((edit) => {
    const { op, time, route, key, fields, fromIndex } = edit;
    const path = pathAt(time, route, key);
    const change: Change =
      op === 'move' ? { op, from: [...path.slice(0, -1), fromIndex], path } : { op, path, ...fields };
    const [ahead, back] = [links?.get(edit), beforeLinks?.get(edit)];
    if (ahead) change.links = ahead.map((pair) => [pair.after, pathAt(time, pair.route, NO_KEY)]);
    if (back) change.beforeLinks = back.map((pair) => [pair.before, pathAt(time + 1, pair.route, NO_KEY)]);
    let step = route;
    while (step?.isJson && !step.aliases) step = step.parent;
    if (step) setOrigin(change, { time, route, key });
    return change;
  });
}
