// Finds which new objects of a value are later versions of old ones. Only what differs by reference is looked at.
//
//   before  { todo: [{ id: 1, text: 'a' }], done: [] }
//   after   { todo: [], done: [{ id: 1, text: 'a' }] }, parsed from JSON
//
// The roots are a pair, and so are the lists under each key. That leaves one row that departed and one that arrived.
// They have the same key, so they are a pair too: the row has moved.
import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import type { Contents } from '../graph/contents.js';
import { reach } from '../graph/reach.js';
import { ROW, slotOf } from '../graph/slots.js';
import { oneExtendsOther, type Entities } from './entity.js';
import type { Matches } from './match-rows.js';

export type Time = 'before' | 'after';

export interface VersionPair {
  readonly before: object;
  readonly after: object;
  /** Missing for a pair to start from, and for one that has moved. */
  readonly holder?: VersionPair;
  readonly slot?: unknown;
  readonly hasMoved?: boolean;
  /** Missing where the two have no contents to compare. */
  level?: PairedLevel;
}

export interface PairedLevel extends Record<Time, Contents> {
  /** For each value of `after`, the index of itself or of its earlier version in `before`, or -1. */
  origins: Matches;
}

export interface VersionRules {
  entities: Entities;
  /** Undefined for an object that is not to be looked into. */
  contentsOf(object: object, time: Time): Contents | undefined;
  match(pair: VersionPair, before: Contents, after: Contents): Matches;
  /** Whether `after` is a version of `before`, whose place it has taken. True is final. */
  succeeds(before: object, after: object): boolean;
  /** The same for objects that are already known to be versions of each other. */
  lineOf?(object: object): unknown;
  /** Set for a change that is not the user's. To take a stranger for a row would turn the user's edit on it. */
  isForeign: boolean;
}

/** An object that departed from a holder or arrived in one. */
interface Stray {
  object: object;
  isRow: boolean;
  /** Whether its holder came or went too. */
  isNested: boolean;
}

export class VersionFinder {
  /** Holders come first. Two objects that are met both as rows and under a key are listed twice. */
  readonly pairs: VersionPair[] = [];
  readonly #met = new Map<object, VersionPair[]>();
  readonly #strays: Record<Time, Stray[]> = { before: [], after: [] };

  constructor(
    starts: VersionPair[],
    private readonly rules: VersionRules,
  ) {
    for (const start of starts) this.#add(start);
    for (let done = 0; done < this.pairs.length;) {
      while (done < this.pairs.length) this.#compare(this.pairs[done++]);
      if (this.#strays.before.length && this.#strays.after.length) this.#pairStrays();
    }
  }

  find(before: object, after: object): VersionPair | undefined {
    return this.#met.get(after)?.find((pair) => pair.before === before);
  }

  /** What has departed, or what has arrived, with all that it holds. */
  straysOf(time: Time): Stray[] {
    const strays = [...this.#strays[time]];
    if (!strays.length) return strays;
    const others = this.#strays[time === 'before' ? 'after' : 'before'];
    const explained = new Set([...this.pairs.map((pair) => pair[time]), ...others.map(({ object }) => object)]);
    const open = (holder: object): unknown[] | undefined => {
      const contents = this.rules.contentsOf(holder, time);
      contents?.values.forEach((object, index) => {
        if (isObject(object)) strays.push({ object, isRow: slotOf(contents, index) === ROW, isNested: true });
      });
      return contents?.values;
    };
    reach(
      strays.map(({ object }) => object),
      open,
      explained,
    );
    return strays;
  }

  #add(pair: VersionPair): void {
    const met = entryOf(this.#met, pair.after, () => []);
    if (met.some(({ before, slot }) => before === pair.before && (slot === ROW) === (pair.slot === ROW))) return;
    met.push(pair);
    checkSize(this.pairs.push(pair));
  }

  #compare(pair: VersionPair): void {
    const { contentsOf, match, succeeds } = this.rules;
    const [before, after] = [contentsOf(pair.before, 'before'), contentsOf(pair.after, 'after')];
    if (!before || !after) return;
    const origins = match(pair, before, after);
    const stays = new Uint8Array(before.values.length);
    after.values.forEach((value, index) => {
      const old = before.values[origins[index]];
      if (origins[index] >= 0 && !Object.is(old, value)) {
        if (isObject(old) && isObject(value) && succeeds(old, value))
          this.#add({ before: old, after: value, holder: pair, slot: slotOf(after, index) });
        else origins[index] = -1;
      }
      if (origins[index] >= 0) stays[origins[index]] = 1;
      else this.#noteStray(after, index, 'after');
    });
    for (let index = 0; (index = stays.indexOf(0, index)) >= 0; index++) this.#noteStray(before, index, 'before');
    pair.level = { before, after, origins };
  }

  #noteStray(contents: Contents, index: number, time: Time): void {
    const object = contents.values[index];
    if (isObject(object)) this.#strays[time].push({ object, isRow: slotOf(contents, index) === ROW, isNested: false });
  }

