// An edit that the `equals` option calls no change, such as null to '', is not saved and cannot clash.
import { hasKeyedItems } from '../strategies/strategy.js';
import { entriesOf, entryItems, itemsOf, propertiesOf, refilled, STATE, type Contents } from '../graph/contents.js';
import { ABSENT, valueIn } from '../graph/slots.js';

/** Gives `edited` with the value of `base` wherever the two count as equal. Either value may be ABSENT. */
export function withoutEqualEdits(
  base: Contents,
  edited: Contents,
  isEqual: (key: unknown, was: unknown, value: unknown) => boolean,
): Contents {
  const settle = (key: unknown, was: unknown, value: unknown): unknown =>
    !Object.is(was, value) && key !== STATE && isEqual(key, was, value) ? was : value;
  const settleTable = <K>(before: Map<K, unknown>, after: Map<K, unknown>): Map<K, unknown> => {
    for (const key of new Set([...after.keys(), ...before.keys()])) {
      const settled = settle(key, valueIn(before, key), valueIn(after, key));
      if (settled === ABSENT) after.delete(key);
      else after.set(key, settled);
    }
    return after;
  };

  const { strategy } = edited.type;
  const baseItems = itemsOf(base);
  let items = itemsOf(edited);
  if (hasKeyedItems(strategy)) items = entryItems(settleTable(entriesOf(base), entriesOf(edited)));
  else if (strategy.layout === 'list' && items.length === baseItems.length)
    items = items.map((item, index) => settle(index, baseItems[index], item));
  return refilled(edited, items, settleTable(propertiesOf(base), propertiesOf(edited)));
}
