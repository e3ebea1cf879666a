// Three-way merge of one level of one object. Values count by identity.
//
//   base { a: 0, b: 0 }, winner { a: 1, b: 0 } and loser { a: 2, b: 2 } give { a: 1, b: 2 }, and a clash at `a`.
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

export function mergeLevel(base: Contents, winner: Contents, loser: Contents, rules: MergeRules = {}): Contents {
  const { strategy } = winner.type;
  const clash = (): void => rules.onClash?.(NO_KEY, winner, loser);
  // An array with holes has properties where another has items, so the two cannot be lined up.
  if (isSparse(base) !== isSparse(winner) || isSparse(winner) !== isSparse(loser)) {
    const isUnchanged = (side: Contents): boolean =>
      sameList(side.values, base.values) && sameList(side.keys, base.keys);
    if (isUnchanged(winner)) return loser;
    if (!isUnchanged(loser)) clash();
    return winner;
  }
  let items: unknown[];
  if (hasKeyedItems(strategy))
    items = entryItems(mergeKeyed(entriesOf(base), entriesOf(winner), entriesOf(loser), rules, rules.isPlaced));
  else {
    const [was, won, lost] = [base, winner, loser].map(itemsOf);
    if (strategy.layout) items = mergeLists(was, won, lost, strategy.layout === 'list', rules);
    else {
      // These items only mean something together.
      items = sameList(was, won) ? lost : won;
      if (!sameList(items, lost) && !sameList(was, lost)) clash();
    }
  }

  const properties = mergeKeyed(propertiesOf(base), propertiesOf(winner), propertiesOf(loser), rules);
  const state = properties.get(STATE);
  if (properties.delete(STATE)) properties.set(STATE, state);
  const bytes = sameBytes(winner.bytes, base.bytes)
    ? loser.bytes
    : mergeBytes(base.bytes!, winner.bytes!, loser.bytes!, rules.elementSize ?? 1, clash);
  const { type } = sameType(base.type, winner.type) ? loser : winner;
  return { ...refilled(sameList(seedOf(base), seedOf(winner)) ? loser : winner, items, properties), type, bytes };
}

function mergeKeyed<K>(
  base: Map<K, unknown>,
  winner: Map<K, unknown>,
  loser: Map<K, unknown>,
  { onClash }: MergeRules,
  isPlaced?: MergeRules['isPlaced'],
): Map<K, unknown> {
  const order = mergeLists([...base.keys()], [...winner.keys()], [...loser.keys()], false, { isPlaced }) as K[];
  const merged = new Map<K, unknown>();
  for (const key of new Set([...order, ...winner.keys(), ...base.keys()])) {
    const [was, won, lost] = [base, winner, loser].map((side) => valueIn(side, key));
    const value = Object.is(won, was) ? lost : won;
    if (!Object.is(value, lost) && !Object.is(was, lost)) onClash?.(key, won, lost);
    if (value !== ABSENT) merged.set(key, value);
  }
  return merged;
}

/** By whole elements: half of one number and half of another would be neither. */
function mergeBytes(
  base: Uint8Array,
  winner: Uint8Array,
  loser: Uint8Array,
  elementSize: number,
  clash: () => void,
): Uint8Array {
  if (base.length !== winner.length || base.length !== loser.length) {
    if (!sameBytes(base, loser) && !sameBytes(winner, loser)) clash();
    return winner;
  }
  const merged = new Uint8Array(loser);
  let clashes = false;
  for (let index = 0; index < winner.length;) {
    if (base[index] === winner[index]) index = firstDifference(base, winner, index);
    const start = index - (index % elementSize);
    let [loserChanged, differs] = [false, false];
    for (index = start; index < start + elementSize && index < winner.length; index++) {
      loserChanged ||= loser[index] !== base[index];
      differs ||= loser[index] !== winner[index];
      merged[index] = winner[index];
    }
    clashes ||= loserChanged && differs;
  }
  if (clashes) clash();
  return merged;
}
