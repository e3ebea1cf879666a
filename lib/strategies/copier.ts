// The part of a built-in's description that a plain copy needs. It goes straight from one object to the other,
// which takes half the time of a trip through the strategy's lists, and lets a bundle do without those.
import type { Constructor } from './strategy.js';

export interface Visitor {
  /** Gives the copy of a value that the present object holds under `key`. */
  visit<T>(value: T, key?: unknown): T;
}

export interface Copier<T = object> {
  /** A new instance of the built-in, with all that cannot lead back to `source`. It throws for one that it cannot copy. */
  make(source: T, base: Constructor<T>, walk: Visitor): T;
  /** Gives it the rest, but for its enumerable properties. True says that no string keys are left to copy. */
  fill?(source: T, copy: T, walk: Visitor): boolean | void;
  /** Own symbols are the host's bookkeeping, not data. */
  hostSymbols?: boolean;
}

/** One entry for each of the names, which are parted by spaces and have `suffix` left out. */
export function tableOf<T>(names: string, suffix: string, entry: T): Record<string, T> {
  return Object.fromEntries(names.split(' ').map((name) => [name + suffix, entry]));
}
