// One side of a draft, the copy or the original, as it is now: the baseline with that side's edits laid
// over it. Questions are answered by walking up from an object, so they cost no walk of the whole value.
import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { isPlace, keyAt, NO_KEY, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { holdersOf, type Edits, type Entry, type LiveGraph } from '../records/baseline.js';
import { unwrapComputed } from '../records/computed.js';
import { firstContents } from '../records/record.js';
import type { Scan } from './scan.js';

export class ScannedSide {
  readonly live: LiveGraph;
  readonly inspector: Inspector;
  /** The edited objects, and the new ones that they hold. */
  readonly changed: Edits;
  /** New values that stand for a value of the baseline: its later versions, and equal copies of it. */
  readonly standsFor = new Map<unknown, object>();
  /** The object that has taken the place of an entry's own. */
  readonly successors = new Map<Entry, object>();
  readonly #changedHolders = new Map<unknown, object[]>();
  /** For each object known to be in the value, its holder on the way to the root. */
  readonly #routes = new Map<object, object | undefined>();
  readonly #absent = new Set<object>();
  readonly #keys = new Map<object, Map<unknown, unknown>>();

  constructor(
    readonly scan: Scan,
    edits = scan.edits,
    /** Another one than the recorded root is its successor. */
    readonly root = scan.live.root,
  ) {
    const { live, inspector } = scan;
    this.live = live;
    this.inspector = inspector;
    const changed = (this.changed = edits);
    this.#routes.set(root, undefined);
    inspector.locating('record', () => {
      if (root !== live.root) {
        changed.set(root, firstContents(root, inspector)!);
        this.noteSuccessor(scan.baseline.entries[0], root);
      }
      for (const [holder, contents] of changed) {
        checkSize(changed.size);
        for (const value of unwrapComputed(contents, inspector).values) {
          if (!isObject(value)) continue;
          entryOf(this.#changedHolders, value, () => []).push(holder);
          const first = !live.entryOf(value) && !changed.has(value) && firstContents(value, inspector);
          if (first) changed.set(value, first);
        }
      }
    });
  }

  /** Does nothing unless the object is new on this side, and neither it nor the entry is spoken for. */
  noteSuccessor(entry: Entry | undefined, object: object | undefined): void {
    if (!entry || !object || !this.changed.has(object) || this.standsFor.has(object) || this.successors.has(entry))
      return;
    this.successors.set(entry, object);
    this.standsFor.set(object, entry.object);
  }

  /** The entry of which the object is this side's version. */
  entryOf(object: unknown): Entry | undefined {
    const entry = this.live.entryOf(object) ?? this.scan.baseline.entryOf(this.standsFor.get(object));
    return entry && (this.objectOf(entry) === object || this.live.entryOf(object)) ? entry : undefined;
  }

  objectOf(entry: Entry): object {
    return this.successors.get(entry) ?? this.live.recordOf(entry).object;
  }

  /** The entries whose object on this side has been edited or replaced. */
  get editedEntries(): Entry[] {
    return [...new Set([...this.changed.keys()].flatMap((object) => this.entryOf(object) ?? []))];
  }

  /** Whether the value still has the entry's object, or a successor of it. */
  holds(entry: Entry | undefined): boolean {
    return !!entry && this.isPresent(this.objectOf(entry));
  }

  /** Whether it is a recorded or a new object of this side. */
  knows(object: unknown): boolean {
    return this.changed.has(object as object) || !!this.live.entryOf(object);
  }

  recordedContents(object: object): Contents {
    return this.changed.get(object) ?? this.live.recordOf(this.live.entryOf(object)!).contents;
  }

  contentsOf(object: object): Contents {
    return unwrapComputed(this.recordedContents(object), this.inspector);
  }

  holdersOf(object: object): object[] {
    const entry = this.live.entryOf(object);
    const recorded = entry ? holdersOf(entry).map((holder) => this.live.recordOf(holder).object) : [];
    return recorded.filter((holder) => !this.changed.has(holder)).concat(this.#changedHolders.get(object) ?? []);
  }

  /** Whether the root still reaches the object. */
  isPresent(object: object): boolean {
    if (this.#routes.has(object) || this.#absent.has(object)) return this.#routes.has(object);
    const below = new Map<object, object | undefined>([[object, undefined]]);
    for (const held of below.keys()) {
      for (const holder of this.holdersOf(held)) {
        if (this.#routes.has(holder)) {
          for (let [above, next] = [holder, held as object | undefined]; next; [above, next] = [next, below.get(next)])
            this.#routes.set(next, above);
          return true;
        }
        if (!this.#absent.has(holder) && !below.has(holder)) below.set(holder, held);
      }
    }
    for (const held of below.keys()) this.#absent.add(held);
    return false;
  }

  /** The next object on the way to the root. Undefined for the root, and for an object that is not present. */
  parentOf(object: object): object | undefined {
    return this.isPresent(object) ? this.#routes.get(object) : undefined;
  }

  /** The objects from the root down to a present one, each with its key in the one before. */
  routeTo(object: object): [object: object, key: unknown][] {
    const route: [object, unknown][] = [];
    for (let parent; (parent = this.parentOf(object)); object = parent) {
      const keys = this.#keysIn(parent);
      route.push([object, keys.has(object) ? keys.get(object) : NO_KEY]);
    }
    route.push([object, NO_KEY]);
    return route.reverse();
  }

  pathOf(object: object): Path {
    return this.routeTo(object).flatMap(([, key]) => (key === NO_KEY ? [] : [key]));
  }

  #keysIn(holder: object): Map<unknown, unknown> {
    return entryOf(this.#keys, holder, () => {
      const contents = this.contentsOf(holder);
      const keys = new Map<unknown, unknown>();
      contents.values.forEach((value, index) => {
        if (isObject(value) && !keys.has(value) && isPlace(contents, index)) keys.set(value, keyAt(contents, index));
      });
      return keys;
    });
  }
}
