// Keeps a record for each object of a graph. `scan` brings the records up to the objects, and `restore` brings the
// objects back to the records. A record lives as long as its object. So if a row is removed, edited and then put back
// by an undo, it is still known as it was.
import { checkSize } from '../support/limits.js';
import { addNew, sameKeys } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import type { CompareSettings } from '../equal/options.js';
import { Computed, unwrapped } from './computed.js';
import { hasSameForm, RecallingInspector } from './recall.js';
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
export interface RecordEdit {
  record: TrackedRecord;
  before: Contents;
}

/** Where to look: in all that `within` holds, in the objects of `only` alone, or else everywhere. */
export interface ScanScope {
  within?: readonly object[];
  only?: readonly object[];
}

export class Tracker {
  /** The root sits in a list of its own, so that replacing it is an edit like any other. */
  readonly rootBox: [unknown];
  readonly types: TypeLookup;
  /** How many walks have begun. */
  walks = 0;
  #lastWholeWalk = 0;
  readonly #records = new WeakMap<object, TrackedRecord>();
  /** The last keys seen, by last key, so that like objects share one list. */
  readonly #keyLists = new Map<PropertyKey, PropertyKey[]>();
  /** Without `ignore` an inspector holds nothing of the state, and so serves every scan. */
  readonly #plainInspector: Inspector;
  /** The records of the whole graph, until one of them is rewritten. */
  #known?: TrackedRecord[];

