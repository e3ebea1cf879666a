// Some objects must not be edited in place: a store would not see the write, or they are parts of a value object.
// Such an object gets a successor, which takes the edits and all of its places.
import { isObject } from '../support/objects.js';
import { isImmutable } from '../strategies/lookup.js';
import { mapObjects, propertiesOf, STATE, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { reach, reachWithHolders } from '../graph/reach.js';
import { isLiveStore, missesWritesTo } from '../graph/stores.js';
import type { Write } from '../graph/transaction.js';
import { copyWithEdits } from '../copy/copy-with-edits.js';

/** Makes successors for the `outdated` objects. Gives the other writes, and those that put the successors in place. */
export function renew(root: object, writes: Write[], outdated: object[], inspector: Inspector): Write[] {
  const { types } = inspector;
  const planned = new Map(writes.map((write) => [write.object, write]));
  const contentsOf = (object: object): Contents => planned.get(object)?.contents ?? inspector.whole(object);
  const childrenOf = (object: object): object[] => {
    const type = types.of(object);
    return type.opaque || type.spec.build || isImmutable(type) ? [] : contentsOf(object).values.filter(isObject);
  };
  const holders = reachWithHolders([root], childrenOf);
  const all = [...holders.keys()];
  const writable = reach([root, ...all.filter((object) => isLiveStore(object, types))], (object) =>
    childrenOf(object).filter((child) => !missesWritesTo(object, child, types)),
  );
  const renewed = reach(outdated, (object) => holders.get(object)?.filter((holder) => !writable.has(holder)));
  // A `read` hook may give a new object each time, so an edit below hidden state has to be written back through it.
  const affected = reach(renewed, (object) => holders.get(object));

  const successors = new Map<object, object>();
  const tops = [...renewed];
  copyWithEdits(tops, types, {
    read: (object) => (object === tops || renewed.has(object) ? contentsOf(object) : undefined),
    copies: successors,
  });
  const renewedContents = (object: object): Contents => ({
    ...mapObjects(contentsOf(object), (value) => successors.get(value) ?? value),
    bytes: undefined,
  });

  for (const object of all.reverse()) {
    if (!affected.has(object) || renewed.has(object)) continue;
    const writesState = affected.has(stateOf(contentsOf(object)) as object);
    if (!writesState && !childrenOf(object).some((child) => renewed.has(child))) continue;
    const [contents, earlier] = [renewedContents(object), planned.get(object)];
    const state = (): [unknown] | undefined => (writesState || earlier?.state?.() ? [stateOf(contents)] : undefined);
    planned.set(object, { object, contents, state });
  }
  return [...planned.values()].filter(({ object }) => !renewed.has(object));
}

function stateOf(contents: Contents): unknown {
  return propertiesOf(contents).get(STATE);
}
