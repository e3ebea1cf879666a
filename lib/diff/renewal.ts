// Some objects must not be edited in place: a store would not see the write, or they are parts of a value object.
// Such an object gets a successor, which takes the edits and all of its places.
import { entryOf, isObject } from '../support/objects.js';
import { isImmutable } from '../strategies/lookup.js';
import { create, propertiesOf, seedOf, STATE } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { reach } from '../graph/reach.js';
import { isLiveStore, missesWritesTo } from '../graph/stores.js';
import type { Write } from '../graph/transaction.js';

/** Turns the writes into `outdated` objects into writes into their successors, and adds the writes that put those in place. */
export function renew(root: object, writes: Write[], outdated: object[], inspector: Inspector): Write[] {
  const { types } = inspector;
  const planned = new Map(writes.map((write) => [write.object, write]));
  const contentsOf = (object: object): Write['contents'] => planned.get(object)?.contents ?? inspector.whole(object);
  const childrenOf = (object: object): object[] => {
    const type = types.of(object);
    return type.opaque || type.spec.build || isImmutable(type) ? [] : contentsOf(object).values.filter(isObject);
  };
  const holders = new Map<object, object[]>();
  const all = reach([root], (object) => {
    const children = childrenOf(object);
    for (const child of children) entryOf(holders, child, () => []).push(object);
    return children;
  });
  const writable = reach([root, ...[...all].filter((object) => isLiveStore(object, types))], (object) =>
    childrenOf(object).filter((child) => !missesWritesTo(object, child, types)),
  );
  const renewed = reach(outdated, (object) => holders.get(object)?.filter((holder) => !writable.has(holder)));
  // A `read` hook may give a new object each time, so an edit below hidden state has to be written back through it.
  const affected = reach(renewed, (object) => holders.get(object));

  const successors = new Map<unknown, object>();
  for (const object of renewed) {
    const { type, bytes } = inspector.whole(object);
    successors.set(object, create(type, seedOf(inspector.whole(object)), bytes));
  }
  const holdsRenewed = (object: object): boolean => childrenOf(object).some((child) => renewed.has(child));
  return [...new Set([...planned.keys(), ...[...all].reverse()])].flatMap((object): Write[] => {
    const write = planned.get(object);
    if (!affected.has(object)) return write ? [write] : [];
    const present = contentsOf(object);
    const oldState = propertiesOf(present).get(STATE);
    const writesState = !!present.type.spec.write && (renewed.has(object) || affected.has(oldState as object));
    if (!write && !writesState && !renewed.has(object) && !holdsRenewed(object)) return [];
    const contents = {
      ...present,
      bytes: undefined,
      values: present.values.map((value) => successors.get(value) ?? value),
    };
    const state = (): [unknown] | undefined =>
      writesState ? [successors.get(oldState) ?? oldState] : write?.state?.();
    return [{ object: successors.get(object) ?? object, contents, state }];
  });
}
