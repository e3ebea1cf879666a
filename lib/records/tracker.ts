// Keeps a record for each object of a graph. `scan` brings the records up to the objects, and `restore`
// brings the objects back to the records. A record lives as long as its object, so one that leaves the
// graph, is edited and comes back is still known as it was.
import { checkSize } from '../support/limits.js';
import { isObject, sameKeys } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import type { CompareSettings } from '../equal/options.js';
import { Computed, unwrapped } from './computed.js';
import { indexesOfKeys } from './ignored.js';
import { firstContents, ignoredKeysOf, presentContents, type ObjectRecord } from './record.js';
import { restore, type Restoration } from './restore.js';

export interface TrackedRecord extends ObjectRecord {
  /** The records of the objects in `contents`, unless it `isStale`. */
  children: TrackedRecord[];
  isStale: boolean;
  /** Undefined once a second holder has been seen, though one of them may have let go since. */
  holder: TrackedRecord | undefined;
  /** The numbers of the walk that made it, and of the last one that met it. */
  readonly born: number;
  met: number;
}

/** A record whose contents have been replaced. */
export interface Edit {
  record: TrackedRecord;
  before: Contents;
}

/** Where to look: in all that `within` holds, in the objects of `only` alone, or else everywhere. */
export interface Scope {
  within?: readonly object[];
  only?: readonly object[];
}

export class Tracker {
  /** The root sits in a list of its own, so that replacing it is an edit like any other. */
  readonly holder: [unknown];
  readonly types: TypeLookup;
  /** How many walks have begun. */
  walks = 0;
  readonly #records = new WeakMap<object, TrackedRecord>();
  /** The last keys seen, by last key, so that like objects share one list. */
  readonly #keyLists = new Map<PropertyKey, PropertyKey[]>();
  /** Without `ignore` an inspector holds nothing of the state, and so serves every scan. */
  readonly #plainInspector: Inspector;

  constructor(
    root: unknown,
    private readonly settings: CompareSettings,
  ) {
    this.holder = [root];
    this.types = settings.types;
    this.#plainInspector = new Inspector(this.types, []);
  }

  recordOf(value: unknown): TrackedRecord | undefined {
    return this.#records.get(value as object);
  }

  /** Whether the latest walk met the object. */
  wasMet(object: object): boolean {
    return this.#records.get(object)?.met === this.walks;
  }

