// Traces one side's list back to the base. From [a, b, c] to [c, a, x], `a` stayed, `c` moved, and `x` overwrote `b`.
import { align } from '../support/align.js';
import { addNew, entryOf, isObject } from '../support/objects.js';
import { longestAscending } from '../rows/ascending.js';

export interface Trace {
  /** For each item, its index in the base, or -1 if it is new. */
  origins: number[];
  /** For each item of the base, its index now, or -1 if it is gone. */
  places: number[];
  /** Indexes in the base. */
  moved: Set<number>;
}

/** Lining up prefers overwriting to shifting, and so can take an item that merely shifted for one that moved. */
export function fewestMoved(
  base: unknown[],
  side: unknown[],
  traced: Trace,
  isPlaced?: (item: unknown) => boolean,
): Set<number> {
  if (!traced.moved.size && !isPlaced) return traced.moved;
  const kept = traced.origins.map((origin, index) => (Object.is(base[origin], side[index]) ? origin : -1));
  const moved = new Set(kept);
  moved.delete(-1);
  const free = isPlaced ? kept.map((origin, index) => (isPlaced(side[index]) ? -1 : origin)) : kept;
  for (const index of longestAscending(free)) moved.delete(kept[index]);
  return moved;
}

export function isScalar(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'boolean' || value === null;
}

/** In a row of flags or a point, a position is the identity. Only distinct numbers can be seen to shift or to be reordered. */
export function staysInPlace(base: unknown[], side: unknown[]): boolean {
  if (repeatedIn(base).size || repeatedIn(side).size) return true;
  const values = new Set(base);
  return (
    !side.every((value) => values.has(value)) &&
    align(base, side).every(([a, aEnd, b, bEnd]) => a === b && aEnd === bEnd)
  );
}

export function inPlace(base: unknown[]): Trace {
  const indexes = [...base.keys()];
  return { origins: indexes, places: indexes, moved: new Set() };
}

export function trace(
  base: unknown[],
  side: unknown[],
  indexed: boolean,
  mayOverwrite: (item: unknown) => boolean,
): Trace {
  const origins = side.map(() => -1);
  const places = base.map(() => -1);
  const moved = new Set<number>();
  const link = (origin: number, place: number): void => {
    origins[place] = origin;
    places[origin] = place;
  };
  const gaps = align(base, side);
  let [origin, place] = [0, 0];
  for (const [baseStart, baseEnd, , sideEnd] of [...gaps, [base.length, 0, 0, 0]]) {
    while (origin < baseStart) link(origin++, place++);
    [origin, place] = [baseEnd, sideEnd];
  }

  const displaced = new Map<unknown, number[]>();
  for (let index = base.length; index--;) if (places[index] < 0) entryOf(displaced, base[index], () => []).push(index);
  // One of several equal primitives, as in a list of flags, has no identity that could move.
  const repeated = indexed ? [base, side].map(repeatedIn) : [];
  side.forEach((item, index) => {
    const canMove = origins[index] < 0 && (isObject(item) || !repeated.some((values) => values.has(item)));
    const from = canMove ? displaced.get(item)?.pop() : undefined;
    if (from === undefined || !Object.is(base[from], item)) return;
    link(from, index);
    moved.add(from);
  });

  for (const [baseStart, baseEnd, sideStart, sideEnd] of gaps) {
    for (origin = baseStart, place = sideStart; origin < baseEnd && place < sideEnd; origin++, place++) {
      if (places[origin] < 0 && origins[place] < 0 && mayOverwrite(side[place])) link(origin, place);
    }
  }
  return { origins, places, moved };
}

function repeatedIn(items: unknown[]): Set<unknown> {
  const seen = new Set<unknown>();
  return new Set(items.filter((item) => !isObject(item) && !addNew(seen, item)));
}
