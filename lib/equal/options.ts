import type { Fields } from '../support/objects.js';
import { checkOptions, type Rules } from '../support/options.js';
import type { Path } from '../support/paths.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { readDefinitions, TYPES_RULE, type TypeOptions } from '../strategies/spec.js';
import { Inspector } from '../graph/inspector.js';
import { fullLookup } from '../graph/lookups.js';
import { placeFinderOf, SELECTOR_RULE, type PlaceFinder, type Selector } from '../graph/patterns.js';

/**
 * Types and contents count, primitives by Object.is. Key order, sharing and an error's stack do not.
 * @example
 * deepEqual({ id: 1, seen: 5 }, { id: 1, seen: 6 }, { ignore: ['seen'] }); // true
 */
export interface CompareOptions extends TypeOptions {
  /** Places that do not count. */
  ignore?: Selector;
  /** Whether the order of a Map or Set counts. Default false, and true for snapshots and drafts. */
  ordered?: boolean;
}

/**
 * Says which rows of two lists are the same row.
 * @example
 * const byId: KeyOptions = { key: 'id' };
 */
export interface KeyOptions {
  /** A property name, a name with dots such as 'meta.id', or a function. A row without a key, or with a repeated one, is matched as if there were no `key`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows are the user's to type
  key?: string | ((row: any) => unknown);
}

/**
 * Lets a program decide what is equal.
 * @example
 * const blanks: EqualityOptions = { equals: (a, b) => ((a ?? '') === (b ?? '') ? true : undefined) };
 */
export interface EqualityOptions {
  /** Decides a place, such as null against ''. Undefined leaves it to the usual rules. */
  equals?(a: unknown, b: unknown, path: Path): boolean | undefined;
}

export const TYPE_RULES: Rules = { types: TYPES_RULE };
export const COMPARE_RULES: Rules = { types: TYPES_RULE, ignore: SELECTOR_RULE, ordered: 'boolean' };
export const KEY_RULE = 'string or function';

/** A name with dots, such as 'meta.id', leads into the row, unless the row has a property of that very name. */
function keyReader(name: string): (row: object) => unknown {
  const path = name.includes('.') ? name.split('.') : undefined;
  return (row) =>
    (row as Fields)[name] ??
    path?.reduce((part: unknown, key) => (part as Fields | undefined)?.[key], row) ??
    undefined;
}

/** Options that have been checked. */
export class CompareSettings {
  readonly types: TypeLookup;
  readonly hidden?: PlaceFinder;
  readonly ordered: boolean;
  /** Gives undefined for a row without a key. */
  readonly keyOf?: (row: object) => unknown;
  readonly equals?: EqualityOptions['equals'];

  constructor(
    options: CompareOptions & KeyOptions & EqualityOptions,
    owner: string,
    rules = COMPARE_RULES,
    orderedByDefault = false,
  ) {
    checkOptions(options, rules, owner);
    const { key } = options;
    this.types = fullLookup(readDefinitions(options.types));
    this.hidden = placeFinderOf(options.ignore);
    this.ordered = options.ordered ?? orderedByDefault;
    this.equals = options.equals;
    if (key !== undefined) this.keyOf = typeof key === 'string' ? keyReader(key) : (row) => key(row) ?? undefined;
  }

  inspect(roots: unknown[], remembers?: boolean): Inspector {
    return new Inspector(this.types, roots, { hidden: this.hidden, remembers });
  }
}
