// Comparing states cannot show every remote change. If the user sets a flag and clears it, and a server then sets it,
// the state looks as the first step left it. So each remote change leaves marks where it wrote. A mark is the
// number of the change, and a patch knows the number that was current when it was made.

/** The marks of one entity, shared by all of its versions. Each member is made when it is first needed. */
export interface Marks {
  /** The last remote change to the object itself. */
  latest?: number;
  /** By property, entry or primitive member. */
  keys?: Map<unknown, number>;
  /** For the keys whose first mark was their addition, the time of that. */
  added?: Map<unknown, number>;
  /** By index, for overwritten primitives of a list. */
  cells?: Map<number, number>;
  /** By value, for primitives that were moved within a list. */
  moves?: Map<unknown, number>;
  /** By offset. */
  bytes?: Uint32Array;
  /** For a row: when it was last given its place in a list. */
  placed?: number;
  /** For a row: when it was added to each of these lists, or removed from it. */
  lists?: Map<Marks, number>;
  /** For a row: the latest of those times that has overruled a patch. */
  relocated?: number;
  /** In an immutable state, one object can stand in many places. So the marks of what is not a row go by place. */
  children?: Map<unknown, Marks>;
}

/** Counts the remote changes of one history. */
export interface Clock {
  /** The number of the latest. */
  time: number;
  /** The time when a patch was last made or moved. No patch knows of what was added after that. */
  lastPatch: number;
}

export function isNewer(mark: number | undefined, since: number): boolean {
  return (mark ?? 0) > since;
}

/**
 * Whether a remote change has put the row into one of the lists that a patch changes, or taken it out.
 * The row remembers a yes, which then holds for the patches beyond that one too, which know the row in other lists.
 */
export function noteIfRelocated(row: Marks | undefined, lists: Set<Marks | undefined>, since: number): boolean {
  if (!row?.lists) return false;
  for (const [list, time] of row.lists)
    if (time > since && lists.has(list)) row.relocated = Math.max(row.relocated ?? 0, time);
  return isNewer(row.relocated, since);
}
