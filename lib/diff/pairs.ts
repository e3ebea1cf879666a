// A pair is an object of `before` that stays, with the object of `after` that it is to become.
import { NO_KEY, STATE } from '../graph/contents.js';

export interface Pair {
  before: object;
  after: object;
  parent: Pair | undefined;
  /** Its key in the parent before any change, and after all of the parent's. */
  key: unknown;
  finalKey: unknown;
  /** Insertions (1) and removals (-1) among its items, each with the number of its change. */
  shifts?: [change: number, index: number, by: 1 | -1][];
  /** For hidden state: the keys that a path can name without saying that they are hidden. */
  plainKeys?: Set<unknown>;
}

/** The path of `key` in `pair` just before change number `time`; with NO_KEY, of the pair itself. */
export function pathAt(time: number, pair: Pair | undefined, key: unknown): unknown[] {
  const path = key === NO_KEY ? [] : [key];
  for (let step = pair; step?.parent; step = step.parent) {
    if (step.key !== STATE) path.push(keyAtTime(time, step));
    else if (!path.length || !step.plainKeys?.has(path[path.length - 1])) path.push(STATE);
  }
  return path.reverse();
}

function keyAtTime(time: number, { parent, key, finalKey }: Pair): unknown {
  const { shifts } = parent!;
  if (!shifts || typeof key !== 'number' || shifts[shifts.length - 1][0] < time) return finalKey;
  let index = key;
  for (const [change, at, by] of shifts) {
    if (change >= time) break;
    if (at <= index) index += by;
  }
  return index;
}
