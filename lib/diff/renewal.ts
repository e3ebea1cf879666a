// Some objects must not be edited in place: a store would not see the write, or they are parts of a value object.
// Such an object gets a successor, which takes the edits and all of its places.
import { entryOf, isObject } from '../support/objects.js';
import { isImmutable } from '../strategies/lookup.js';
import { create, fill, propertiesOf, revive, seedOf, STATE, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { reach } from '../graph/reach.js';
import { isLiveStore, missesWritesTo } from '../graph/stores.js';
import type { Write } from '../graph/transaction.js';

/** Makes successors for the `outdated` objects. Gives the other writes, and those that put the successors in place. */
export function renew(root: object, writes: Write[], outdated: object[], inspector: Inspector): Write[] {
  const { types } = inspector;
  const planned = new Map(writes.map((write) => [write.object, write]));
  const contentsOf = (object: object): Contents => planned.get(object)?.contents ?? inspector.whole(object);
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
    const contents = inspector.whole(object);
    successors.set(object, create(contents.type, seedOf(contents), contents.bytes));
  }
  const innerFirst = [...all].reverse();
  const renewedContents = (object: object): Contents => {
    const contents = contentsOf(object);
    return { ...contents, bytes: undefined, values: contents.values.map((value) => successors.get(value) ?? value) };
  };
  const made = innerFirst.flatMap((object) =>
    renewed.has(object) ? [[successors.get(object)!, renewedContents(object)] as const] : [],
  );
  for (const [successor, contents] of made) fill(successor, contents);
  for (const [successor, contents] of made) contents.type.spec.write?.(successor, stateOf(contents));
  for (const [successor, { type }] of made) revive(successor, type);

  for (const object of innerFirst) {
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
