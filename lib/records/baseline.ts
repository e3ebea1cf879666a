// The records of a whole value at one moment, each knowing what holds it. After `settings.audio.volume = 8`, a scan
// finds that the audio object differs from its record. All further work is on that object and its holders alone.
import { checkSize } from '../support/limits.js';
import { addNew, isObject } from '../support/objects.js';
import type { Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { unwrapComputed } from './computed.js';
import { capture, ignoredKeysOf, presentContents, readPlain, unrecordedSeed, type ObjectRecord } from './record.js';

export class Entry implements ObjectRecord {
  ignoredKeys: unknown[] | undefined = undefined;
  copiesState = false;
  readonly seed: unknown[] | undefined;
  /** Most objects have one holder, which is spared a Set. */
  holder: Entry | undefined = undefined;
  otherHolders: Set<Entry> | undefined = undefined;
  /** In a draft, the record of the object's copy. */
  twin: ObjectRecord | undefined = undefined;

  constructor(
    readonly object: object,
    public contents: Contents,
    /** Set where it is known to be an ordinary object or array, with no ignored or computed value. */
    public isPlain: boolean,
  ) {
    this.seed = isPlain ? undefined : unrecordedSeed(object, contents);
  }
}

/** The present contents of the objects that differ from their records. */
export type Edits = Map<object, Contents>;

/** Live objects that once matched a baseline: the recorded ones themselves, or a draft's copies of them. */
export interface LiveGraph {
  readonly root: object;
  /** Entries that count as edited even where the live object matches its record. */
  readonly unsettled?: Set<Entry>;
  recordOf(entry: Entry): ObjectRecord;
  entryOf(object: unknown): Entry | undefined;
}

export function holdersOf({ holder, otherHolders = NO_HOLDERS }: Entry): Entry[] {
  return holder ? [holder, ...otherHolders] : [...otherHolders];
}

const NO_HOLDERS = /* @__PURE__ */ new Set<Entry>();

/** The present contents of each live object that has changed. A detached buffer is listed with its recorded ones. */
export function scan(entries: Entry[], live: LiveGraph, inspector: Inspector): Map<Entry, Contents> {
  const edited = new Map<Entry, Contents>();
  const unsettled = live.unsettled?.size ? live.unsettled : undefined;
  for (let index = 0; index < entries.length; index++) {
    const record = live.recordOf(entries[index]);
    const contents = presentContents(record, inspector, true);
    if (contents !== record.contents || unsettled?.has(entries[index]))
      edited.set(entries[index], contents ?? record.contents);
  }
  return edited;
}

export class Baseline implements LiveGraph {
  /** Level by level, so that a first holder comes before what it holds. An update adds to the end. */
  entries: Entry[] = [];
  /** Whether all objects were plain when the records were taken. */
  isPlain = true;
  /** Whether a typed array or a DataView has been recorded. */
  hasViews = false;
  /** Made on first use: a value that is never edited needs none. */
  #byObject?: Map<unknown, Entry>;

  constructor(
    public root: object,
    inspector: Inspector,
  ) {
    const { entries } = this;
    const seen = new Set([root]);
    this.#take(root, inspector);
    for (let next = 0, levelEnd = 1, depth = 0; next < entries.length; next++) {
      if (next === levelEnd) [levelEnd, depth] = [entries.length, depth + 1];
      checkSize(entries.length, depth);
      const holder = entries[next];
      const { values } = holder.isPlain ? holder.contents : unwrapComputed(holder.contents, inspector);
      for (let index = 0; index < values.length; index++) {
        const value = values[index];
        if (typeof value !== 'object' || value === null) continue;
        // The Set serves until the first repeat, which makes the index.
        const mayBeKnown = this.#byObject || !addNew(seen, value);
        const entry = (mayBeKnown && this.entryOf(value)) || this.#take(value, inspector);
        if (entry) link(entry, holder);
      }
    }
  }

  recordOf(entry: Entry): ObjectRecord {
    return entry;
  }

  entryOf(object: unknown): Entry | undefined {
    if (!this.#byObject) {
      this.#byObject = new Map();
      for (const entry of this.entries) this.#byObject.set(entry.object, entry);
    }
    return this.#byObject.get(object);
  }

  /** The entries of the objects in `contents`. */
  entriesIn(contents: Contents, inspector: Inspector): Entry[] {
    const held: Entry[] = [];
    for (const value of unwrapComputed(contents, inspector).values) {
      const entry = isObject(value) && this.entryOf(value);
      if (entry) held.push(entry);
    }
    return held;
  }

  /** Records the edited and the new objects of the value. Forgets those that have left it, and gives their entries. */
  update(changed: Edits, isPresent: (object: object) => boolean, inspector: Inspector, root: object): Set<Entry> {
    const gone = new Set<Entry>(isPresent(this.root) ? [] : [this.entries[0]]);
    const dropAbsent = (entry: Entry, kept?: Set<unknown>): void => {
      for (const child of this.entriesIn(entry.contents, inspector))
        if (!kept?.has(child.object) && !isPresent(child.object)) gone.add(child);
    };
    const edited = [...changed.keys()].flatMap((object) => this.entryOf(object) ?? []);
    for (const entry of edited) dropAbsent(entry, new Set(changed.get(entry.object)!.values));
    for (const entry of gone) dropAbsent(entry);

    for (const entry of [...edited, ...gone])
      for (const child of this.entriesIn(entry.contents, inspector)) unlink(child, entry);
    for (const { object } of gone) this.#byObject?.delete(object);
    if (gone.size) this.entries = this.entries.filter((entry) => !gone.has(entry));
    const updated = [...changed].map(([object, contents]) =>
      Object.assign(this.entryOf(object) ?? this.#add(object, contents, false), {
        isPlain: false,
        contents,
        ignoredKeys: ignoredKeysOf(object, inspector),
      }),
    );
    for (const entry of updated) for (const child of this.entriesIn(entry.contents, inspector)) link(child, entry);
    if (root !== this.root) this.entries = [...new Set([this.entryOf(root)!, ...this.entries])];
    this.root = root;
    return gone;
  }

  #take(object: object, inspector: Inspector): Entry | undefined {
    const plain = readPlain(object, inspector);
    if (plain) return this.#add(object, plain, true);
    this.isPlain = false;
    if (!inspector.isMutable(object)) return undefined;
    const entry = this.#add(object, capture(object, inspector), false);
    entry.ignoredKeys = ignoredKeysOf(object, inspector);
    return entry;
  }

  #add(object: object, contents: Contents, isPlain: boolean): Entry {
    const entry = new Entry(object, contents, isPlain);
    if (entry.seed && contents.type.strategy.view) this.hasViews = true;
    this.entries.push(entry);
    this.#byObject?.set(object, entry);
    return entry;
  }
}

function link(entry: Entry, holder: Entry): void {
  if (entry.holder) (entry.otherHolders ??= new Set()).add(holder);
  else entry.holder = holder;
}

function unlink(entry: Entry, holder: Entry): void {
  if (entry.holder === holder) entry.holder = undefined;
  entry.otherHolders?.delete(holder);
}
