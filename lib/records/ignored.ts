// Keeps ignored values as they are now while everything around them goes back in time.
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  entriesOf,
  entryItems,
  isPlace,
  itemsOf,
  keyAt,
  propertiesOf,
  propertiesStart,
  refilled,
} from '../graph/contents.js';
import type { Contents } from '../graph/contents.js';
import { IGNORED, type Inspector } from '../graph/inspector.js';

/** Names a hidden place in a way that outlasts edits around it. */
export function lastingKey(contents: Contents, index: number): unknown {
  const isMember = contents.type.strategy.layout === 'members' && index < propertiesStart(contents);
  return isMember ? contents.values[index] : keyAt(contents, index);
}

export function indexesOfKeys(contents: Contents, keys: unknown[]): Set<number> {
  const wanted = new Set(keys);
  return new Set(
    [...contents.values.keys()].filter((index) => isPlace(contents, index) && wanted.has(lastingKey(contents, index))),
  );
}

/** `wanted`, with the ignored values of `donor`. Where that is out of the selector's reach, `ignoredKeys` say which they are. */
export function withIgnoredOf(
  donor: object,
  wanted: Contents,
  inspector: Inspector,
  ignoredKeys?: unknown[],
): Contents {
  const whole = inspector.whole(donor);
  return withIgnored(wanted, whole, inspector.hiddenIn(donor) ?? (ignoredKeys && indexesOfKeys(whole, ignoredKeys)));
}

/** `wanted`, which lacks its hidden places, with the values that `present` has at the indexes `hidden`. */
export function withIgnored(wanted: Contents, present: Contents, hidden: Set<number> | undefined): Contents {
  if (!hidden?.size && !wanted.values.includes(IGNORED)) return wanted;
  const start = propertiesStart(present);
  const indexes = [...(hidden ?? [])].sort((a, b) => a - b);
  const itemIndexes = indexes.filter((index) => index < start);
  const properties = insertMissing(
    propertiesOf(wanted),
    indexes
      .filter((index) => index >= start)
      .map((index) => [index - start, present.keys[index - start], present.values[index]]),
  );

  const { values, seedLength } = present;
  let items = itemsOf(wanted);
  if (hasKeyedItems(wanted.type.strategy)) {
    items = entryItems(
      insertMissing(
        entriesOf(wanted),
        itemIndexes.map((index) => [(index - seedLength) >> 1, values[index - 1], values[index]]),
      ),
    );
  } else if (wanted.type.strategy.layout === 'members') {
    items = [
      ...insertMissing(
        new Map(items.map((member) => [member, 0])),
        itemIndexes.map((index) => [index, values[index], 0]),
      ).keys(),
    ];
  } else {
    let next = 0;
    items = items.flatMap((item) =>
      item !== IGNORED ? [item] : next < itemIndexes.length ? [values[itemIndexes[next++]]] : [],
    );
    items = items.concat(itemIndexes.slice(next).map((index) => values[index]));
  }
  return refilled(wanted, items, properties);
}

/** Puts each entry that is missing as near to its position as can be. The positions ascend. */
export function insertMissing<K>(
  map: Map<K, unknown>,
  extras: [position: number, key: K, value: unknown][],
): Map<K, unknown> {
  const result = new Map<K, unknown>();
  const missing = extras.filter(([, key]) => !map.has(key)).reverse();
  const insertUpTo = (position: () => number): void => {
    while (missing.length && missing[missing.length - 1][0] <= position()) {
      const [, key, value] = missing.pop()!;
      result.set(key, value);
    }
  };
  for (const [key, value] of map) {
    insertUpTo(() => result.size);
    result.set(key, value);
  }
  insertUpTo(() => Infinity);
  return result;
}
