import { checkOptions, type Rules } from '../support/options.js';
import { TypeLookup } from '../strategies/lookup.js';
import { readDefinitions, type TypeOptions } from '../strategies/spec.js';
import { Inspector } from '../graph/inspector.js';
import { parseSelector, SELECTOR_RULE, type Picker, type Selector } from '../graph/patterns.js';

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

export const TYPE_RULES: Rules = { types: 'array' };
export const COMPARE_RULES: Rules = { types: 'array', ignore: SELECTOR_RULE, ordered: 'boolean' };

/** Options that have been checked. */
export class CompareSettings {
  readonly types: TypeLookup;
  readonly hidden?: Picker;
  readonly ordered: boolean;

  constructor(options: CompareOptions, owner: string, rules = COMPARE_RULES, orderedByDefault = false) {
    checkOptions(options, rules, owner);
    this.types = new TypeLookup(readDefinitions(options.types));
    this.hidden = parseSelector(options.ignore);
    this.ordered = options.ordered ?? orderedByDefault;
  }

  inspect(roots: unknown[], remembers?: boolean): Inspector {
    return new Inspector(this.types, roots, { hidden: this.hidden, remembers });
  }
}
