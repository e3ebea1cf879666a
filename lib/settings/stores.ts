// What a draft has to allow for where one of its sides is a live store, such as Vue's or MobX's state.
import { hasOwn } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { identityOf, RAW_MARK } from '../interop/marks.js';
import type { Contents } from '../graph/contents.js';
import { forEachCounterpart } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { holdersIn, reach } from '../graph/reach.js';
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

/**
 * Gives each copy the mark of Vue's `markRaw` where its source has it. Not where the source holds a proxy, as Pinia's
 * list of stores does: the copy of that is a raw object, and only an unmarked holder shows it as a proxy again.
 */
export function carryRawMarks(copies: Map<object, unknown>, types: TypeLookup): void {
  const marked = [...copies.keys()].filter((source) => hasOwn(source, RAW_MARK));
  if (!marked.length) return;
  const holders = holdersIn(marked, types);
  const proxies = [...holders.keys()].filter((object) => identityOf(object) !== object);
  const holdingProxies = reach(proxies, (object) => holders.get(object));
  for (const source of marked) {
    const copy = copies.get(source) as object;
    if (!holdingProxies.has(source) && !hasOwn(copy, RAW_MARK))
      Reflect.defineProperty(copy, RAW_MARK, Object.getOwnPropertyDescriptor(source, RAW_MARK)!);
  }
}
