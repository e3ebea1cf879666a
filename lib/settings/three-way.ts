// Puts a draft and its original into the form that a merge takes. The draft is "mine", and wins. The original is
// "theirs". A recorded object of the original is the node for itself, its twin and the successors of both.
import { sameBytes } from '../support/bytes.js';
import { entryOf, sameList } from '../support/objects.js';
import { sameType } from '../strategies/kind.js';
import { mapObjects, NO_KEY, type Contents } from '../graph/contents.js';
import { valuesInOrderOf } from '../graph/counterparts.js';
import { equalAt } from '../equal/deep-equal.js';
import { Entities } from '../rows/entity.js';
import type { Graph } from '../merge/edges.js';
import { withoutEqualEdits } from '../merge/equal-edits.js';
import { mergeLevel } from '../merge/level.js';
import { MergePlan, type Clash } from '../merge/plan.js';
import type { Joining, Versions } from '../merge/versions.js';
import { Baseline, Entry, type Edits } from '../records/baseline.js';
import { unwrapComputed } from '../records/computed.js';
import type { ScannedSide } from './side.js';
import { Incoming } from './write-side.js';

export class ThreeWay implements Versions {
  readonly root: object;
  readonly editedByLoser: object[];
  readonly entities: Entities;
  /** What I have changed, with nodes for objects. The node of a new object of mine is an Incoming. */
  readonly myEdits = new Map<Entry, Contents>();
  /** The same with the edits that `equals` calls none, where there are any. */
  readonly #asTyped = new Map<Entry, Contents>();
  readonly #incoming = new Map<object, Incoming>();
  readonly #levels = new Map<object, Contents>();
  readonly #baseline: Baseline;

  /** My edits of the `dropped` entries do not count. */
  constructor(
    readonly mine: ScannedSide,
    readonly theirs: ScannedSide,
    dropped?: Set<Entry>,
  ) {
    const { baseline, settings } = mine.scan;
    this.#baseline = baseline;
    this.root = baseline.root;
    this.entities = new Entities(settings.inspect([mine.root, theirs.root]), settings);
    this.editedByLoser = theirs.editedEntries.filter((entry) => theirs.holds(entry)).map(({ object }) => object);
    for (const entry of mine.editedEntries) {
      if (dropped?.has(entry)) continue;
      const base = this.base(entry.object)!;
      const typed = this.#withNodes(mine, mine.objectOf(entry));
      const contents = settings.equals && mine.holds(entry) ? this.#editsThatCount(entry, base, typed) : typed;
      if (isEdited(base, contents)) this.myEdits.set(entry, contents);
      if (contents !== typed && isEdited(contents, typed)) this.#asTyped.set(entry, typed);
    }
  }

  readonly base: Graph = (node) => {
    const entry = this.#baseline.entryOf(node);
    return entry && unwrapComputed(entry.contents, this.theirs.inspector);
  };

  readonly winner: Graph = (node) => {
    if (node instanceof Incoming) return this.#withNodes(this.mine, node.source);
    const entry = this.#baseline.entryOf(node);
    return entry ? (this.myEdits.get(entry) ?? this.base(node)) : this.loser(node);
  };

  readonly loser: Graph = (node) => {
    const { theirs } = this;
    if (node instanceof Incoming) return this.winner(node);
    const object = this.theirValue(node) as object;
    return theirs.changed.has(object)
      ? entryOf(this.#levels, node, () => this.#withNodes(theirs, object))
      : this.base(node);
  };

  readonly objectOf = (node: object): object => this.myValue(node) as object;
  readonly isBroughtIn = (node: object): boolean => this.theirs.changed.has(node) && !this.#baseline.entryOf(node);

  elementSizeOf(node: object): number | undefined {
    return (node as Uint8Array).BYTES_PER_ELEMENT;
  }

  /**
   * For each object of the original that is not simply to stay as it is, what it is to hold: its own values, and
   * Incoming ones. A commit leaves out the edits that `equals` calls none.
   */
  merge(joins: Joining): { contents: Edits; clashes: Clash[]; blocked: object[] } {
    const isCommit = joins === 'keys';
    const hasMyEdit = (node: object): boolean => this.myEdits.has(this.#baseline.entryOf(node)!);
    const plan = new MergePlan(this, { isEdited: hasMyEdit, joins });
    const entries = [...this.myEdits.keys(), ...(isCommit ? [] : this.#asTyped.keys())];
    const contents: Edits = new Map();
    for (const node of new Set([...entries.map(({ object }) => object), ...plan.contents.keys()])) {
      let merged = plan.merged(node)!;
      // A rebase must not trim a name under the user's fingers. Such an edit stays, unless they changed the place.
      const typed = !isCommit && this.#asTyped.get(this.#baseline.entryOf(node)!);
      if (typed) merged = mergeLevel(this.winner(node)!, merged, typed);
      if (merged !== this.loser(node))
        contents.set(
          this.theirValue(node) as object,
          mapObjects(merged, (value) => this.theirValue(value)),
        );
    }
    return { contents, clashes: plan.clashes, blocked: plan.blocked };
  }

  /** Whether they have changed the entry's object, and not just replaced it with an equal one. */
  hasTheirEdit({ object }: Entry): boolean {
    return isEdited(this.base(object)!, this.loser(object)!);
  }

  /** The live value behind one in a merge. */
  myValue(value: unknown): unknown {
    const entry = this.#baseline.entryOf(value);
    return entry ? this.mine.objectOf(entry) : value instanceof Incoming ? value.source : value;
  }

  theirValue(value: unknown): unknown {
    return this.theirs.successors.get(this.#baseline.entryOf(value)!) ?? value;
  }

  #incomingOf(object: object): Incoming {
    return entryOf(this.#incoming, object, () => new Incoming(object));
  }

  #withNodes(side: ScannedSide, object: object): Contents {
    return mapObjects(side.contentsOf(object), (value) => {
      const known = side.live.entryOf(value)?.object ?? side.standsFor.get(value);
      return known ?? (side === this.mine && side.changed.has(value) ? this.#incomingOf(value) : value);
    });
  }

  #editsThatCount(entry: Entry, base: Contents, typed: Contents): Contents {
    const { mine } = this;
    const { settings, past } = mine.scan;
    const path: unknown[] = [];
    for (const [holder, key] of mine.routeTo(mine.objectOf(entry))) {
      if (key !== NO_KEY) path.push(key);
      const above = mine.entryOf(holder);
      if (above && settings.equals!(past.of(above), holder, path) === true) return base;
    }
    return withoutEqualEdits(base, typed, (key, was, value) => {
      const old = this.#baseline.entryOf(was);
      // Putting one recorded object in the place of another is an edit, however alike they are.
      if (old && this.#baseline.entryOf(value)) return false;
      return equalAt([...path, key], old ? past.of(old) : was, this.myValue(value), settings);
    });
  }
}

/** The order of keys does not count. */
function isEdited(base: Contents, now: Contents): boolean {
  const values = valuesInOrderOf(base, now);
  return (
    !values || !sameList(base.values, values) || !sameType(base.type, now.type) || !sameBytes(base.bytes, now.bytes)
  );
}
