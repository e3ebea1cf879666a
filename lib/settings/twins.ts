// A draft is a baseline of its original, in which each entry has a twin: the record of the object's copy.
import { sameBytes } from '../support/bytes.js';
import { isObject, sameKeys, setOwn } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import type { CompareSettings } from '../equal/options.js';
import { holdersOf, type Baseline, type Entry, type LiveGraph } from '../records/baseline.js';
import { unwrapComputed } from '../records/computed.js';
import { capture, firstContents, ignoredKeysOf, type ObjectRecord } from '../records/record.js';
import { Scan } from './scan.js';

export class Twins implements LiveGraph {
  /** Twins that did not match the baseline when they were recorded, as after a rebase. They always count as edited. */
  readonly unsettled = new Set<Entry>();
  /** The objects that the user has put in, and has not edited since. They may be constants that others use. */
  readonly #assigned = new WeakSet<object>();
  /** Made on first use: a draft that is never edited needs none. */
  #byObject?: Map<unknown, Entry>;

  constructor(
    readonly baseline: Baseline,
    readonly root: object,
  ) {}

  /** Pairs the copy with its original by place, since `wrap` may have put other objects in. */
  pairByPlace(inspector: Inspector): void {
    const { entries } = this.baseline;
    entries[0].twin = this.#record(this.root, inspector);
    const pair = (entry: Entry, object: unknown): void => {
      if (!isObject(object) || object === entry.object) return;
      const contents = firstContents(object, inspector);
      if (contents && sameType(contents.type, entry.contents.type))
        entry.twin = { object, contents, ignoredKeys: ignoredKeysOf(object, inspector), copiesState: false };
    };
    for (const entry of entries) {
      entry.twin ??= this.#record(isolatedCopy(entry.object, inspector.types), inspector);
      if (!this.#mirrors(entry, inspector, pair)) this.unsettled.add(entry);
    }
  }

  recordOf(entry: Entry): ObjectRecord {
    return entry.twin!;
  }

  entryOf(object: unknown): Entry | undefined {
    if (!this.#byObject) {
      this.#byObject = new Map();
      for (const entry of this.baseline.entries) this.#byObject.set(entry.twin!.object, entry);
    }
    return this.#byObject.get(object);
  }

  /** Whether the draft must leave the object as it is, and put a new one in its place. */
  isAssigned(object: object): boolean {
    return this.#assigned.has(object);
  }

  /** An assigned object that is found edited is the draft's own from then on. */
  scan(settings: CompareSettings): Scan {
    const scan = new Scan(this.baseline, this, settings);
    for (const [{ twin }, contents] of scan.edited)
      if (contents !== twin!.contents) this.#assigned.delete(twin!.object);
    return scan;
  }

  noteAssigned(object: object): void {
    this.#assigned.add(object);
  }

  /** Follows an update of the baseline. `twins` are the objects to record, as they are now. */
  update(twins: Map<Entry, object>, gone: Set<Entry>, inspector: Inspector): void {
    const holders = new Set<Entry>();
    for (const entry of [...gone, ...twins.keys()]) {
      if (this.entryOf(entry.twin?.object) === entry) this.#byObject!.delete(entry.twin!.object);
      this.unsettled.delete(entry);
    }
    for (const [entry, object] of twins) {
      const isSame = entry.twin?.object === object;
      if (!isSame) for (const holder of holdersOf(entry)) holders.add(holder);
      entry.twin = this.#record(object, inspector, isSame ? entry.twin : undefined);
      this.#byObject!.set(object, entry);
    }
    for (const entry of new Set([...twins.keys(), ...holders]))
      if (!this.#mirrors(entry, inspector)) this.unsettled.add(entry);
  }

  #record(object: object, inspector: Inspector, last?: ObjectRecord): ObjectRecord {
    const contents = capture(object, inspector, last, true);
    return { object, contents, ignoredKeys: ignoredKeysOf(object, inspector), copiesState: false };
  }

  /** Whether the twin's record has the entry's values, with a twin for each object. `pair` gets the entries that have none yet. */
  #mirrors(entry: Entry, inspector: Inspector, pair?: (child: Entry, object: unknown) => void): boolean {
    const theirs = unwrapComputed(entry.contents, inspector);
    const mine = unwrapComputed(entry.twin!.contents, inspector);
    const isAligned =
      theirs.values.length === mine.values.length && (theirs.keys === mine.keys || sameKeys(theirs.keys, mine.keys));
    const places = isAligned ? undefined : counterpartIndexes(theirs, mine);
    let isSame = isAligned && sameType(theirs.type, mine.type) && sameBytes(theirs.bytes, mine.bytes);
    for (let index = 0; index < theirs.values.length; index++) {
      const value = theirs.values[index];
      const copy = mine.values[places ? places[index] : index];
      const child = typeof value === 'object' && value !== null ? this.baseline.entryOf(value) : undefined;
      if (child && !child.twin) pair?.(child, copy);
      if (child ? child.twin?.object !== copy : !Object.is(value, copy)) isSame = false;
    }
    return isSame;
  }
}

/**
 * Makes the copy of a value that is all plain objects and arrays, and its twins, from the records alone.
 * That spares a second reading of the original and a third of the copy.
 */
export function copyPlainBaseline(baseline: Baseline): object {
  const { entries } = baseline;
  const start = (entry: Entry): object => {
    const { type, keys, values } = entry.contents;
    const object = type.strategy.layout ? values.slice() : {};
    const contents = { type, values, seedLength: 0, keys, bytes: undefined };
    entry.twin = { object, contents, ignoredKeys: undefined, copiesState: false };
    return object;
  };
  const root = start(entries[0]);
  // This walk meets objects in the order in which the baseline did, so only a shared one has to be looked up.
  let next = 1;
  for (const entry of entries) {
    const { object, contents } = entry.twin!;
    const { keys, values } = contents;
    for (let index = 0; index < values.length; index++) {
      let value = values[index];
      if (typeof value === 'object' && value !== null) {
        const isNext = next < entries.length && entries[next].object === value;
        value = isNext ? start(entries[next++]) : baseline.entryOf(value)!.twin!.object;
        // The two records share one list until they differ.
        if (contents.values === values) contents.values = values.slice();
        contents.values[index] = value;
        if (!keys.length) (object as unknown[])[index] = value;
      }
      if (keys.length) setOwn(object, keys[index], value);
    }
  }
  return root;
}
