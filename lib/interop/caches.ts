// Fields that a read fills in. They are shown as a new instance has them, so that a read makes no difference.
import type { Fields } from '../support/objects.js';
import type { Type } from '../strategies/type.js';

/** By a key that tells the class: luxon's DateTime and Locale, and a React element, whose owner is React's own state. */
const BLANK_CACHES: Record<string, Fields> = {
  isLuxonDateTime: { weekData: null, localWeekData: null },
  weekdaysCache: {
    weekdaysCache: { format: {}, standalone: {} },
    monthsCache: { format: {}, standalone: {} },
    meridiemCache: null,
    eraCache: {},
    fastNumbersCached: null,
  },
  $$typeof: { _owner: null },
};

export function blankCachesOf(object: object, { strategy }: Type): Fields | undefined {
  const sign = strategy.immutable && Object.keys(BLANK_CACHES).find((key) => key in object);
  return sign ? BLANK_CACHES[sign] : undefined;
}