  #pairStrays(): void {
    const { entities, lineOf } = this.rules;
    const [departed, arrived] = [this.straysOf('before'), this.straysOf('after')];
    // An object that has moved as itself needs no pair.
    const taken = new Set(this.pairs.flatMap(({ before, after }) => [before, after]));
    const arrivedObjects = new Set(arrived.map(({ object }) => object));
    for (const { object } of departed) if (arrivedObjects.has(object)) taken.add(object);

    const byLine = lineOf ? namesakes(departed, arrived, taken, lineOf) : [];
    // Rows alone go by their keys. A field such as `assignee` often holds a copy of a record that has not moved.
    const [oldRows, newRows] = [departed, arrived].map((strays) => strays.filter(({ isRow }) => isRow));
    const withSameFields = namesakes(oldRows, newRows, taken, (row) => entities.nameAcrossLists(row));
    const withOtherFields = namesakes(oldRows, newRows, taken, (row) => entities.keyLabel(row)).filter(
      ([old, row]) => oneExtendsOther(old.object, row.object) && entities.mostlyAgree(old.object, row.object),
    );
    // What lies inside a moved object is left to the comparison of that.
    const { length } = this.pairs;
    for (const areNested of [false, true]) {
      for (const [old, stray] of [...byLine, ...withSameFields, ...withOtherFields]) {
        if ((old.isNested && stray.isNested) !== areNested || taken.has(old.object) || taken.has(stray.object))
          continue;
        const isOneLine = !!lineOf?.(old.object) && lineOf(old.object) === lineOf(stray.object);
        if (!isOneLine && !this.#isMovedRow(old, stray)) continue;
        taken.add(old.object).add(stray.object);
        this.#add({ before: old.object, after: stray.object, slot: stray.isRow ? ROW : undefined, hasMoved: true });
      }
      if (this.pairs.length > length) return;
    }
  }

  #isMovedRow(old: Stray, stray: Stray): boolean {
    const { entities, isForeign, succeeds } = this.rules;
    // The lines of a removed order and of a new one may each be numbered from 1.
    if (old.isNested && stray.isNested) return false;
    if (isForeign && !entities.sharesText(old.object, stray.object)) return false;
    return succeeds(old.object, stray.object);
  }
}

/** The departed and the arrived objects that have the same name. A name that two of either have stands for neither. */
function namesakes(
  departed: Stray[],
  arrived: Stray[],
  taken: Set<object>,
  nameOf: (object: object) => unknown,
): [Stray, Stray][] {
  const [olds, news] = [departed, arrived].map((strays) => {
    const named = new Map<unknown, Stray | undefined>();
    for (const stray of strays) {
      const name = taken.has(stray.object) ? undefined : nameOf(stray.object);
      if (name === undefined || named.get(name)?.object === stray.object) continue;
      named.set(name, named.has(name) ? undefined : stray);
    }
    return named;
  });
  const found: [Stray, Stray][] = [];
  for (const [name, old] of olds) if (old && news.get(name)) found.push([old, news.get(name)!]);
  return found;
}
