// Remote changes to an immutable state. The marks of a row are kept on its line, and all others by their place.
import { entryOf } from '../../support/objects.js';
import { ROW, slotOf } from '../../graph/slots.js';
import { CompareSettings } from '../../equal/options.js';
import { Lineage } from '../../rows/lineage.js';
import type { VersionPair } from '../../rows/versions.js';
import { buildMerged } from '../../merge/build.js';
import { Node, Nodes } from '../../merge/nodes.js';
import { MergePlan } from '../../merge/plan.js';
import { inspectStates } from '../immutable/states.js';
import type { StateRebaser } from '../immutable/store.js';
import type { Crossing } from '../store.js';
import { markChange } from './mark-change.js';
import type { Clock, Marks } from './marks.js';
import { remotePolicy } from './policy.js';

export class RemoteStates implements StateRebaser {
  readonly lineage: Lineage<Marks>;
  readonly #root: Marks = {};

  constructor(private readonly settings: CompareSettings) {
    this.lineage = new Lineage(settings);
  }

  mark(before: unknown, after: unknown, clock: Clock): void {
    const { lineage } = this;
    const inspector = inspectStates([before, after], this.settings);
    const { pairs } = lineage.follow({ state: before }, { state: after }, { author: 'foreign', inspector });
    const marksByPair = new Map<VersionPair | undefined, Marks>();
    for (const pair of pairs) {
      const isLine = pair.slot === ROW || pair.hasMoved;
      const marks = isLine ? lineage.lineOf(pair.after) : this.#marksAt(marksByPair.get(pair.holder), pair.slot);
      marksByPair.set(pair, marks);
      if (pair.level) markChange(pair.level, marks, (row) => lineage.lineOf(row), clock);
    }
  }

  rebase(base: unknown, target: unknown, present: unknown, crossing: Crossing): unknown {
    const { lineage, settings } = this;
    const inspector = inspectStates([base, target, present], settings);
    return inspector.locating('undo', () => {
      const authors = { winner: 'followed', loser: 'reducer' } as const;
      const nodes = new Nodes(base, present, target, { lineage, inspector, authors });
      const marks = new Map<object | undefined, Marks>();
      for (const node of nodes.old) {
        const { isRow, objects, holder, slot } = node;
        marks.set(node, isRow ? lineage.lineOf(objects.winner) : this.#marksAt(marks.get(holder), slot));
      }
      const marksOf = (node: object): Marks | undefined => marks.get(node) ?? lineage.find(nodes.objectOf(node));
      const plan = new MergePlan(nodes, remotePolicy(nodes, marksOf, crossing));

      // Marks that go by place have to go along with a node that moves.
      for (const [holder, contents] of plan.contents) {
        contents.values.forEach((node, index) => {
          if (!(node instanceof Node) || node.isRow || !marks.has(node) || !marks.has(holder)) return;
          const slot = slotOf(contents, index);
          if (slot !== ROW) (marks.get(holder)!.children ??= new Map()).set(slot, marks.get(node));
        });
      }
      return buildMerged(nodes, plan.merged, lineage);
    });
  }

  #marksAt(holder: Marks | undefined, slot: unknown): Marks {
    return holder ? entryOf((holder.children ??= new Map()), slot, () => ({})) : this.#root;
  }
}
