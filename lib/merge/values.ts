// Merges three immutable values by comparing them alone, as React's form needs. No argument is written to.
import { compact, keyAt, NO_KEY, OMITTED, sameLevel, STATE, type Contents } from '../graph/contents.js';
import type { CompareSettings } from '../equal/options.js';
import { equalAt } from '../equal/deep-equal.js';
import { Lineage } from '../rows/lineage.js';
import { buildMerged } from './build.js';
import { withoutEqualEdits } from './equal-edits.js';
import { mergeLevel } from './level.js';
import { Node, Nodes } from './nodes.js';
import { MergePlan } from './plan.js';
import type { Joining, Policy } from './versions.js';

/**
 * `base` with the changes of both sides, where `winner` has the user's edits and `loser` is from elsewhere.
 * `lineage` knows which versions those edits made, and learns of those in the result.
 */
export function mergeValues<T>(
  base: T,
  winner: T,
  loser: T,
  settings: CompareSettings,
  lineage = new Lineage(settings),
  joins: Joining = 'equal items',
): T {
  if (Object.is(base, winner)) return loser;
  if (Object.is(base, loser)) return winner;
  const inspector = settings.inspect([base, winner, loser], true);
  return inspector.locating('merge', () => {
    const authors = { winner: 'edit', loser: 'foreign' } as const;
    const nodes = new Nodes(base, winner, loser, { lineage, inspector, authors });
    return buildMerged(nodes, new MergePlan(nodes, formPolicy(nodes, settings, joins)).merged, lineage) as T;
  });
}

function formPolicy(nodes: Nodes, settings: CompareSettings, joins: Joining): Policy {
  const policy: Policy = {
    isEdited: (node) => node instanceof Node && hasEdit(node, nodes, settings),
    joins,
  };
  if (settings.equals)
    policy.mergeLevel = (node, base, typed, loser, rules) => {
      const edited = editsThatCount(node as Node, typed, settings);
      // What the user has typed stays, unless the loser has changed that place.
      return mergeLevel(edited, mergeLevel(base, edited, loser, rules), typed);
    };
  return policy;
}

/** An edit of an ignored place, or below one, is none. */
function hasEdit(node: Node, { inspector }: Nodes, settings: CompareSettings): boolean {
  const { objects, levels } = node;
  if (!levels.base || sameLevel(levels.base, levels.winner!)) return false;
  for (let inner = node; inner.holder; inner = inner.holder) {
    const hidden = inspector.hiddenIn(inner.holder.objects.base!);
    if (hidden?.has(inner.holder.levels.base!.values.indexOf(inner))) return false;
  }
  const visible = (contents: Contents, object: object): Contents => {
    const masked = inspector.masked(object).values;
    return compact({
      ...contents,
      values: contents.values.map((value, at) => (masked[at] === OMITTED ? OMITTED : value)),
    });
  };
  const [base, typed] = [visible(levels.base, objects.base!), visible(levels.winner!, objects.winner)];
  return !sameLevel(base, settings.equals ? editsThatCount(node, typed, settings, base) : typed);
}

function editsThatCount(node: Node, typed: Contents, settings: CompareSettings, base = node.levels.base!): Contents {
  const route: Node[] = [];
  for (let inner = node; inner.holder; inner = inner.holder) route.unshift(inner);
  const path: unknown[] = [];
  for (const inner of route) {
    const { base: holder } = inner.holder!.levels;
    const key = inner.holder!.holder ? keyAt(holder!, holder!.values.indexOf(inner)) : NO_KEY;
    if (key !== NO_KEY && key !== STATE) path.push(key);
    if (settings.equals!(inner.objects.base, inner.objects.winner, path) === true) return base;
  }
  const valueOf = (value: unknown, side: 'base' | 'winner'): unknown =>
    value instanceof Node ? (value.objects[side] ?? value.objects.winner) : value;
  return withoutEqualEdits(base, typed, (key, was, value) =>
    equalAt([...path, key], valueOf(was, 'base'), valueOf(value, 'winner'), settings),
  );
}
