// Keeps a record for each object of a graph. `scan` brings the records up to the objects, and `restore`
// brings the objects back to the records. A record lives as long as its object, so one that leaves the
// graph, is edited and comes back is still known as it was.
import { checkSize } from '../support/limits.js';
import { sameList } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { type Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import type { CompareSettings } from '../equal/options.js';
import { Computed, unwrapped } from './computed.js';
import { capture, ignoredKeysOf, presentContents, type ObjectRecord } from './record.js';
import { restore, type Restoration } from './restore.js';

/** A record that `scan` has replaced the contents of. */
export interface Edit {
  record: ObjectRecord;
  before: Contents;
}

export class Tracker {
  /** The root sits in a list of its own, so that replacing it is an edit like any other. */
  readonly holder: [unknown];
  readonly types: TypeLookup;
  readonly #records = new WeakMap<object, ObjectRecord>();
  /** The last keys seen, by last key, so that like objects share one list. */
  readonly #keyLists = new Map<PropertyKey, PropertyKey[]>();
  #walks = 0;

  /** A `shallow` tracker records the root's identity alone. */
  constructor(
    root: unknown,
    private readonly settings: CompareSettings,
    readonly shallow = false,
  ) {
    this.holder = [root];
    this.types = settings.types;
  }

  recordOf(value: unknown): ObjectRecord | undefined {
    return this.#records.get(value as object);
  }

  /** Whether the latest walk met the object. */
  wasMet(object: object): boolean {
    return this.#records.get(object)?.mark === this.#walks;
  }

  add(object: object, contents: Contents, ignoredKeys?: unknown[]): ObjectRecord {
    const { keys } = contents;
    const known = this.#keyLists.get(keys[keys.length - 1]);
    if (known && sameList(known, keys)) contents.keys = known;
    else this.#keyLists.set(keys[keys.length - 1], keys);
    const record = { object, contents, children: undefined, ignoredKeys, copiesState: false, mark: 0 };
    this.#records.set(object, record);
    return record;
  }

  rewrite(record: ObjectRecord, contents: Contents): void {
    record.contents = contents;
    record.children = undefined;
  }

  /** Takes edits out of the records again. The objects stay as they are. */
  revert(edits: Edit[]): void {
    for (const { record, before } of [...edits].reverse()) this.rewrite(record, before);
  }

  inspect(): Inspector {
    return this.settings.inspect(this.shallow ? [] : [this.holder[0]]);
  }

  /** Records what has changed, in all that `within` holds or else everywhere. If it throws, no record has changed. */
  scan(within?: readonly object[]): Edit[] {
    const inspector = this.inspect();
    const edits: Edit[] = [];
    try {
      inspector.locating('record', () =>
        this.walk(this.#starts(within), inspector, (record) => {
          if (this.settings.hidden) record.ignoredKeys = ignoredKeysOf(record.object, inspector);
          const contents = presentContents(record, inspector) ?? record.contents;
          if (contents === record.contents) return;
          edits.push({ record, before: record.contents });
          this.rewrite(record, contents);
        }),
      );
    } catch (error) {
      this.revert(edits);
      throw error;
    }
    return edits;
  }

  /** Visits each record that `starts` reach, and makes those that are missing. */
  walk(starts: unknown[], inspector: Inspector, visit: (record: ObjectRecord) => void): void {
    const mark = ++this.#walks;
    let level = this.#recordsIn(starts, inspector);
    for (let depth = 0, count = 0; level.length; depth++) {
      const next: ObjectRecord[] = [];
      for (const record of level) {
        if (record.mark === mark) continue;
        record.mark = mark;
        checkSize(++count, depth);
        visit(record);
        if (this.shallow) continue;
        const children = (record.children ??= this.#recordsIn(record.contents.values, inspector));
        for (let index = 0; index < children.length; index++) next.push(children[index]);
      }
      level = next;
    }
    if (this.#keyLists.size) this.#keyLists.clear();
  }

  /**
   * Writes the records back into their objects, all or nothing, and gives the objects that changed.
   * A detached buffer is an error only where `isRequired` says so.
   */
  restore(isRequired: (record: ObjectRecord) => boolean, within?: readonly object[]): object[] {
    const restoration: Restoration = {
      presentRoot: this.shallow ? undefined : this.holder[0],
      recordedRoot: unwrapped(this.recordOf(this.holder)!.contents.values[0]),
      recordOf: (object) => this.recordOf(object),
      forEach: (visit, inspector) => this.walk(this.#starts(within), inspector, visit),
      isRequired,
    };
    return restore(restoration, this.settings);
  }

  /** An object that has no record is not known to be in the graph, so only a whole walk can place it. */
  #starts(within?: readonly object[]): unknown[] {
    return within?.every((object) => this.#records.has(object)) ? [...within] : [this.holder];
  }

  #recordsIn(values: unknown[], inspector: Inspector): ObjectRecord[] {
    const records: ObjectRecord[] = [];
    const find = (value: unknown): void => {
      if (typeof value !== 'object' || value === null) return;
      const record = this.#records.get(value);
      if (record) records.push(record);
      else if (value instanceof Computed) value.live.forEach(find);
      else if (inspector.isMutable(value))
        records.push(this.add(value, capture(value, inspector), ignoredKeysOf(value, inspector)));
    };
    values.forEach(find);
    // An array that has grown holds spare room.
    return records.length ? records.slice() : NO_RECORDS;
  }
}

const NO_RECORDS: ObjectRecord[] = [];
