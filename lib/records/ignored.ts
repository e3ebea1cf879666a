// Keeps ignored values as they are now while everything around them goes back in time.
import { isObject, sameList } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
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
import { Verbatim } from '../copy/engine.js';
import { copierInto } from '../copy/copier-into.js';
import { forEachCounterpart } from '../graph/counterparts.js';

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
function insertMissing<K>(map: Map<K, unknown>, extras: [position: number, key: K, value: unknown][]): Map<K, unknown> {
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

export interface Displaced {
  /** The object that stands in the place now. */
  present: object;
  holder: object | undefined;
}

/**
 * For each object of an earlier state, the object at its place now. One that is still in its holder,
 * as a row that has moved, stands for itself; the walk goes into it only with `entersSame`.
 */
export function findDisplaced(
  earlier: unknown,
  present: unknown,
  earlierContents: (object: object) => Contents | undefined,
  inspector: Inspector,
  entersSame: boolean,
): Map<object, Displaced> {
  const { types } = inspector;
  const found = new Map<object, Displaced>();
  const meet = (object: unknown, other: unknown, holder?: object): void => {
    if (!isObject(object) || !isObject(other) || found.has(object) || (object === other && !entersSame)) return;
    if (!types.of(other).opaque && sameType(types.of(object), types.of(other)))
      found.set(object, { present: other, holder });
  };
  meet(earlier, present);
  for (const [object, displaced] of found) {
    const then = earlierContents(object);
    if (!then) continue;
    const now = inspector.masked(displaced.present);
    const [heldThen, heldNow] = [new Set(then.values), new Set(now.values)];
    for (const value of heldThen) if (heldNow.has(value)) meet(value, value, object);
    forEachCounterpart(
      then,
      now,
      (mine, theirs) => heldNow.has(mine) || heldThen.has(theirs) || meet(mine, theirs, object),
    );
  }
  return found;
}

/** `earlier` with the ignored values of `present`. Changes neither: what has to differ is copied. Both are roots of the inspector. */
export function carryIgnored(earlier: unknown, present: unknown, inspector: Inspector): unknown {
  if (!inspector.hidesPlaces) return earlier;
  const displaced = findDisplaced(earlier, present, (object) => inspector.masked(object), inspector, false);
  const rewritten = new Map<object, Contents>();
  for (const [object, { present: other }] of displaced) {
    const whole = inspector.whole(object);
    const contents = withIgnored(inspector.visible(object), inspector.whole(other), inspector.hiddenIn(other));
    if (sameList(contents.values, whole.values) && sameList(contents.keys, whole.keys)) continue;
    rewritten.set(object, contents);
    for (
      let holder = displaced.get(object)!.holder;
      holder && !rewritten.has(holder);
      holder = displaced.get(holder)!.holder
    ) {
      rewritten.set(holder, inspector.whole(holder));
    }
  }
  if (!rewritten.size) return earlier;

  const copier = copierInto(inspector.types, new Map(), {
    contentsOf: (object) => ({ ...rewritten.get(object)! }),
    choose(_, contents) {
      contents.values = contents.values.map((value) => (rewritten.has(value as object) ? value : new Verbatim(value)));
    },
  });
  const copy = copier.copy(earlier);
  copier.finish();
  return copy;
}
