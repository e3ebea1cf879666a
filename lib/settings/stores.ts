// What a draft has to allow for where one of its sides is a live store, such as Vue's or MobX's state.
import type { Contents } from '../graph/contents.js';
import { forEachCounterpart } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { missesWritesTo } from '../graph/stores.js';
import type { Write } from '../graph/transaction.js';
import { unwrapComputed } from '../records/computed.js';
import { capture } from '../records/record.js';
import type { ScannedSide } from './side.js';

/** Gives a test of whether a store above an object would miss a write into it. The writes come `from` the other side. */
export function unseenTest(side: ScannedSide, from: ScannedSide): (object: object) => boolean {
  const { types } = side.inspector;
  const wasEditedInPlace = (object: object): boolean => {
    const entry = side.entryOf(object)!;
    return !from.successors.has(entry) && !side.successors.has(entry);
  };
  const known = new Map<object, boolean>();
  return (start) => {
    const chain: object[] = [];
    let object: object | undefined = start;
    for (; object && !known.has(object); object = side.parentOf(object)) chain.push(object);
    let isUnseen = !!object && known.get(object)!;
    for (const child of chain.reverse()) {
      known.set(child, (isUnseen ||= !!object && missesWritesTo(object, child, types, wasEditedInPlace(child))));
      object = child;
    }
    return isUnseen;
  };
}

/** A store keeps a proxy or a copy of what it is given, and from then on that is the object. Puts those into `made`. */
export function readBack(writes: Write[], made: Map<object, object>, inspector: Inspector): void {
  const sources = new Map([...made].map(([source, copy]) => [copy, source]));
  const pending = writes.map(({ object, contents }): [object, Contents] => [object, contents]);
  for (const [object, given] of pending) {
    const held = unwrapComputed(capture(object, inspector), inspector);
    forEachCounterpart(given, held, (copy, kept) => {
      const source = sources.get(copy);
      if (!source || !inspector.isMutable(kept)) return;
      sources.delete(copy);
      made.set(source, kept);
      pending.push([kept, unwrapComputed(capture(copy, inspector), inspector)]);
    });
  }
}
