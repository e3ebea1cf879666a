// Merges three immutable values by comparing them alone, as React's form needs. No argument is written to.
import type { Fields } from '../support/objects.js';
import {
  compact,
  itemsOf,
  keyAt,
  NO_KEY,
  OMITTED,
  propertiesOf,
  refilled,
  sameLevel,
  STATE,
  type Contents,
} from '../graph/contents.js';
import type { CompareSettings } from '../equal/options.js';
import { equalAt } from '../equal/deep-equal.js';
import { Lineage } from '../rows/lineage.js';
import { buildMerged } from './build.js';
import { withoutEqualEdits } from './equal-edits.js';
import { mergeLevel } from './level.js';
import { Node, Nodes } from './nodes.js';
import { MergePlan } from './plan.js';
import type { Joining, Policy } from './versions.js';

export interface FormMergeOptions {
  /** Default 'equal items'. */
  joins?: Joining;
  /** Whether an ignored field that the loser lacks stays even where the winner has not edited it. */
  keepsIgnored?: boolean;
}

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
  options: FormMergeOptions = {},
): T {
  if (Object.is(base, winner) && !(options.keepsIgnored && settings.hidden)) return loser;
  if (Object.is(base, loser)) return winner;
  const inspector = settings.inspect([base, winner, loser], true);
  return inspector.locating('merge', () => {
    const authors = { winner: 'edit', loser: 'foreign' } as const;
    const nodes = new Nodes(base, winner, loser, { lineage, inspector, authors });
    return buildMerged(nodes, new MergePlan(nodes, formPolicy(nodes, settings, options)).merged, lineage) as T;
  });
}

function formPolicy(nodes: Nodes, settings: CompareSettings, options: FormMergeOptions): Policy {
  const { joins = 'equal items', keepsIgnored = false } = options;
  const policy: Policy = { isEdited: (node) => node instanceof Node && hasEdit(node, nodes, settings), joins };
  if (!settings.equals && !settings.hidden) return policy;
  policy.mergeLevel = (node, base, typed, loser, rules) => {
    const edited = settings.equals ? editsThatCount(node as Node, typed, settings) : typed;
    const merged = mergeLevel(base, edited, loser, rules);
    // What the user has typed stays, unless the loser has changed that place.
    const whole = edited === typed ? merged : mergeLevel(edited, merged, typed);
    return withIgnoredFields(whole, node as Node, nodes, keepsIgnored);
  };
  return policy;
}

/** Puts back the ignored fields that the loser has removed and the winner has edited. Such edits keep nothing else. */
function withIgnoredFields(merged: Contents, { objects, levels }: Node, nodes: Nodes, keepsAll: boolean): Contents {
  const hidden = nodes.inspector.hiddenIn(objects.winner);
  if (!hidden) return merged;
  const [properties, typed] = [propertiesOf(merged), propertiesOf(levels.winner!)];
  for (const index of hidden) {
    const key = keyAt(levels.winner!, index) as PropertyKey;
    const isEdited = !Object.is((objects.base as Fields)[key], (objects.winner as Fields)[key]);
    if (typed.has(key) && !properties.has(key) && (keepsAll || isEdited)) properties.set(key, typed.get(key));
  }
  return refilled(merged, itemsOf(merged), properties);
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
