// Comparing states cannot show every remote change. If the user sets a flag and clears it, and a server then sets it,
// the state looks as the first step left it. So each remote change leaves marks where it wrote. A mark is the
// number of the change, and a patch knows the number that was current when it was made.
import { isObject } from '../../support/objects.js';
import { hasKeyedItems } from '../../strategies/strategy.js';
import { isEntryKey, NO_KEY, propertiesStart, type Contents } from '../../graph/contents.js';

/** The marks of one object, shared by all of its versions. */
export class Marks {
  /** The last remote change to the object itself. */
  latest = 0;
  /** By property, entry or primitive member. */
  declare keys?: Map<unknown, number>;
  /** By index, for overwritten primitives of a list. */
  declare cells?: Map<number, number>;
  /** By value, for primitives that were moved within a list. */
  declare moves?: Map<unknown, number>;
  /** For a row: when it was last given its place in a list. */
  declare placed?: number;
  /** By offset. */
  declare bytes?: Uint32Array;
  /** For a row: when it was added to each of these lists, or removed from it. */
  declare lists?: Map<Marks, number>;
  declare relocated?: number;
  /** In an immutable state, one object can stand in many places. So the marks of what is not a row go by place. */
  declare children?: Map<unknown, Marks>;
}

export function isNewer<K>(marks: Map<K, number> | undefined, key: K, since: number): boolean {
  return (marks?.get(key) ?? 0) > since;
}

/**
 * Whether a remote change has put the row into one of the lists that a patch changes, or taken it out.
 * The answer then holds for the patches beyond that one too, which know the row in other lists.
 */
export function wasRelocated(row: Marks | undefined, lists: Set<Marks>, since: number): boolean {
  if (!row?.lists) return false;
  for (const [list, time] of row.lists)
    if (time > since && lists.has(list)) row.relocated = Math.max(row.relocated ?? 0, time);
  return row.relocated! > since;
}

/** The slot of an element of a list or a member of a Set. */
export const ROW: unique symbol = /* @__PURE__ */ Symbol();

/** The objects among the elements of a list or the members of a Set. */
export function rowsOf(contents: Contents | undefined): object[] {
  return (
    contents?.values.filter((value, index): value is object => isObject(value) && slotOf(contents, index) === ROW) ?? []
  );
}

/** Names the slot of a value: a key, ROW, or NO_KEY for a seed and for items that only mean something together. */
export function slotOf(contents: Contents, index: number): unknown {
  const { strategy } = contents.type;
  const start = propertiesStart(contents);
  if (index >= start) return contents.keys[index - start];
  if (index < contents.seedLength || !strategy.layout) return NO_KEY;
  return hasKeyedItems(strategy) ? contents.values[isEntryKey(contents, index) ? index : index - 1] : ROW;
}