  /** Makes `wasMet` say what the records hold now. It reads no object. */
  meetAll(): void {
    this.walk([this.holder], this.#plainInspector, () => {});
  }

  add(object: object, contents: Contents, ignoredKeys?: unknown[], holder?: TrackedRecord): TrackedRecord {
    const { keys } = contents;
    const known = keys.length ? this.#keyLists.get(keys[keys.length - 1]) : keys;
    if (known && sameKeys(known, keys)) contents.keys = known;
    else this.#keyLists.set(keys[keys.length - 1], keys);
    const record: TrackedRecord = {
      object,
      contents,
      ignoredKeys,
      copiesState: false,
      children: NO_RECORDS,
      isStale: true,
      holder,
      born: this.walks,
      met: 0,
    };
    this.#records.set(object, record);
    return record;
  }

  rewrite(record: TrackedRecord, contents: Contents): void {
    record.contents = contents;
    record.isStale = true;
  }

  /** Takes edits out of the records again. The objects stay as they are. */
  revert(edits: Edit[]): void {
    for (const { record, before } of [...edits].reverse()) this.rewrite(record, before);
  }

  inspect(): Inspector {
    return this.settings.inspect([this.holder[0]]);
  }

  /** Records what has changed. If it throws, no record has changed. */
  scan(scope: Scope): Edit[] {
    const { hidden } = this.settings;
    const quick = hidden && scope.only && !scope.within ? this.#scanValues(scope.only) : undefined;
    if (quick) return quick;
    const inspector = hidden ? this.inspect() : this.#plainInspector;
    const edits: Edit[] = [];
    try {
      this.#visit(scope, inspector, (record) => {
        if (hidden) record.ignoredKeys = ignoredKeysOf(record.object, inspector);
        // A record that this walk has made is up to date.
        const contents = record.born === this.walks ? undefined : presentContents(record, inspector);
        if (!contents || contents === record.contents) return;
        edits.push({ record, before: record.contents });
        this.rewrite(record, contents);
      });
    } catch (error) {
      this.revert(edits);
      this.inspect().locating('record', () => {
        throw error;
      });
    }
    return edits;
  }

  /** Visits each record that `starts` reach, and makes those that are missing. With `enters`, goes only where that allows. */
  walk(
    starts: readonly unknown[],
    inspector: Inspector,
    visit: (record: TrackedRecord) => void,
    enters?: (record: TrackedRecord) => boolean,
  ): void {
    const walk = ++this.walks;
    const queue = this.#recordsIn(starts, inspector).filter((record) => record.met !== walk && (record.met = walk));
    for (let next = 0, levelEnd = queue.length, depth = 0; next < queue.length; next++) {
      if (next === levelEnd) [levelEnd, depth] = [queue.length, depth + 1];
      const record = queue[next];
      visit(record);
      if (record.isStale) {
        checkSize(queue.length, depth);
        record.children = this.#recordsIn(record.contents.values, inspector, record);
        record.isStale = false;
      }
      const { children } = record;
      for (let index = 0; index < children.length; index++) {
        const child = children[index];
        if (child.met === walk || (enters && !enters(child))) continue;
        child.met = walk;
        queue.push(child);
      }
    }
    if (this.#keyLists.size) this.#keyLists.clear();
  }

  /**
   * Writes the records back into their objects, all or nothing, and gives the objects that changed.
   * A detached buffer is an error only where `isRequired` says so.
   */
  restore(isRequired: (record: ObjectRecord) => boolean, scope: Scope): object[] {
    const restoration: Restoration = {
      presentRoot: this.holder[0],
      recordedRoot: unwrapped(this.recordOf(this.holder)!.contents.values[0]),
      recordOf: (object) => this.recordOf(object),
      forEach: (visit, inspector) => this.#visit(scope, inspector, visit),
      isRequired,
    };
    return restore(restoration, this.settings);
  }

  /** An object that has no record is not known to be in the graph, so only a whole walk can place it. */
  #visit({ within, only }: Scope, inspector: Inspector, visit: (record: TrackedRecord) => void): void {
    const isKnown = (object: object): boolean => this.#records.has(object);
    if (only) {
      const { walks } = this;
      this.walk(only.filter(isKnown), inspector, visit, ({ born }) => born > walks);
      if (!within && only.every(isKnown)) return;
    }
    this.walk(within?.every(isKnown) && (!only || only.every(isKnown)) ? within : [this.holder], inspector, visit);
  }

  /**
   * Matching `ignore` reads the whole state. That can be spared where the objects have only had primitives replaced,
   * since the same keys are ignored as before. Undefined where they have had more done to them.
   */
  #scanValues(objects: readonly object[]): Edit[] | undefined {
    const records = [...new Set(objects)].map((object) => this.recordOf(object));
    if (typeof this.settings.hidden === 'function' || records.includes(undefined)) return undefined;
    const inspector = new RecallingInspector(this);
    const found = inspector.locating('record', () => records.map((record) => presentContents(record!, inspector)));
    const hasSameForm = ({ keys, values }: Contents, now: Contents | undefined): boolean =>
      !!now &&
      sameKeys(keys, now.keys) &&
      values.length === now.values.length &&
      now.values.every(
        (value, at) => value === values[at] || (!isObject(value) && now.type.strategy.layout !== 'entries'),
      );
    if (!records.every((record, at) => hasSameForm(record!.contents, found[at]))) return undefined;
    const edits = records.map((record) => ({ record: record!, before: record!.contents }));
    return edits.filter(({ record, before }, at) => found[at] !== before && (this.rewrite(record, found[at]!), true));
  }

  #recordsIn(values: readonly unknown[], inspector: Inspector, holder?: TrackedRecord): TrackedRecord[] {
    const records: TrackedRecord[] = [];
    // Most children are as they were, and in the same order, which spares looking them up.
    const earlier = holder?.children ?? NO_RECORDS;
    let next = 0;
    const find = (value: unknown): void => {
      if (typeof value !== 'object' || value === null) return;
      if (next + 1 < earlier.length && earlier[next].object !== value && earlier[next + 1].object === value) next++;
      let record = next < earlier.length && earlier[next].object === value ? earlier[next++] : this.#records.get(value);
      if (!record) {
        if (value instanceof Computed) return value.live.forEach(find);
        const contents = firstContents(value, inspector);
        if (!contents) return;
        record = this.add(value, contents, ignoredKeysOf(value, inspector), holder);
      } else if (holder && record.holder !== holder) record.holder = undefined;
      records.push(record);
    };
    for (let index = 0; index < values.length; index++) find(values[index]);
    // An array that has grown holds spare room.
    return records.length ? records.slice() : NO_RECORDS;
  }
}

const NO_RECORDS: TrackedRecord[] = [];

/** Hides the keys that were ignored when each object was last scanned. */
export class RecallingInspector extends Inspector {
  constructor(private readonly tracker: Tracker) {
    super(tracker.types, [tracker.holder[0]], { remembers: true });
  }

  override hiddenIn(object: object): Set<number> | undefined {
    const ignoredKeys = this.tracker.recordOf(object)?.ignoredKeys;
    return ignoredKeys && indexesOfKeys(this.whole(object), ignoredKeys);
  }
}