  constructor(
    root: unknown,
    private readonly settings: CompareSettings,
  ) {
    this.rootBox = [root];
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

  /** Whether the object has a record, and the state no longer holds it. After a hinted scan, this takes a whole walk. */
  hasLeft(object: object): boolean {
    if (this.#lastWholeWalk !== this.walks) this.meetAll();
    return this.#records.has(object) && !this.wasMet(object);
  }

  /** Makes `wasMet` say what the records hold now. It reads no object. */
  meetAll(): void {
    this.walk([this.rootBox], this.#plainInspector, () => {});
  }

  /** Works out each `holder` anew, which forgets the holders that have let go. */
  findHolders(): void {
    this.meetAll();
    const held = new Set<TrackedRecord>();
    for (const record of this.#known!)
      for (const child of record.children) child.holder = addNew(held, child) ? record : undefined;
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
    this.#known = undefined;
  }

  /** Takes edits out of the records again. The objects stay as they are. */
  revert(edits: RecordEdit[]): void {
    for (const { record, before } of [...edits].reverse()) this.rewrite(record, before);
  }

  inspect(): Inspector {
    return this.settings.inspect([this.rootBox[0]]);
  }

  /** An inspector that also knows the ignored places of objects that have left the graph. */
  recall(): Inspector {
    return new RecallingInspector(this.types, this.rootBox[0], (object) => this.recordOf(object));
  }

  /** Records what has changed. If it throws, no record has changed. */
  scan(scope: ScanScope): RecordEdit[] {
    const { hidden } = this.settings;
    const quick = hidden?.byKeys && scope.only && !scope.within && this.#scanValues(scope.only);
    if (quick) return quick;
    const inspector = hidden ? this.inspect() : this.#plainInspector;
    const edits: RecordEdit[] = [];
    const visit = (record: TrackedRecord): void => {
      if (hidden) record.ignoredKeys = ignoredKeysOf(record.object, inspector);
      // A record that this walk has made is up to date.
      const contents = record.born === this.walks ? undefined : presentContents(record, inspector);
      if (!contents || contents === record.contents) return;
      edits.push({ record, before: record.contents });
      this.rewrite(record, contents);
    };
    try {
      if (!scope.within && !scope.only && !hidden && this.#scanKnown(edits, visit)) return edits;
      this.#visit(scope, inspector, visit);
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
    const queue: TrackedRecord[] = [];
    for (const start of starts) {
      const known = this.#records.get(start as object);
      for (const record of known ? [known] : this.#recordsIn([start], inspector)) meet(record, walk, queue);
    }
    this.#walkOn(queue, 0, inspector, visit, enters);
    if (starts.length !== 1 || starts[0] !== this.rootBox || enters) return;
    this.#known = queue;
    this.#lastWholeWalk = walk;
  }

  /**
   * Writes the records back into their objects, all or nothing, and gives the objects that changed.
   * A detached buffer is an error only where `isRequired` says so.
   */
  restore(isRequired: (record: ObjectRecord) => boolean, scope: ScanScope): object[] {
    const restoration: Restoration = {
      presentRoot: this.rootBox[0],
      recordedRoot: unwrapped(this.recordOf(this.rootBox)!.contents.values[0]),
      recordOf: (object) => this.recordOf(object),
      forEach: (visit, inspector) => this.#visit(scope, inspector, visit),
      isRequired,
    };
    return restore(restoration, this.settings);
  }

  /** Visits the records from `start` on, and adds to the queue those that they reach. */
  #walkOn(
    queue: TrackedRecord[],
    start: number,
    inspector: Inspector,
    visit: (record: TrackedRecord) => void,
    enters?: (record: TrackedRecord) => boolean,
  ): void {
    const { walks } = this;
    for (let next = start, levelEnd = queue.length, depth = 0; next < queue.length; next++) {
      if (next === levelEnd) [levelEnd, depth] = [queue.length, depth + 1];
      const record = queue[next];
      visit(record);
      if (record.isStale) {
        checkSize(queue.length, depth);
        this.#findChildren(record, inspector);
      }
      const { children } = record;
      for (let index = 0; index < children.length; index++)
        if (!enters || enters(children[index])) meet(children[index], walks, queue);
    }
    if (this.#keyLists.size) this.#keyLists.clear();
  }

  /**
   * Scans the records that the last whole walk met, in a row, which is quicker than walking again.
   * False where that cannot be done, and then nothing has changed.
   */
  #scanKnown(edits: RecordEdit[], visit: (record: TrackedRecord) => void): boolean {
    const known = this.#known;
    if (!known) return false;
    const [walk, { length }, inspector] = [++this.walks, known, this.#plainInspector];
    let hasLostChild = false;
    try {
      for (let index = 0; index < length; index++) {
        known[index].met = walk;
        visit(known[index]);
      }
      for (const { record } of edits) {
        const { children: earlier } = record;
        let kept = 0;
        for (const child of this.#findChildren(record, inspector)) {
          if (child === earlier[kept]) kept++;
          else meet(child, walk, known);
        }
        hasLostChild ||= kept < earlier.length;
      }
      this.#walkOn(known, length, inspector, visit);
    } catch {
      // The object that failed may have left the graph, and a walk would not look at it.
      this.revert(edits.splice(0));
      this.#known = undefined;
      return false;
    }
    this.#known = known;
    this.#lastWholeWalk = walk;
    if (!hasLostChild) return true;
    this.meetAll();
    // What has left the graph keeps the record that it had there.
    for (const edit of edits.splice(0)) {
      if (edit.record.met === this.walks) edits.push(edit);
      else Object.assign(edit.record, { contents: edit.before, isStale: true });
    }
    return true;
  }

  /** Scans objects that have only had primitives replaced. Undefined, with nothing recorded, where more was done to one. */
  #scanValues(objects: readonly object[]): RecordEdit[] | undefined {
    const inspector = this.recall();
    const found: [RecordEdit, Contents][] = [];
    for (const object of new Set(objects)) {
      const record = this.recordOf(object);
      const contents = record && inspector.locating('record', () => presentContents(record, inspector));
      if (!contents || !hasSameForm(record.contents, contents)) return undefined;
      if (contents !== record.contents) found.push([{ record, before: record.contents }, contents]);
    }
    for (const [{ record }, contents] of found) this.rewrite(record, contents);
    return found.map(([edit]) => edit);
  }

  #findChildren(record: TrackedRecord, inspector: Inspector): TrackedRecord[] {
    record.children = this.#recordsIn(record.contents.values, inspector, record);
    record.isStale = false;
    return record.children;
  }

  /** An object that has no record is not known to be in the graph, so only a whole walk can place it. */
  #visit({ within, only }: ScanScope, inspector: Inspector, visit: (record: TrackedRecord) => void): void {
    const isKnown = (object: object): boolean => this.#records.has(object);
    if (only) {
      const { walks } = this;
      this.walk(only.filter(isKnown), inspector, visit, ({ born }) => born > walks);
      if (!within && only.every(isKnown)) return;
    }
    this.walk(within?.every(isKnown) && (!only || only.every(isKnown)) ? within : [this.rootBox], inspector, visit);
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

function meet(record: TrackedRecord, walk: number, queue: TrackedRecord[]): void {
  if (record.met === walk) return;
  record.met = walk;
  queue.push(record);
}
