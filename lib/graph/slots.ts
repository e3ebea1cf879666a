// A slot is where an object holds a value, named in a way that outlasts edits: a key, or just "a row".
import { isObject } from '../support/objects.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { isEntryKey, NO_KEY, propertiesStart, type Contents } from './contents.js';

/** The slot of an element of a list or a member of a Set. */
export const ROW: unique symbol = /* @__PURE__ */ Symbol();

/** A key, ROW, or NO_KEY for a seed and for items that only mean something together. */
export function slotOf(contents: Contents, index: number): unknown {
  const { strategy } = contents.type;
  const start = propertiesStart(contents);
  if (index >= start) return contents.keys[index - start];
  if (index < contents.seedLength || !strategy.layout) return NO_KEY;
  return hasKeyedItems(strategy) ? contents.values[isEntryKey(contents, index) ? index : index - 1] : ROW;
}

/** The objects among the elements of a list or the members of a Set. */
export function rowsOf(contents: Contents | undefined): object[] {
  const isRow = (value: unknown, index: number): value is object => isObject(value) && slotOf(contents!, index) === ROW;
  return contents?.values.filter(isRow) ?? [];
}

/** Stands for the value of a slot that one version lacks. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol();

export function valueIn<K>(table: Map<K, unknown>, key: K): unknown {
  return table.has(key) ? table.get(key) : ABSENT;
}
