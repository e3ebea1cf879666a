// Levels are merged one by one, but a move has two ends, and the winner may have overruled only one of them.
//
//   base    { todo: [card], done: [] }
//   loser   { todo: [], done: [card] }
//   winner  { todo: [card] }
//
// Merging the levels takes the card out of `todo` and puts it into a list that is gone. Half a move loses a node,
// repeats it or brings it back from the dead. So each merge is checked, and made again with such moves blocked.
import { entryOf, isObject } from '../support/objects.js';
import { compact, isEntryKey, OMITTED, type Contents } from '../graph/contents.js';
import { ROW, slotOf } from '../graph/slots.js';
import { allEdges, edgesBelow, edgesOnlyIn, isKeyed, valuesByKey, type Edge, type Graph } from './edges.js';
import type { Versions } from './versions.js';

type EdgesByNode = Map<object, Edge[]>;

export class Moves {
  /** The edges that the loser takes away and those that it makes, by the nodes that it has edited. */
  readonly edits = new Map<object, { departures: Edge[]; arrivals: Edge[] }>();
  readonly departures: Edge[];
  readonly arrivals: Edge[];
  /** The nodes that stay where the winner has them, with the edges that they were to get. */
  readonly blocked: EdgesByNode = new Map();
  /** The nodes that both depart and arrive, also inside what comes and goes. */
  readonly #moved = new Set<object>();
  /** Those that go from one list to another. Other edges to them are no part of the move. */
  readonly #rows = new Set<object>();

  constructor(private readonly versions: Versions) {
    const { editedByLoser, base, loser } = versions;
    for (const node of editedByLoser) {
      const [was, wanted] = [base(node)!, loser(node)!];
      this.edits.set(node, { departures: edgesOnlyIn(node, was, wanted), arrivals: edgesOnlyIn(node, wanted, was) });
    }
    this.departures = [...this.edits.values()].flatMap(({ departures }) => departures);
    this.arrivals = [...this.edits.values()].flatMap(({ arrivals }) => arrivals);
    if (!this.departures.length || !this.arrivals.length) return;
    const departing = byNode(edgesBelow(this.departures, base, () => true));
    for (const { node } of edgesBelow(this.arrivals, loser, (edge) => !departing.has(edge.node)))
      if (departing.has(node)) this.#moved.add(node);
  }

  /** Whether the node keeps its edge in such a slot, and gets no new one. */
  isBlocked(node: object, slot: unknown = ROW): boolean {
    return this.blocked.has(node) && (slot === ROW || !this.#rows.has(node));
  }

  /** Blocks the moves that `merged` has made by half. False if there are none. */
  blockPartialMoves(merged: Graph): boolean {
    if (!this.#moved.size) return false;
    const { root, base, winner, loser } = this.versions;
    const before = byNode(allEdges(root, winner));
    const isNew = ({ node }: Edge): boolean => !before.has(node);
    const comesOrGoes = (edge: Edge): boolean => isNew(edge) && !this.#moved.has(edge.node);
    // A step may edit a holder and then drop it. What that held last has left with it, and not by the winner's doing.
    const restored = byNode(edgesBelow(this.arrivals, loser, isNew).filter(isNew));
    const departures = this.departures.filter(({ holder }) => !restored.has(holder));
    const departing = byNode(edgesBelow(departures, base, comesOrGoes));
    const arriving = byNode(edgesBelow(this.arrivals, loser, comesOrGoes));
    const moved = [...arriving.keys()].filter((node) => this.#moved.has(node) && !this.blocked.has(node));
    for (const node of moved) {
      const [from, to] = [rowsAmong(departing.get(node)), rowsAmong(arriving.get(node))];
      if (from.length === 1 && to.length === 1 && (from[0].isDirect || to[0].isDirect)) this.#rows.add(node);
    }
    // A row that only a pointer such as `selected` leads to has left its tree, and so has all inside it.
    const needsList = (node: object): boolean => this.#rows.has(node) && rowsAmong(before.get(node)).length > 0;
    const after = byNode(allEdges(root, merged, ({ node, slot }) => slot === ROW || !needsList(node)));

    const partial = moved.filter((node) => {
      const [was, is, from, to] = [before, after, departing, arriving].map((edges) => edges.get(node) ?? []);
      return this.#rows.has(node) ? rowsAmong(was).length !== rowsAmong(is).length : isPartial(was, is, from, to);
    });
    // What goes into a lost node is found again once that stays.
    const lost = partial.filter((node) => !after.has(node)).map((node) => arriving.get(node)![0]);
    const inside = byNode(edgesBelow(lost, merged, () => true).slice(lost.length));
    const outermost = partial.filter((node) => !inside.has(node));
    for (const node of outermost.length ? outermost : partial) this.blocked.set(node, arriving.get(node)!);
    return partial.length > 0;
  }

  /** What the loser wants of a holder, without the keyed ends of the blocked moves. A parent pointer is such an end. */
  withoutBlocked(holder: object, base: Contents, wanted: Contents): Contents {
    if (!this.blocked.size) return wanted;
    const destinations = this.blocked.get(holder) ?? [];
    const isParent = (value: object): boolean =>
      destinations.some(({ holder: list }) => list === value || this.versions.loser(value)?.values.includes(list));
    const olds = valuesByKey(base);
    const values = wanted.values.map((value, index) => {
      const slot = slotOf(wanted, index);
      if (!isObject(value) || !isKeyed(slot) || isEntryKey(wanted, index)) return value;
      if (!this.isBlocked(value, slot) && !isParent(value)) return value;
      return olds.has(slot) ? olds.get(slot) : OMITTED;
    });
    return compact({ ...wanted, values });
  }
}

/** For a move to or from a key. Takes the node's edges in the winner and in the merge, and those that go and come. */
function isPartial(was: Edge[], is: Edge[], from: Edge[], to: Edge[]): boolean {
  if (!was.length) return is.length > 0 && from.length > 0 && to.some(({ slot, ownsSlot }) => slot === ROW || ownsSlot);
  // A pointer that is overwritten is a move only where nothing else holds the node.
  const isMove = ([edge, other]: Edge[]): boolean => !other && !!edge?.isDirect && (edge.ownsSlot || was.length < 2);
  return !is.length || (isMove(from) && isMove(to) && is.length > was.length);
}

function byNode(edges: Edge[]): EdgesByNode {
  const groups: EdgesByNode = new Map();
  for (const edge of edges) entryOf(groups, edge.node, () => []).push(edge);
  return groups;
}

function rowsAmong(edges: Edge[] = []): Edge[] {
  return edges.filter(({ slot }) => slot === ROW);
}
