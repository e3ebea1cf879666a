// What a merge is given. A base has become the winner on one side and the loser on the other, and where the two
// clash, the winner's edit stands. The caller has worked out which objects are versions of one entity, and names
// each entity by one object, its node. So the merge can go by identity alone.
import type { Contents } from '../graph/contents.js';
import type { Entities } from '../rows/entity.js';
import type { Graph } from './edges.js';
import type { MergeRules } from './lists.js';

export type Side = 'winner' | 'loser';

export interface Versions {
  readonly root: object;
  /** The nodes whose contents the loser may have changed. */
  readonly editedByLoser: object[];
  /** These give contents whose objects are nodes. For a node that only one side has, both sides give its contents. */
  readonly base: Graph;
  readonly winner: Graph;
  readonly loser: Graph;
  readonly entities: Entities;
  /** An object of the program's that the node stands for, from which to read its key. */
  objectOf(node: object): object;
  /** The size of the numbers in a node's bytes. */
  elementSizeOf(node: object): number | undefined;
  /** Whether the loser brings the node in. */
  isBroughtIn(node: object): boolean;
}

/**
 * Which items that both sides have added are one item. Each takes in those before it.
 * - 'keys': rows with the same `key`.
 * - 'equal items': in a rebase, since that is how a saved edit comes back.
 * - 'ids': where both sides are from the server. Elsewhere, two users may have picked the same `id`.
 */
export type Joining = 'keys' | 'equal items' | 'ids';

/** What differs between a form and a history. */
export interface Policy {
  /** Whether the winner has edited the node itself, so that the loser cannot remove it. */
  isEdited(node: object): boolean;
  joins: Joining;
  /** Whether the winner has put the row into a list or taken it out, where the versions alone may not show it. */
  isRelocated?(row: object): boolean;
  /** Takes the place of `mergeLevel`. */
  mergeLevel?(node: object, base: Contents, winner: Contents, loser: Contents, rules: MergeRules): Contents;
}
