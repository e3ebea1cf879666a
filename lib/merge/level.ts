// Three-way merge of one level of one object: `base` became `mine` on one side and `theirs` on the other.
// Values count by identity. Where both sides changed the same place, `mine` wins.
import { firstDifference, sameBytes } from '../support/bytes.js';
import { sameList } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  entriesOf,
  entryItems,
  isSparse,
  itemsOf,
  NO_KEY,
  propertiesOf,
  refilled,
  seedOf,
  STATE,
  type Contents,
} from '../graph/contents.js';
import { ABSENT, valueIn } from '../graph/slots.js';
import { mergeLists, type MergeRules } from './lists.js';

export function mergeLevel(base: Contents, mine: Contents, theirs: Contents, rules: MergeRules = {}): Contents {
  const { strategy } = mine.type;
  const clash = (): void => rules.onClash?.(NO_KEY, mine, theirs);
  // An array with holes has properties where another has items, so the two cannot be lined up.
  if (isSparse(base) !== isSparse(mine) || isSparse(mine) !== isSparse(theirs)) {
    const isUnchanged = (side: Contents): boolean =>
      sameList(side.values, base.values) && sameList(side.keys, base.keys);
    if (isUnchanged(mine)) return theirs;
    if (!isUnchanged(theirs)) clash();
    return mine;
  }
  let items: unknown[];
  if (hasKeyedItems(strategy))
    items = entryItems(mergeKeyed(entriesOf(base), entriesOf(mine), entriesOf(theirs), rules, rules.isPlaced));
  else {
    const [was, my, their] = [base, mine, theirs].map(itemsOf);
    if (strategy.layout) items = mergeLists(was, my, their, strategy.layout === 'list', rules);
    else {
      // These items only mean something together.
      items = sameList(was, my) ? their : my;
      if (!sameList(items, their) && !sameList(was, their)) clash();
    }
  }

  const properties = mergeKeyed(propertiesOf(base), propertiesOf(mine), propertiesOf(theirs), rules);
  const state = properties.get(STATE);
  if (properties.delete(STATE)) properties.set(STATE, state);
  const bytes = sameBytes(mine.bytes, base.bytes)
    ? theirs.bytes
    : mergeBytes(base.bytes!, mine.bytes!, theirs.bytes!, rules.elementSize ?? 1, clash);
  const { type } = sameType(base.type, mine.type) ? theirs : mine;
  return { ...refilled(sameList(seedOf(base), seedOf(mine)) ? theirs : mine, items, properties), type, bytes };
}

function mergeKeyed<K>(
  base: Map<K, unknown>,
  mine: Map<K, unknown>,
  theirs: Map<K, unknown>,
  { onClash }: MergeRules,
  isPlaced?: MergeRules['isPlaced'],
): Map<K, unknown> {
  const order = mergeLists([...base.keys()], [...mine.keys()], [...theirs.keys()], false, { isPlaced }) as K[];
  const merged = new Map<K, unknown>();
  for (const key of new Set([...order, ...mine.keys(), ...base.keys()])) {
    const [was, my, their] = [base, mine, theirs].map((side) => valueIn(side, key));
    const value = Object.is(my, was) ? their : my;
    if (!Object.is(value, their) && !Object.is(was, their)) onClash?.(key, my, their);
    if (value !== ABSENT) merged.set(key, value);
  }
  return merged;
}

/** By whole elements: half of one number and half of another would be neither. */
function mergeBytes(
  base: Uint8Array,
  mine: Uint8Array,
  theirs: Uint8Array,
  elementSize: number,
  clash: () => void,
): Uint8Array {
  if (base.length !== mine.length || base.length !== theirs.length) {
    if (!sameBytes(base, theirs) && !sameBytes(mine, theirs)) clash();
    return mine;
  }
  const merged = new Uint8Array(theirs);
  let clashes = false;
  for (let index = 0; index < mine.length;) {
    if (base[index] === mine[index]) index = firstDifference(base, mine, index);
    const start = index - (index % elementSize);
    let [theyChanged, differs] = [false, false];
    for (index = start; index < start + elementSize && index < mine.length; index++) {
      theyChanged ||= theirs[index] !== base[index];
      differs ||= theirs[index] !== mine[index];
      merged[index] = mine[index];
    }
    clashes ||= theyChanged && differs;
  }
  if (clashes) clash();
  return merged;
}
