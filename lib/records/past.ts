// A value as it was, built from a baseline. After `value.rows[1].n++`, that row, the list and the root are built anew
// from their records. The live objects stand in for all the rest, so a comparison with the live value skips them.
import type { Contents } from '../graph/contents.js';
import { contentsIn, type Inspector } from '../graph/inspector.js';
import { copyWithEdits } from '../copy/copy-with-edits.js';
import { holdersOf, type Baseline, type Entry, type LiveGraph } from './baseline.js';
import { unwrapComputed } from './computed.js';
import { hasHiddenState, withSeed } from './record.js';

export class Past {
  readonly #affected = new Set<Entry>();
  /** By the recorded object. */
  readonly #built = new Map<object, object>();
  #entriesOfBuilt?: Map<unknown, Entry>;

  /** With `part`, which is an entry and all below it, only that is built. */
  constructor(
    private readonly baseline: Baseline,
    private readonly live: LiveGraph,
    edited: Iterable<Entry>,
    private readonly inspector: Inspector,
    part?: Set<Entry>,
  ) {
    const affected = this.#affected;
    for (const entry of edited) affected.add(entry);
    for (const entry of affected)
      for (const holder of holdersOf(entry)) if (!part || part.has(holder)) affected.add(holder);
    // A hook may write into what its object holds, as in setting a child's parent. It must not meet a live object.
    const exposed = new Set([...affected].filter(({ contents }) => hasHooks(contents)));
    for (const entry of exposed) for (const child of baseline.entriesIn(entry.contents, inspector)) exposed.add(child);
    for (const entry of exposed) affected.add(entry);

    if (!affected.size) return;
    const [top] = part ?? baseline.entries;
    copyWithEdits(top.object, inspector.types, {
      read: (object) => this.#read(object),
      reuse: (object) => (baseline.entryOf(object) ? live.recordOf(baseline.entryOf(object)!).object : object),
      copies: this.#built,
    });
  }

  get root(): object {
    return this.of(this.baseline.entries[0]);
  }

  /** The object as it was. It may be a live one, or hold some, so it is only for reading. */
  of(entry: Entry): object {
    return this.#built.get(entry.object) ?? this.live.recordOf(entry).object;
  }

  /** The entry of an object that `of` gave, or that lies below one. */
  entryOf(past: unknown): Entry | undefined {
    this.#entriesOfBuilt ??= new Map([...this.#affected].map((entry) => [this.of(entry), entry]));
    return this.#entriesOfBuilt.get(past) ?? this.live.entryOf(past);
  }

  #read(object: object): Contents | undefined {
    const entry = this.baseline.entryOf(object);
    // What has no record is a part of a computed value, or a seed.
    if (!entry) return contentsIn(this.inspector, object);
    return this.#affected.has(entry) ? withSeed(unwrapComputed(entry.contents, this.inspector), entry.seed) : undefined;
  }
}

function hasHooks(contents: Contents): boolean {
  return hasHiddenState(contents) || contents.type.revivers.length > 0;
}
