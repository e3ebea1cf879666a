// A route says where an object that stays is found. Its path depends on the time, which is the number
// of changes applied so far, because the lists on the way lose, move and gain rows.
import { NO_KEY, STATE } from '../graph/contents.js';
import type { Change } from './change.js';

/** A place in an object that stays. The root's place has no parent. */
export interface Slot {
  parent: Route | undefined;
  /** Its key before any change, and after all of the parent's. */
  key: unknown;
  finalKey: unknown;
}

export interface Route extends Slot {
  depth: number;
  /** Whether a path into the object means the same in its JSON. */
  isJson: boolean;
  /** The nearest route above this one whose key is an object, as a Map's can be. */
  keyedAbove: Route | undefined;
  /** The other places that hold the object. */
  aliases?: Slot[];
  shifts?: Shifts;
  /** For hidden state: the keys that a path can name without saying that they are hidden. */
  plainKeys?: Set<unknown>;
}

/** A list loses rows from the last to the first, then its rows move, then it gains rows from the first to the last. */
export interface Shifts {
  start: number;
  removed: number[];
  added: number[];
  addedTimes: number[];
}

/** Where a change applies. */
export interface Origin {
  time: number;
  route: Route | undefined;
  key: unknown;
}

/** The key of a hidden property of the changes whose path alone would mislead `toJsonPatch`. */
export const ORIGIN: unique symbol = /* @__PURE__ */ Symbol.for('truecopy.origin');

export function originOf(change: Change): Origin | undefined {
  return (change as { [ORIGIN]?: Origin })[ORIGIN];
}

export function setOrigin(change: Change, origin: Origin): void {
  Object.defineProperty(change, ORIGIN, { value: origin });
}

/** The path of `key` in the object at `route`; with NO_KEY, of the object itself. */
export function pathAt(time: number, route: Route | undefined, key: unknown): unknown[] {
  const path = key === NO_KEY ? [] : [key];
  for (let step = route; step?.parent; step = step.parent) {
    if (step.key !== STATE) path.push(keyAtTime(time, step));
    else if (!path.length || !step.plainKeys?.has(path[path.length - 1])) path.push(STATE);
  }
  return path.reverse();
}

/** Nothing asks for a time between two moves, since a move has no links. */
export function keyAtTime(time: number, { parent, key, finalKey }: Slot): unknown {
  const { shifts } = parent!;
  if (!shifts || typeof key !== 'number') return finalKey;
  const { start, removed, added, addedTimes } = shifts;
  if (time <= start + removed.length)
    return key - Math.max(0, time - start - countLeading(removed, (index) => index > key));
  const final = finalKey as number;
  const pending = countLeading(added, (index) => index < final) - countLeading(addedTimes, (at) => at < time);
  return final - Math.max(0, pending);
}

/** Binary search in a list where all that pass `test` come first. */
function countLeading(list: number[], test: (item: number) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(list[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Keeps one path, and changes only its end from one place to the next. A new path for each would be quadratic in a chain. */
export class PathCursor {
  readonly #path: unknown[] = [];
  /** By depth: the routes on the path, each with the length of its own path. */
  readonly #trail: [Route, number][] = [];

  /** The final path of `key` in the object at `route`, with hidden state unseen. Valid until the next call. */
  moveTo(route: Route | undefined, key: unknown): unknown[] {
    const [path, trail] = [this.#path, this.#trail];
    const missing: Route[] = [];
    let step = route;
    for (; step && trail[step.depth]?.[0] !== step; step = step.parent) missing.push(step);
    trail.length = step ? step.depth + 1 : 0;
    path.length = step ? trail[step.depth][1] : 0;
    for (const next of missing.reverse()) {
      if (next.parent && next.key !== STATE) path.push(next.finalKey);
      trail.push([next, path.length]);
    }
    if (route && key !== STATE) path.push(key);
    return path;
  }
}
