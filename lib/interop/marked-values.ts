// Values that never change, known by their library's marks. They are shared, never recorded, and replaced whole.
// A copy of one is sound too, so deepCopy does without this file.
import type { Fields } from '../support/objects.js';
import { objectStrategy, valueStrategy } from '../strategies/plain.js';
import { hasMutators, usesProperty } from '../strategies/sources.js';
import type { Traits, Type } from '../strategies/type.js';
import { hasSign } from './kinds.js';

/** Luxon's values and their locales, bson's ids and decimals, and long.js. */
const MARKS =
  'isLuxonDateTime,isLuxonDuration,isLuxonInterval,weekdaysCache eraCache,_bsontype toHexString,_bsontype bytes,__isLong__';

function isUndescribed({ strategy, spec }: Type): boolean {
  return strategy === objectStrategy && !spec.read && !spec.create;
}

export function markedValueTraits(value: object, type: Type): Traits | undefined {
  // With its badMutable plugin, dayjs no longer clones.
  const isDayjs = '$isDayjsObject' in value && usesProperty((value as Fields).set, 'clone');
  return isUndescribed(type) && (isDayjs || hasSign(value, MARKS)) ? { strategy: valueStrategy } : undefined;
}

/**
 * decimal.js, big.js and their kin. Several constructors with different settings share one prototype, so an instance
 * may hold its own. Where that is the class in `types`, it goes without saying and the instance can be stored.
 */
export function decimalTraits(type: Type): Traits | undefined {
  const { prototype, owner } = type;
  if (!prototype || !isUndescribed(type) || !hasSign(prototype, 'toExponential plus') || hasMutators(prototype))
    return undefined;
  return {
    strategy: {
      immutable: true,
      create: () => (prototype.constructor === owner ? {} : { constructor: owner }),
      keys: (value) => Object.keys(value).filter((key) => key !== 'constructor' || value.constructor !== owner),
    },
  };
}
