// A merge goes by what changed, not by how the edit was spelled. So an object such as `{ ...audio, volume }`,
// which has taken the place of a recorded one, is that object's successor: its later version, not a stranger.
import { isObject, type Fields } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { isEntryKey } from '../graph/contents.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import { Classifier } from '../equal/classifier.js';
import { Comparer } from '../equal/comparer.js';
import { keyOfRow, keysOfRows } from '../rows/keys.js';
import { matchContents, type RowRules } from '../rows/match-rows.js';
import type { Entry } from '../records/baseline.js';
import { unwrapComputed } from '../records/computed.js';
import type { Side } from './side.js';

/** Fills in the side's `successors` and `standsFor`. */
export function findSuccessors(side: Side, mayFollow: (entry: Entry, successor: object) => boolean = () => true): void {
  const { live, inspector, scan } = side;
  const { baseline, settings } = scan;
  const isNew = (value: unknown): value is object =>
    isObject(value) && !live.entryOf(value) && !side.standsFor.has(value) && inspector.isData(value);
  let judge: Judge | undefined;

  const pending = [...side.changed.keys()].flatMap((object) => live.entryOf(object) ?? []);
  for (const entry of pending) {
    const now = side.contentsOf(side.objectOf(entry));
    if (!now.values.some(isNew) || !side.isPresent(side.objectOf(entry))) continue;
    judge ??= new Judge(side);
    const was = unwrapComputed(entry.contents, inspector);
    const held = new Set(now.values);
    // An object that is still in the value stands for itself. One that has left is judged by what it was.
    const earlier = was.values.map((value) => {
      const child = baseline.entryOf(value);
      const object = child && side.objectOf(child);
      return !object ? value : held.has(object) || side.isPresent(object) ? object : scan.past.of(child);
    });
    const rules: RowRules = {
      keyOf: settings.keyOf,
      types: settings.types,
      contentOf: (row) => judge!.label(row),
      mayPair: (before, after) => judge!.resembles(before, after, !side.successors.has(entry)),
    };

    matchContents({ ...was, values: earlier }, now, rules).forEach((place, index) => {
      const [value, old] = [now.values[index], earlier[place]];
      if (!isObject(old) || old === value || !isNew(value) || !judge!.mayBeOneThing(old, value)) return;
      const child = baseline.entryOf(was.values[place]);
      const hasLeft = !!child && !side.isPresent(side.objectOf(child));
      if (child && !mayFollow(child, value)) return;
      if (!(hasLeft && isMergeable(child)) && !judge!.equal(old, value)) return;
      side.standsFor.set(value, was.values[place] as object);
      if (!hasLeft) return;
      side.successors.set(child, value);
      pending.push(child);
    });
  }
}

/** Binary values, and those made from a seed, can only be followed by an equal one. */
function isMergeable({ contents: { type } }: Entry): boolean {
  return !type.strategy.seed && !type.strategy.bytes && !type.spec.build;
}

/** Compares an earlier object with the one that is in its place now. */
class Judge {
  readonly #classifier: Classifier;

  constructor(private readonly side: Side) {
    this.#classifier = new Classifier(side.inspector, side.scan.settings.ordered, []);
  }

  label(value: unknown): string {
    return this.#classifier.label(value);
  }

  equal(a: object, b: object): boolean {
    return new Comparer(this.side.inspector, this.side.scan.settings.ordered).equal(a, b);
  }

  /** Taking one record for another would put an edit on the wrong one, so without `key` two different `id`s count too. */
  mayBeOneThing(before: object, after: object): boolean {
    const { inspector } = this.side;
    if (!sameType(inspector.types.of(before), inspector.types.of(after)) || !inspector.isData(before)) return false;
    const hasSameKey = this.#hasSameKey(before, after);
    if (hasSameKey !== undefined) return hasSameKey;
    // One that has both lost and gained keys is of another kind, as a bank transfer is to a card payment.
    const [a, b] = [before, after].map((object) => new Set(inspector.visible(object).keys));
    const lacks = (keys: Set<unknown>, others: Set<unknown>): boolean => [...others].some((key) => !keys.has(key));
    return !(lacks(a, b) && lacks(b, a)) || this.#keepsHalf(before, after, false);
  }

  /** A position says little, so a row must keep its key or half of its values. */
  resembles(before: object, after: object, isListKept: boolean): boolean {
    if (!this.mayBeOneThing(before, after)) return false;
    if (this.#hasSameKey(before, after)) return true;
    const { settings } = this.side.scan;
    const hasKey = [before, after].some((row) => keyOfRow(row, settings) !== undefined);
    // A new list says nothing of its rows. A row that was taken out of a list that stays is more likely gone.
    return this.#keepsHalf(before, after, hasKey || isListKept);
  }

  /** With `isWary`, flags and blanks do not count, since unrelated rows agree in those. */
  #keepsHalf(before: object, after: object, isWary: boolean): boolean {
    const [a, b] = [before, after].map((object) => this.side.inspector.visible(object));
    let [kept, lost] = [0, 0];
    counterpartIndexes(a, b).forEach((place, index) => {
      const value = a.values[index];
      if (isEntryKey(a, index) || (isWary && (!value || value === true))) return;
      if (place >= 0 && this.label(value) === this.label(b.values[place])) kept++;
      else lost++;
    });
    return kept >= lost && (kept > 0 || !isWary);
  }

  /** Undefined unless both have one. */
  #hasSameKey(before: object, after: object): boolean | undefined {
    const { keyOf, types } = this.side.scan.settings;
    const [[a], [b]] = keysOfRows([before], [after], { keyOf: keyOf ?? idOf, types });
    return a === undefined || b === undefined ? undefined : a === b;
  }
}

function idOf(row: object): unknown {
  const { id } = row as Fields;
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}
