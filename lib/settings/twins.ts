// A draft is a baseline of its original, in which each entry has a twin: the record of the object's copy.
import { sameBytes } from '../support/bytes.js';
import { isObject, lastOf, sameKeys } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { valuesAt } from '../graph/plain.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { holdersOf, type Baseline, type Entry, type LiveGraph } from '../records/baseline.js';
import { plainly } from '../records/computed.js';
import { capture, firstContents, ignoredKeysOf, type ObjectRecord } from '../records/record.js';

export class Twins implements LiveGraph {
  /** Twins that did not match the baseline when they were recorded, as after a rebase. They always count as edited. */
  readonly unsettled = new Set<Entry>();
  /** Made on first use: a draft that is never edited needs none. */
  #byObject?: Map<unknown, Entry>;

  /** Pairs the copy with its original by place, since `wrap` may have put other objects in. */
  constructor(
    private readonly baseline: Baseline,
    readonly root: object,
    inspector: Inspector,
    isWrapped: boolean,
  ) {
    const { entries } = baseline;
    entries[0].twin = this.#record(root, inspector);
    const pair = (entry: Entry, object: unknown): void => {
      if (!isObject(object) || object === entry.object) return;
      const contents = (!isWrapped && copiedContents(object, entry)) || firstContents(object, inspector);
      if (contents && sameType(contents.type, entry.contents.type))
        entry.twin = { object, contents, ignoredKeys: ignoredKeysOf(object, inspector), copiesState: false };
    };
    // This walk meets objects in the order in which the baseline did, so it rarely has to look one up.
    let next = 1;
    const entryOf = (object: object): Entry | undefined =>
      next < entries.length && entries[next].object === object ? entries[next++] : baseline.entryOf(object);
    for (const entry of entries) {
      entry.twin ??= this.#record(isolatedCopy(entry.object, inspector.types), inspector);
      if (!mirrors(entry, inspector, entryOf, pair)) this.unsettled.add(entry);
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
      if (!mirrors(entry, inspector, (object) => this.baseline.entryOf(object))) this.unsettled.add(entry);
  }

  #record(object: object, inspector: Inspector, last?: ObjectRecord): ObjectRecord {
    const contents = capture(object, inspector, last, true);
    return { object, contents, ignoredKeys: ignoredKeysOf(object, inspector), copiesState: false };
  }
}

/** The fresh copy of a plain object or array has the keys that were recorded, and needs none of the usual checks. */
function copiedContents(copy: object, { contents: { type, keys }, ignoredKeys }: Entry): Contents | undefined {
  const isList = type.strategy.layout === 'list';
  if (ignoredKeys || type.prototype !== undefined || (isList ? keys.length : !type.isOnlyFields)) return undefined;
  if (isList !== Array.isArray(copy) || typeof lastOf(keys) === 'symbol') return undefined;
  const values = isList ? (copy as unknown[]).slice() : valuesAt(copy, keys as string[]);
  return { type, values, seedLength: 0, keys, bytes: undefined };
}

/** Whether the twin's record has the entry's values, with a twin for each object. `pair` gets the entries that have none yet. */
function mirrors(
  entry: Entry,
  inspector: Inspector,
  entryOf: (object: object) => Entry | undefined,
  pair?: (child: Entry, object: unknown) => void,
): boolean {
  const theirs = plainly(entry.contents, inspector);
  const mine = plainly(entry.twin!.contents, inspector);
  const isAligned =
    theirs.values.length === mine.values.length && (theirs.keys === mine.keys || sameKeys(theirs.keys, mine.keys));
  const places = isAligned ? undefined : counterpartIndexes(theirs, mine);
  let isSame = isAligned && sameType(theirs.type, mine.type) && sameBytes(theirs.bytes, mine.bytes);
  for (let index = 0; index < theirs.values.length; index++) {
    const value = theirs.values[index];
    const copy = mine.values[places ? places[index] : index];
    const child = typeof value === 'object' && value !== null ? entryOf(value) : undefined;
    if (child && !child.twin) pair?.(child, copy);
    if (child ? child.twin?.object !== copy : !Object.is(value, copy)) isSame = false;
  }
  return isSame;
}
