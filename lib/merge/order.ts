// The order of a merged list of distinct items. Those that neither side moved are the frame. Every other item
// goes between the same two of them as on the side that put it there.

/** An item of the result, with its index in each of the three lists that has it. */
export interface Placed {
  base?: number;
  winner?: number;
  loser?: number;
  /** The side that says where it goes. Missing for the frame. */
  side?: 'winner' | 'loser';
}

/** Where no list says which of two items comes first, they stay as they are given. */
export function mergeOrder<T extends Placed>(items: T[]): T[] {
  const ranks = new Map(items.map((item, rank) => [item, rank]));
  const [winners, losers] = (['winner', 'loser'] as const).map((side) =>
    items.filter((item) => (item.side ?? side) === side).sort((a, b) => a[side]! - b[side]!),
  );
  // For each of the winner's items, the lowest index that the loser has for it or for those after it, up to the next of the frame.
  const lowest = winners.map(() => Infinity);
  for (let index = winners.length; index--;)
    if (winners[index].side) lowest[index] = Math.min(winners[index].loser ?? Infinity, lowest[index + 1] ?? Infinity);

  const ordered: T[] = [];
  for (let [winnerNext, loserNext] = [0, 0]; ordered.length < items.length;) {
    const [winnersItem, losersItem] = [winners[winnerNext], losers[loserNext]];
    let next = winnersItem?.side ? winnersItem : losersItem;
    if (winnersItem?.side && losersItem?.side) {
      // The loser's item may not overtake one that both sides have before it.
      const isHeldBack = winnersItem.winner! < (losersItem.winner ?? -1) && lowest[winnerNext] < losersItem.loser!;
      if (!isHeldBack && !(precedes(winnersItem, losersItem) ?? ranks.get(winnersItem)! < ranks.get(losersItem)!))
        next = losersItem;
    }
    ordered.push(next);
    if (next === winnersItem) winnerNext++;
    if (next === losersItem) loserNext++;
  }
  return ordered;
}

/** The three-way merge of one fact: whether `a` comes before `b`. */
function precedes(a: Placed, b: Placed): boolean | undefined {
  const [was, won, lost] = (['base', 'winner', 'loser'] as const).map((list) =>
    a[list] === undefined || b[list] === undefined ? undefined : a[list] < b[list],
  );
  return won === was ? (lost ?? won) : (won ?? lost);
}
