import { sameBytes } from '../support/bytes.js';
import { Refusal } from '../support/errors.js';
import { CORE_TABLE } from '../strategies/core-table.js';
import { sameType } from '../strategies/kind.js';
import { argumentsStrategy, valueStrategy } from '../strategies/plain.js';
import type { Family } from '../strategies/strategy.js';
import { temporalStrategy } from '../strategies/temporal.js';
import { openOrdinary, type Level } from '../graph/level.js';
import { countingPart } from '../equal/comparable.js';
import { PairWalk } from '../equal/pair-walk.js';
import { copyOrRefuse, refuseOptions } from './deep-copy.js';
import { liteLookup } from './lookup.js';
import { arePairsEqual } from './partition.js';

const DISGUISES: Family = {
  Arguments: argumentsStrategy,
  // The owner of an element is React's own state.
  'a React element': { ...valueStrategy, keys: (element) => Object.keys(element).filter((key) => key !== '_owner') },
};

const kindOf = /* @__PURE__ */ liteLookup((name) => {
  const strategy = CORE_TABLE[name] ?? (name.startsWith('Temporal.') ? temporalStrategy : DISGUISES[name]);
  return strategy && { strategy };
});

/** Undefined for a handle. */
function open(object: object): Level | undefined {
  const kind = kindOf(object);
  return kind.opaque ? undefined : countingPart(object, openOrdinary(object, kind));
}

class LiteComparer extends PairWalk {
  protected openBoth(a: object, b: object): [Level, Level] | undefined {
    const [x, y] = [open(a), open(b)];
    return x && y && sameType(x.type, y.type) && sameBytes(x.bytes, y.bytes) ? [x, y] : undefined;
  }

  protected areEqualInAnyOrder(pairs: object[]): boolean {
    return arePairsEqual(pairs, open);
  }
}

/**
 * Whether two values have the same types and contents. The order of keys does not count, nor that of a Map or Set.
 * @example
 * deepEqual(new Set([{ id: 1 }, { id: 2 }]), new Set([{ id: 2 }, { id: 1 }])); // => true
 */
export function deepEqual(a: unknown, b: unknown): boolean;
export function deepEqual(a: unknown, b: unknown, options?: unknown): boolean {
  refuseOptions(options);
  try {
    return new LiteComparer(false).equal(a, b);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // A comparison does not know where it is. A copy refuses the same objects, and does.
    for (const value of [a, b]) copyOrRefuse(value, 'compare');
    throw error.at('compare', []);
  }
}
