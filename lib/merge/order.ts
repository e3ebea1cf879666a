// The order of a merged list of distinct items. Those that neither side moved are the frame. Every other item
// goes between the same two of them as on the side that put it there.

/** An item of the result, with its index in each of the three lists that has it. */
export interface Placed {
  base?: number;
  mine?: number;
  theirs?: number;
  /** The side that says where it goes. Missing for the frame. */
  side?: 'mine' | 'theirs';
}

/** Where no list says which of two items comes first, they stay as they are given. */
export function mergeOrder<T extends Placed>(items: T[]): T[] {
  const ranks = new Map(items.map((item, rank) => [item, rank]));
  const [mine, theirs] = (['mine', 'theirs'] as const).map((side) =>
    items.filter((item) => (item.side ?? side) === side).sort((a, b) => a[side]! - b[side]!),
  );
  // For each of my items, the lowest index that they have for it or for those after it, up to the next of the frame.
  const lowest = mine.map(() => Infinity);
  for (let index = mine.length; index--;)
    if (mine[index].side) lowest[index] = Math.min(mine[index].theirs ?? Infinity, lowest[index + 1] ?? Infinity);

  const ordered: T[] = [];
  for (let [myNext, theirNext] = [0, 0]; ordered.length < items.length;) {
    const [my, their] = [mine[myNext], theirs[theirNext]];
    let next = my?.side ? my : their;
    if (my?.side && their?.side) {
      // Their item may not overtake one that both sides have before it.
      const isHeldBack = my.mine! < (their.mine ?? -1) && lowest[myNext] < their.theirs!;
      if (!isHeldBack && !(precedes(my, their) ?? ranks.get(my)! < ranks.get(their)!)) next = their;
    }
    ordered.push(next);
    if (next === my) myNext++;
    if (next === their) theirNext++;
  }
  return ordered;
}

/** The three-way merge of one fact: whether `a` comes before `b`. */
function precedes(a: Placed, b: Placed): boolean | undefined {
  const [was, my, their] = (['base', 'mine', 'theirs'] as const).map((list) =>
    a[list] === undefined || b[list] === undefined ? undefined : a[list] < b[list],
  );
  return my === was ? (their ?? my) : (my ?? their);
}
