// The one merge of three versions, under drafts, hooks and histories. It says what each node is to hold, and
// leaves it to the caller to write that into objects or to build new ones.
//
//   base    { rows: [ann, bo] }
//   loser   { rows: [] }
//   winner  { rows: [ann, bo] }, with a new name for Bo
//
// Each node that the loser has edited is merged on its own, which here gives an empty list. Then the result is
// checked as a whole. It would lose the winner's edit of Bo, so Bo is kept and the list is merged again: [bo].
// The other check is for moves that were made by half.
import { entryOf, isObject } from '../support/objects.js';
import { compact, itemsOf, mapObjects, OMITTED, sameLevel, type Contents } from '../graph/contents.js';
import { reach, reachWithHolders } from '../graph/reach.js';
import { ROW, rowsOf, slotOf } from '../graph/slots.js';
import { edgeSlotOf, type Edge, type Graph } from './edges.js';
import { mergeLevel } from './level.js';
import type { MergeRules } from './lists.js';
import { Moves } from './moves.js';
import type { Policy, Versions } from './versions.js';

/** A place where the loser's edit is lost. The key is that in the result, or NO_KEY for the node as a whole. */
export interface Clash {
  node: object;
  key: unknown;
  winner: unknown;
  loser: unknown;
}

/** Stands for a node that the loser removes and that has to stay. `mergeLevel` takes it for an edit of the winner's. */
class Kept {
  constructor(readonly node: object) {}
}

export class MergePlan {
  /** The new contents of each node that the merge has looked at. All others stay as the winner has them. */
  readonly contents = new Map<object, Contents>();
  clashes: Clash[] = [];
  readonly #moves: Moves;
  /** The nodes that would take an edit of the winner's out of the value. */
  #kept = new Set<object>();
  /** The rows inside those. The loser may not put them elsewhere too. */
  #pinned = new Set<object>();

  constructor(
    private readonly versions: Versions,
    private readonly policy: Policy,
  ) {
    this.#moves = new Moves(versions);
    do {
      this.#kept = new Set();
      this.#pinned = new Set();
      this.#mergeAll();
      if (this.#findKept()) this.#mergeAll();
    } while (this.#moves.blockPartialMoves(this.merged));
  }

  readonly merged: Graph = (node) => this.contents.get(node) ?? this.versions.winner(node);

  /** The nodes that stay where the winner has them, although the loser has put them elsewhere. */
  get blocked(): object[] {
    return [...this.#moves.blocked.keys()];
  }

  #mergeAll(): void {
    this.contents.clear();
    this.clashes = [];
    for (const node of this.versions.editedByLoser) this.contents.set(node, this.#merge(node));
    // A new holder must not bring in a row that stays elsewhere.
    reach(nodesOf(this.#moves.arrivals), (node) => {
      const contents = this.versions.isBroughtIn(node) ? this.merged(node) : undefined;
      const admitted = contents && this.#withAdmittedRows(contents, rowsOf(contents));
      if (admitted !== contents) this.contents.set(node, admitted!);
      return admitted?.values;
    });
  }

  #merge(node: object): Contents {
    const { versions, policy } = this;
    const { departures, arrivals } = this.#moves.edits.get(node)!;
    const base = versions.base(node)!;
    const winner = this.#withKept(versions.winner(node)!, departures);
    const wanted = this.#moves.withoutBlocked(node, base, versions.loser(node)!);
    const loser = this.#withAdmittedRows(wanted, nodesOf(arrivals), base);
    if (winner === base && !policy.mergeLevel) return loser;
    // An immutable list is a new object whenever one of its rows is, but it still holds the same nodes.
    if (!departures.length && sameLevel(base, loser)) return winner;
    const rules = this.#rulesFor(node, base);
    const merged = policy.mergeLevel?.(node, base, winner, loser, rules) ?? mergeLevel(base, winner, loser, rules);
    return mapObjects(merged, nodeIn);
  }

  #rulesFor(node: object, base: Contents): MergeRules {
    const { entities, objectOf } = this.versions;
    const { joins } = this.policy;
    const joinsEqualItems = joins !== 'keys';
    const labelOf = (item: unknown): unknown => entities.label(isObject(item) ? objectOf(nodeIn(item)) : item) ?? item;
    // Only in a list such as a board, with null for an empty cell, does one row overwrite another.
    const hasCells = !itemsOf(base).every(isObject);
    const keyOf = (row: object): unknown =>
      entities.keyLabel(objectOf(nodeIn(row)), joins === 'ids') ??
      (hasCells ? undefined : joinsEqualItems ? labelOf(row) : row);
    return {
      keyOf,
      contentOf: joinsEqualItems ? labelOf : undefined,
      elementSize: this.versions.elementSizeOf(node),
      onClash: (key, winner, loser) => winner instanceof Kept || this.clashes.push({ node, key, winner, loser }),
    };
  }

  #withKept(winner: Contents, departures: Edge[]): Contents {
    const keptSlots = new Map<object, unknown[]>();
    for (const { node, slot } of departures) {
      // Asked first, since a history remembers the answer for its older steps.
      const isRelocated = slot === ROW && this.policy.isRelocated?.(node);
      if (isRelocated || this.#kept.has(node) || this.#moves.isBlocked(node, slot))
        entryOf(keptSlots, node, () => []).push(slot);
    }
    if (!keptSlots.size) return winner;
    return mapObjects(winner, (node, index) =>
      keptSlots.get(node)?.includes(edgeSlotOf(winner, index)) ? new Kept(node) : node,
    );
  }

  /** Without those of the `arriving` rows that may not come. A cell of the `base` that one would fill stays as it was. */
  #withAdmittedRows(contents: Contents, arriving: object[], base?: Contents): Contents {
    const isRefused = (row: object): boolean =>
      !!this.policy.isRelocated?.(row) || this.#pinned.has(row) || this.#moves.isBlocked(row);
    const refused = new Set(arriving.filter(isRefused));
    if (!refused.size) return contents;
    const isBoard = contents.type.strategy.layout === 'list' && base?.values.length === contents.values.length;
    const admitted = mapObjects(contents, (row, index) => {
      if (!refused.has(row) || slotOf(contents, index) !== ROW) return row;
      return isBoard && !isObject(base.values[index]) ? base.values[index] : OMITTED;
    });
    return compact(admitted);
  }

  /** Finds the nodes that leave the value, and that the winner has edited or that hold one that it has. */
  #findKept(): boolean {
    const { root, winner } = this.versions;
    const departed = nodesOf(this.#moves.departures);
    const mustStay = (node: object): boolean => this.policy.isEdited(node) || this.#moves.isBlocked(node);
    // Nearly always, this spares the walk of the whole value.
    if (![...reach(departed, (node) => winner(node)?.values)].some(mustStay)) return false;

    const staying = reach([root], (node) => this.merged(node)?.values);
    const heldIfLeaving = (node: object): Contents | undefined => (staying.has(node) ? undefined : winner(node));
    const holders = reachWithHolders(departed, (node) => heldIfLeaving(node)?.values);
    const reasons = [...holders.keys()].filter((node) => !staying.has(node) && mustStay(node));
    this.#kept = reach(reasons, (node) => holders.get(node));
    const inside = reach(this.#kept, (node) => heldIfLeaving(node)?.values);
    this.#pinned = new Set([...inside].flatMap((node) => rowsOf(heldIfLeaving(node))));
    return this.#kept.size > 0;
  }
}

function nodeIn(value: object): object {
  return value instanceof Kept ? value.node : value;
}

function nodesOf(edges: Edge[]): object[] {
  return edges.map(({ node }) => node);
}
