// Merges a draft's edits with those of its original. The draft is "mine" and the original "theirs".
// To be merged, each side is first put in the baseline's terms: every object that the baseline knows,
// or a successor of one, is named by the recorded object.
import { sameBytes } from '../support/bytes.js';
import { entryOf, isObject, sameList } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { compact, itemsOf, OMITTED, propertiesOf, type Contents } from '../graph/contents.js';
import { Classifier } from '../equal/classifier.js';
import { valueIn, type MergeRules } from '../merge/lists.js';
import { merge } from '../merge/level.js';
import { keyOfRow } from '../rows/keys.js';
import type { Entry } from '../records/baseline.js';
import { unwrapComputed } from '../records/computed.js';
import { withoutEqualEdits } from './equal-edits.js';
import type { Side } from './side.js';
import { Incoming } from './write-side.js';

export interface MergeOptions {
  /** Objects that they removed, and that I keep. */
  kept?: Set<Entry>;
  onClash?: (key: unknown, mine: unknown, theirs: unknown) => void;
}

export class ThreeWay {
  /** What I have changed, in the baseline's terms. My new objects are Incoming. */
  readonly myEdits = new Map<Entry, Contents>();
  /** The same with the edits that `equals` calls none, where there are any. */
  readonly #asTyped = new Map<Entry, Contents>();
  readonly #incoming = new Map<object, Incoming>();
  #classifier?: Classifier;

  /** My edits of the `dropped` entries do not count. */
  constructor(
    readonly mine: Side,
    readonly theirs: Side,
    dropped?: Set<Entry>,
  ) {
    for (const object of mine.changed.keys()) {
      const entry = mine.entryOf(object);
      if (!entry || mine.objectOf(entry) !== object || dropped?.has(entry)) continue;
      const base = this.#baseOf(entry);
      const typed = this.#inBaseTerms(mine, object);
      const contents = mine.scan.settings.equals ? withoutEqualEdits(typed, base, object, mine) : typed;
      if (isEdited(base, contents)) this.myEdits.set(entry, contents);
      if (contents !== typed && isEdited(contents, typed)) this.#asTyped.set(entry, typed);
    }
  }

  /** The entries in which I have changed anything, whether or not `equals` counts it. */
  get touched(): Entry[] {
    return [...this.myEdits.keys(), ...this.#asTyped.keys()];
  }

  /** Whether they have changed the entry's object, and not just replaced it with an equal one. */
  hasTheirEdit(entry: Entry): boolean {
    return isEdited(this.#baseOf(entry), this.#inBaseTerms(this.theirs, this.theirs.objectOf(entry)));
  }

  /** In the original's terms. `onClash` makes it a rebase, where equal additions are one, as when a saved edit comes back. */
  merged(entry: Entry, { kept, onClash }: MergeOptions = {}): Contents {
    const { theirs } = this;
    const { baseline, settings } = theirs.scan;
    const object = theirs.objectOf(entry);
    let base = this.#baseOf(entry);
    const mine = this.myEdits.get(entry) ?? base;
    let contents = mine;
    if (theirs.changed.has(object)) {
      // What is missing from the base counts as my addition, and so stays.
      if (kept?.size)
        base = compact({
          ...base,
          values: base.values.map((value) => (kept.has(baseline.entryOf(value)!) ? OMITTED : value)),
        });
      const rules: MergeRules = {
        onClash,
        keyOf: settings.keyOf && ((row) => this.#nameOf(keyOfRow(sourceOf(row) as object, settings))),
        contentOf: onClash && ((item) => this.#labelOf(sourceOf(item))),
        elementSize: (object as Uint8Array).BYTES_PER_ELEMENT,
      };
      contents = merge(base, mine, this.#inBaseTerms(theirs, object), rules);
    }
    // A rebase must not trim a name under the user's fingers. Such an edit stays, unless they changed the place.
    const typed = onClash && this.#asTyped.get(entry);
    if (typed) contents = merge(mine, contents, typed);
    if (!theirs.successors.size) return contents;
    const values = contents.values.map((value) => theirs.successors.get(baseline.entryOf(value)!) ?? value);
    return { ...contents, values };
  }

  /** The live value behind one of mine in a merge. */
  myValue(value: unknown): unknown {
    const entry = this.mine.scan.baseline.entryOf(value);
    return entry ? this.mine.objectOf(entry) : sourceOf(value);
  }

  theirValue(value: unknown): unknown {
    return this.theirs.successors.get(this.theirs.scan.baseline.entryOf(value)!) ?? value;
  }

  #nameOf(key: unknown): unknown {
    return isObject(key) ? `\0${this.#labelOf(key)}` : key;
  }

  #labelOf(value: unknown): string {
    const { settings } = this.mine.scan;
    const roots = [this.mine.live.root, this.theirs.live.root];
    return (this.#classifier ??= new Classifier(settings.inspect(roots), settings.ordered, [])).label(value);
  }

  #baseOf(entry: Entry): Contents {
    return unwrapComputed(entry.contents, this.theirs.inspector);
  }

  #inBaseTerms(side: Side, object: object): Contents {
    const contents = side.contentsOf(object);
    const values = contents.values.map((value) => {
      if (!isObject(value)) return value;
      const known = side.live.entryOf(value)?.object ?? side.standsFor.get(value);
      if (known || side === this.theirs || !side.changed.has(value)) return known ?? value;
      return entryOf(this.#incoming, value, () => new Incoming(value));
    });
    return { ...contents, values };
  }
}

function sourceOf(value: unknown): unknown {
  return value instanceof Incoming ? value.source : value;
}

/** The order of keys does not count. */
function isEdited(base: Contents, now: Contents): boolean {
  if (!sameType(base.type, now.type) || !sameBytes(base.bytes, now.bytes)) return true;
  if (sameList(base.keys, now.keys)) return !sameList(base.values, now.values);
  const [before, after] = [propertiesOf(base), propertiesOf(now)];
  const differs = ([key, value]: [PropertyKey, unknown]): boolean => !Object.is(valueIn(before, key), value);
  return before.size !== after.size || [...after].some(differs) || !sameList(itemsOf(base), itemsOf(now));
}
