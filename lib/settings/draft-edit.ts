// A draft knows what has changed since its last commit, but not what one edit changed: a scan before each edit
// would cost the whole value. So where it is in doubt, it answers in the way that lets the edit pass.
import { isObject, sameList } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { Inspector } from '../graph/inspector.js';
import { reachable } from '../graph/reach.js';
import { runEdit } from '../support/edit-function.js';
import { refuseReturnedState } from '../produce/returned-state.js';
import type { Twins } from './twins.js';

export function runDraftEdit(
  edit: (value: never) => void,
  twins: Twins,
  types: TypeLookup,
  isEdited: () => boolean,
): void {
  const state = twins.root;
  const inspector = new Inspector(types, [state]);
  // After a write, no new collection counts as a state. So for a collection it is worth knowing that there was none.
  const items = types.of(state).strategy.layout && inspector.whole(state).values;
  const mayHoldNodes = !items && Object.values(state).some((part) => isObject(Array.isArray(part) ? part[0] : part));
  const returned = runEdit(edit, state as never);
  const hasWritten = (): boolean => !items || !sameList(items, inspector.whole(state).values) || isEdited();
  const wasPart = (part: object): boolean =>
    !!twins.entryOf(part) || (mayHoldNodes && mayBeRemovedNode(part, state, inspector));
  refuseReturnedState({ returned, state, hasWritten, wasPart }, types);
}

/** No record tells of a node that was added to a tree and removed again. Unlike a spread, it shares no part with the tree. */
function mayBeRemovedNode(object: object, tree: object, inspector: Inspector): boolean {
  const [parts, held] = [tree, object].map((root) => reachable([root], inspector));
  const pointsAtParent = held.has(tree);
  return pointsAtParent || ![...held].some((part) => parts.has(part));
}
