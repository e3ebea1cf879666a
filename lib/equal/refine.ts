// Sorts the nodes of a cyclic graph into classes of equal ones, by Hopcroft's partition refinement.
// Every choice goes by labels and sizes alone, so equal graphs get equal numbers. Checksums depend
// on these numbers: docs/checksum.md fixes the procedure, and it must never change.
import { entryOf } from '../support/objects.js';

export interface GraphNode {
  label: string;
  edges: [label: string, target: GraphNode][];
  /** Set by `refine`. */
  classNumber: number;
}

function groupBy<K, T>(members: Iterable<T>, keyOf: (member: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const member of members) entryOf(groups, keyOf(member), () => []).push(member);
  return groups;
}

function inKeyOrder<K extends string | number, T>(groups: Map<K, T[]>): T[][] {
  if (groups.size === 1) return [...groups.values()];
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, members]) => members);
}

/** Gives the classes, by number. */
export function refine(nodes: GraphNode[]): Set<GraphNode>[] {
  const incoming = new Map<GraphNode, [string, GraphNode][]>();
  for (const node of nodes)
    for (const [label, target] of node.edges) entryOf(incoming, target, () => []).push([label, node]);

  const classes: Set<GraphNode>[] = [];
  const addClass = (members: GraphNode[]): void => {
    for (const node of members) node.classNumber = classes.length;
    classes.push(new Set(members));
  };
  inKeyOrder(groupBy(nodes, (node) => node.label)).forEach(addClass);

  // New classes join the end of the list, so each takes one turn.
  for (const splitter of classes) {
    const labels = new Map<GraphNode, string[]>();
    for (const target of splitter) {
      for (const [label, node] of incoming.get(target) ?? []) {
        if (classes[node.classNumber].size > 1) entryOf(labels, node, () => []).push(label);
      }
    }
    for (const touched of inKeyOrder(groupBy(labels.keys(), (node) => node.classNumber))) {
      const number = touched[0].classNumber;
      const rest = classes[number];
      const parts = inKeyOrder(groupBy(touched, (node) => labels.get(node)!.sort().join()));
      for (const node of touched) rest.delete(node);
      // The largest part keeps the number and takes no further turn, which bounds the work at n log n.
      const largest = parts.reduce((best, part) => (part.length > best.length ? part : best));
      if (largest.length > rest.size) {
        if (rest.size) addClass([...rest]);
        classes[number] = new Set(largest);
        parts.splice(parts.indexOf(largest), 1);
      }
      parts.forEach(addClass);
    }
  }
  return classes;
}
