// Makes an immutable value of a merge. Where a node comes out as one side has it, that side's object is used.
import { mapObjects, sameLevel } from '../graph/contents.js';
import { reach, reachWithHolders } from '../graph/reach.js';
import { copyWithEdits } from '../copy/copy-with-edits.js';
import type { Box, Lineage } from '../rows/lineage.js';
import type { Graph } from './edges.js';
import { Node, SIDES, type Nodes } from './nodes.js';

/** `lineage` learns of the new objects. */
export function buildMerged(nodes: Nodes, merged: Graph, lineage: Lineage): unknown {
  const holders = reachWithHolders([nodes.root], (node) => merged(node)?.values.filter((one) => one instanceof Node));
  const [unlikeWinner, unlikeLoser] = SIDES.map((side) => {
    const objectOf = (node: object): object => nodes.objectOf(node, side);
    const differs = (node: object): boolean =>
      !!merged(node) && !sameLevel(mapObjects(merged(node)!, objectOf), nodes.read(objectOf(node))!);
    return reach([...holders.keys()].filter(differs), (node) => holders.get(node));
  });
  const copies = new Map<object, object>();
  const box = copyWithEdits(nodes.root, nodes.inspector.types, {
    read: (node) => (unlikeWinner.has(node) && unlikeLoser.has(node) ? merged(node) : undefined),
    reuse: (node) => nodes.objectOf(node, unlikeWinner.has(node) ? 'loser' : 'winner'),
    copies,
  });
  for (const [node, copy] of copies) lineage.noteVersion(nodes.objectOf(node), copy);
  return (box as Box).state;
}
