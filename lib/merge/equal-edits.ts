// An edit that the `equals` option calls no change, such as null to '', is not saved and cannot clash.
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  entriesOf,
  entryItems,
  itemsOf,
  NO_KEY,
  propertiesOf,
  refilled,
  STATE,
  type Contents,
} from '../graph/contents.js';
import { ABSENT, valueIn } from '../merge/lists.js';
import { differAt } from './places.js';
import type { Side } from './side.js';
import { Incoming } from './write-side.js';

/** `now` is the contents of the side's `object` in the baseline's terms. Gives it with the base's value wherever that is equal. */
export function withoutEqualEdits(now: Contents, base: Contents, object: object, side: Side): Contents {
  const { baseline, settings, past } = side.scan;
  if (!side.isPresent(object)) return now;
  const path: unknown[] = [];
  for (const [holder, key] of side.routeTo(object)) {
    if (key !== NO_KEY) path.push(key);
    const entry = side.entryOf(holder);
    if (entry && settings.equals!(past.of(entry), holder, path) === true) return base;
  }

  const settle = (key: unknown, was: unknown, value: unknown): unknown => {
    if (Object.is(was, value) || key === STATE) return value;
    const [old, entry] = [baseline.entryOf(was), baseline.entryOf(value)];
    // Putting one recorded object in the place of another is an edit, however alike they are.
    if (old && entry) return value;
    const before = old ? past.of(old) : was;
    const after = entry ? side.objectOf(entry) : value instanceof Incoming ? value.source : value;
    return differAt([...path, key], { before, after }, settings) ? value : was;
  };
  const settleTable = <K>(before: Map<K, unknown>, after: Map<K, unknown>): Map<K, unknown> => {
    for (const key of new Set([...after.keys(), ...before.keys()])) {
      const [was, value] = [before, after].map((table) => valueIn(table, key));
      const settled = settle(key, was, value);
      if (settled === ABSENT) after.delete(key);
      else after.set(key, settled);
    }
    return after;
  };

  const { strategy } = now.type;
  const baseItems = itemsOf(base);
  let items = itemsOf(now);
  if (hasKeyedItems(strategy)) items = entryItems(settleTable(entriesOf(base), entriesOf(now)));
  else if (strategy.layout === 'list' && items.length === baseItems.length)
    items = items.map((item, index) => settle(index, baseItems[index], item));
  return refilled(now, items, settleTable(propertiesOf(base), propertiesOf(now)));
}
