// Says whether two objects are versions of one entity, such as one user or one card. Every merge asks here.
//
// `{ id: 1, name: 'Ann' }` and `{ id: 1, name: 'Anna' }` are one entity, and `{ id: 2, name: 'Ann' }` is another.
// Objects without keys are one entity if they stand in the same place and nothing speaks against it.
import { Refusal } from '../support/errors.js';
import { isObject, type Fields } from '../support/objects.js';
import { isImmutable, sameType } from '../strategies/lookup.js';
import { isEntryKey, type Contents } from '../graph/contents.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import type { Inspector } from '../graph/inspector.js';
import { Classifier } from '../equal/classifier.js';
import { Comparer } from '../equal/comparer.js';
import { compareKeys, keyOfObject, type KeyRules } from './keys.js';
import type { RowRules } from './match-rows.js';

export class Entities {
  #classifier?: Classifier;

  constructor(
    private readonly inspector: Inspector,
    private readonly keys: KeyRules,
  ) {}

  /** For two objects that stand in the same place. `isForeign` says that it was not the user who put in `b`. */
  sameEntity(a: object, b: object, isForeign = false): boolean {
    const { inspector } = this;
    const type = inspector.types.of(a);
    if (type.opaque || !sameType(type, inspector.types.of(b))) return false;
    const verdict = unlessRefused(() => {
      if (type.strategy.bytes) return inspector.whole(a).bytes!.length === inspector.whole(b).bytes!.length;
      // These cannot be edited, so there are no parts to merge.
      if (isImmutable(type) || type.strategy.seed || type.spec.build) return this.equal(a, b);
      return this.sameKey(a, b) ?? !this.#isAnotherKind(a, b, isForeign);
    });
    return !!verdict;
  }

  /** Two states are versions of each other whatever their keys say: a document may get its id at its first save. */
  sameRoot(a: object, b: object): boolean {
    const { types } = this.inspector;
    return sameType(types.of(a), types.of(b)) && (!!types.of(a).isOnlyFields || this.sameEntity(a, b));
  }

  /** By `key`, or else by `id`. Undefined unless both have one. */
  sameKey(a: object, b: object): boolean | undefined {
    return compareKeys(a, b, this.keys) ?? compareKeys(a, b, { keyOf: idOf });
  }

  /**
   * For `matchRows`. A position says little, so a row must keep its key or half of its values.
   * A row that was taken out of a list that `isKept` is more likely gone than one of a list that was made anew.
   */
  rowRules(isKept: boolean): RowRules {
    const mayPair = (a: object, b: object): boolean => {
      if (!this.sameEntity(a, b)) return false;
      const hasKey = keyOfObject(a, this.keys) !== undefined || keyOfObject(b, this.keys) !== undefined;
      return this.sameKey(a, b) ?? !!unlessRefused(() => this.#keepsHalf(a, b, hasKey || isKept));
    };
    const { keyOf = idOf, types } = this.keys;
    return { keyOf, types, contentOf: (row) => this.label(row), mayPair };
  }

  /** Rows of different tables may have the same keys, but hardly the same fields too. Undefined without a `key`. */
  nameAcrossLists(row: object): string | undefined {
    const key = this.keyLabel(row);
    return key && `${key} ${Object.keys(row).sort()}`;
  }

  /** The same for rows with equal keys. Undefined without a `key`, unless `takesId`. */
  keyLabel(row: object, takesId = false): string | undefined {
    const key = keyOfObject(row, this.keys) ?? (takesId ? idOf(row) : undefined);
    return key === undefined ? undefined : `key ${this.label(key)}`;
  }

  /** For two rows with one key, which may still be of two tables. One row keeps some text, if it has any but its key. */
  sharesText(a: object, b: object): boolean {
    const key = keyOfObject(a, this.keys);
    const texts = Object.entries(a).filter(([, value]) => typeof value === 'string' && value && value !== key);
    return !texts.length || texts.some(([field, text]) => (b as Fields)[field] === text);
  }

  /** A stricter test for such rows: most of the texts and numbers that both have are the same. */
  mostlyAgree(a: object, b: object): boolean {
    const key = keyOfObject(a, this.keys);
    const facts = Object.entries(a).filter(
      ([field, value]) => field in b && value && value !== key && /string|number/.test(typeof value),
    );
    const differing = facts.filter(([field, value]) => (b as Fields)[field] !== value);
    return !differing.length || differing.length < facts.length / 2;
  }

  equal(a: unknown, b: unknown): boolean {
    return new Comparer(this.inspector, true).equal(a, b);
  }

  /** The same for values of equal content. Undefined for one that cannot be looked into. */
  label(value: unknown): string | undefined {
    return unlessRefused(() => (this.#classifier ??= new Classifier(this.inspector, true, [])).label(value));
  }

  /**
   * As `{ kind: 'bank', iban }` is to `{ kind: 'card', number }`. A table whose entries come and go is not.
   * A server sends every object anew, so its `{ status, result, note }` is still the job that had a `progress`.
   */
  #isAnotherKind(a: object, b: object, isForeign: boolean): boolean {
    const common = Object.keys(a).filter((key) => key in b);
    const isRewritten = (key: string): boolean =>
      !isObject((a as Fields)[key]) && (a as Fields)[key] !== (b as Fields)[key];
    if (oneExtendsOther(a, b) || !common.some(isRewritten)) return false;
    return isForeign ? common.every(isRewritten) : !this.#keepsHalf(a, b, false);
  }

  /** With `isWary`, flags and blanks do not count, since unrelated rows agree in those. */
  #keepsHalf(a: object, b: object, isWary: boolean): boolean {
    const [before, after]: Contents[] = [this.inspector.visible(a), this.inspector.visible(b)];
    let [kept, lost] = [0, 0];
    counterpartIndexes(before, after).forEach((place, index) => {
      const [value, other] = [before.values[index], after.values[place]];
      if (isEntryKey(before, index) || (isWary && (!value || value === true))) return;
      if (place >= 0 && (Object.is(value, other) || this.label(value) === this.label(other))) kept++;
      else lost++;
    });
    return kept >= lost && (kept > 0 || !isWary);
  }
}

/** Whether one has all the fields of the other, as a card has that gained `doneAt`. */
export function oneExtendsOther(a: object, b: object): boolean {
  return Object.keys(a).every((key) => key in b) || Object.keys(b).every((key) => key in a);
}

function idOf(row: object): unknown {
  const { id } = row as Fields;
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

/** An immutable state may hold what cannot be looked into. That is then like nothing else. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
