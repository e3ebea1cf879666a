/** The indexes of a longest run of `matches` that ascends, passing over each -1: the rows that did not move. */
export function longestAscending(matches: number[]): number[] {
  // For each length, the index where the run of that length with the lowest end stops.
  const ends: number[] = [];
  const previous = new Int32Array(matches.length);
  matches.forEach((match, index) => {
    if (match < 0) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (matches[ends[middle]] < match) low = middle + 1;
      else high = middle;
    }
    if (low) previous[index] = ends[low - 1];
    ends[low] = index;
  });
  for (let length = ends.length - 1; length > 0; length--) ends[length - 1] = previous[ends[length]];
  return ends;
}
