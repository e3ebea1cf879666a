import { longestAscending } from '../rows/ascending.js';

/**
 * The fewest moves that reorder a list, each as the index to take a row from and the index to put it at then.
 * `sources` has the present index of each row, in the wanted order.
 */
export function fewestMoves(sources: number[]): [from: number, to: number][] {
  if (sources.every((source, row) => source === row)) return [];
  const stays = new Set(longestAscending(sources));

  // Lay out one line of cells, with a cell for where each row is and one for where each moved row is to go.
  // An index is then the number of full cells before a cell, which a Fenwick tree counts.
  const rowsInPresentOrder = new Int32Array(sources.length);
  sources.forEach((source, row) => (rowsInPresentOrder[source] = row));
  const [fromCells, toCells] = [new Int32Array(sources.length), new Int32Array(sources.length)];
  let cells = 0;
  const addTargets = (first: number): void => {
    for (let row = first; row < sources.length && !stays.has(row); row++) toCells[row] = ++cells;
  };
  addTargets(0);
  for (const row of rowsInPresentOrder) {
    fromCells[row] = ++cells;
    if (stays.has(row)) addTargets(row + 1);
  }

  const tree = new Int32Array(cells + 1);
  /** Fills or empties a cell, and gives the number of full cells before it. */
  const change = (cell: number, by: number): number => {
    let count = 0;
    for (let at = cell; at <= cells; at += at & -at) tree[at] += by;
    for (let at = cell - 1; at; at -= at & -at) count += tree[at];
    return count;
  };
  for (const cell of fromCells) change(cell, 1);
  const moves: [number, number][] = [];
  for (let row = 0; row < sources.length; row++)
    if (!stays.has(row)) moves.push([change(fromCells[row], -1), change(toCells[row], 1)]);
  return moves;
}
