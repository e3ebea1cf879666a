// One step of the walk under structuralCopy and copyInto: given an object and its counterpart in the
// other version, finds the counterpart of each of its values, and whether the two are equal.
import { trim } from '../support/align.js';
import { isObject } from '../support/objects.js';
import { counterpartIndexes, forEachCounterpart, hasRows } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { compareKeys, keyOfRow, type KeyRules } from '../rows/keys.js';
import { matchRows, type RowRules } from '../rows/match-rows.js';
import { EqualParts, type EqualityHooks } from './equal-parts.js';

export type Visit = (value: object, counterpart: object | undefined, isEqual: boolean, index: number) => void;

export class PartMatcher {
  readonly parts: EqualParts;
  readonly #rules: RowRules;

  /** With `keepsRows`, rows are objects to write into: equal content does not make up for a different key. */
  constructor(
    private readonly inspector: Inspector,
    keyOf: KeyRules['keyOf'],
    onEqual: EqualityHooks['onEqual'],
    private readonly keepsRows = false,
  ) {
    const isSameRow = keepsRows && keyOf ? this.#sameKey.bind(this) : undefined;
    this.parts = new EqualParts(inspector, { onEqual, isSameRow });
    this.#rules = { keyOf, types: inspector.types, contentOf: (row) => this.parts.classifier.classOf(row) };
  }

  /** Visits each object among the values of `object`, but for hidden ones and the buffer of a view. */
  forEachPart(object: object, other: object, visit: Visit): void {
    const [mine, theirs] = [this.inspector.masked(object), this.inspector.masked(other)];
    const { values } = mine;
    if (!values.some(isObject)) return;
    const equals = this.parts.passed(object, other, values);
    // Views often stand for stretches of one buffer, whose order would be lost if they moved.
    const mayMove = !(this.keepsRows && ArrayBuffer.isView(theirs.values[0]));
    const indexes = counterpartIndexes(
      mine,
      theirs,
      mayMove ? (rows, olds) => this.#matchRows(rows, olds, hasRows(mine) ? equals : []) : undefined,
    );
    for (let index = mine.bytes ? mine.seedLength : 0; index < values.length; index++) {
      const value = values[index];
      if (!isObject(value)) continue;
      const counterpart = indexes[index] < 0 ? undefined : theirs.values[indexes[index]];
      if (!isObject(counterpart) || !this.#mayTakeContent(counterpart, value)) visit(value, undefined, false, index);
      else visit(value, counterpart, equals[index] === counterpart || this.#isEqual(value, counterpart), index);
    }
  }

  /** The same for two objects that are equal, whose rows have therefore not moved unless their keys say so. */
  forEachEqualPart(object: object, other: object, visit: Visit): void {
    const mine = this.inspector.masked(object);
    if (mine.bytes || this.#rules.keyOf) return this.forEachPart(object, other, visit);
    forEachCounterpart(mine, this.inspector.masked(other), (part, counterpart, index) =>
      visit(part, counterpart, true, index),
    );
  }

  /** For writing, a false no only costs a visit, which is cheaper than a slow answer. */
  #isEqual(value: object, counterpart: object): boolean {
    return this.keepsRows ? this.parts.quicklyEqual(value, counterpart) : this.parts.equal(value, counterpart);
  }

  /** A record with another key is replaced, in a field as in a list. Whoever holds it must not see it turn into another. */
  #mayTakeContent(home: object, value: object): boolean {
    return !this.keepsRows || compareKeys(home, value, this.#rules) !== false;
  }

  #sameKey(row: object, other: object): boolean {
    return keyOfRow(row, this.#rules) === keyOfRow(other, this.#rules);
  }

  /** Most rows are equal to the one in their place, which is far cheaper to check than to search for. */
  #matchRows(rows: unknown[], olds: unknown[], equals: unknown[]): number[] {
    // An equal row stands in for each that has one, and so matches by identity.
    const standIns = [...rows];
    const isUnchanged = (index: number, oldIndex: number): boolean => {
      const row = rows[index];
      const old = olds[oldIndex];
      if (!isObject(row) || !isObject(old)) return Object.is(row, old);
      if (!this.#sameKey(row, old) || (equals[index] !== old && !this.parts.equal(row, old))) return false;
      equals[index] = standIns[index] = old;
      return true;
    };
    const [start, end, , oldEnd] = trim(rows.length, olds.length, isUnchanged);
    for (let index = start + 1; index < end && index < oldEnd; index++) isUnchanged(index, index);
    return matchRows(olds, standIns, this.#rules);
  }
}
