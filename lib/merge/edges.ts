// An edge is one reference to a node. A side that takes one edge away and makes another has moved the node.
import { trim } from '../support/align.js';
import { isObject } from '../support/objects.js';
import { isEntryKey, NO_KEY, type Contents } from '../graph/contents.js';
import { reach } from '../graph/reach.js';
import { ROW, slotOf } from '../graph/slots.js';

/** One version of a value: what each node holds. */
export type Graph = (node: object) => Contents | undefined;

export interface Edge {
  node: object;
  holder: object;
  slot: unknown;
  /** Whether the holder was edited. Otherwise the holder itself comes or goes. */
  isDirect?: boolean;
  /** Whether the slot comes or goes with the edge, and is not just overwritten. */
  ownsSlot?: boolean;
}

export function isKeyed(slot: unknown): boolean {
  return slot !== ROW && slot !== NO_KEY;
}

export function valuesByKey(contents: Contents): Map<unknown, unknown> {
  // The value of an entry comes after its key, and overwrites it here.
  return new Map(contents.values.map((value, index) => [slotOf(contents, index), value]));
}

/** The slot of an edge. The key of an entry has none. */
export function edgeSlotOf(contents: Contents, index: number): unknown {
  return isEntryKey(contents, index) ? NO_KEY : slotOf(contents, index);
}

function edgesIn(holder: object, contents: Contents | undefined, start = 0, end = Infinity): Edge[] {
  const edges: Edge[] = [];
  for (let index = start; contents && index < Math.min(end, contents.values.length); index++) {
    const node = contents.values[index];
    if (isObject(node)) edges.push({ node, holder, slot: edgeSlotOf(contents, index) });
  }
  return edges;
}

/** The edges that one version of a holder has and the other lacks. */
export function edgesOnlyIn(holder: object, contents: Contents, other: Contents): Edge[] {
  const isList = [contents, other].every(({ type, keys }) => type.strategy.layout === 'list' && !keys.length);
  const [start, end, , otherEnd] = isList
    ? trim(contents.values.length, other.values.length, (a, b) => contents.values[a] === other.values[b])
    : [0, Infinity, 0, Infinity];
  const edges = edgesIn(holder, contents, start, end);
  if (!edges.length) return edges;
  const unkeyed = edgesIn(holder, other, start, otherEnd).filter(({ slot }) => !isKeyed(slot));
  const members = new Set(unkeyed.map(({ node }) => node));
  const values = isList ? undefined : valuesByKey(other);
  return edges
    .filter(({ node, slot }) => (isKeyed(slot) ? values!.get(slot) !== node : !members.has(node)))
    .map((edge) => ({ ...edge, isDirect: true, ownsSlot: !values?.has(edge.slot) }));
}

/** These edges, and those inside each node whose edge it `enters`. */
export function edgesBelow(edges: Edge[], graph: Graph, enters: (edge: Edge) => boolean): Edge[] {
  const all: Edge[] = [];
  const add = (found: Edge[]): object[] => {
    for (const edge of found) all.push(edge);
    return found.filter(enters).map(({ node }) => node);
  };
  reach(add(edges), (node) => add(edgesIn(node, graph(node))));
  return all;
}

/** All the edges of a version, as far as they `count`. */
export function allEdges(root: object, graph: Graph, counts: (edge: Edge) => boolean = () => true): Edge[] {
  return edgesBelow([{ node: root, holder: root, slot: NO_KEY }], graph, counts).filter(counts);
}
