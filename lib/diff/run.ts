import type { Change } from './change.js';
import type { Judge } from './judge.js';
import type { Pair, Pairing } from './pairing.js';
import type { Route } from './routes.js';

/** What the edits of one collection need of the run that they are part of. `Differ` explains the members. */
export interface DiffRun {
  readonly judge: Judge;
  readonly pairing: Pairing;
  readonly isQuick: boolean;
  /** Whether a Set gets the order of its later version, although the order does not count. */
  readonly restoresOrder: boolean;
  /** The routes of the Sets that are left in another order. */
  readonly reordered: Set<Route>;
  readonly edits: readonly unknown[];
  emit(op: Change['op'], pair: Pair, key: unknown, fields: Partial<Change>, fromIndex?: number): void;
  verdict(parent: Pair, key: unknown, before: unknown, after: unknown): boolean | undefined;
  surelyEqual(parent: Pair, key: unknown, before: unknown, after: unknown): boolean;
  compareAt(parent: Pair, key: unknown, before: unknown, after: unknown): void;
  canBecome(parent: Pair, key: unknown, finalKey: unknown, before: unknown, after: unknown): boolean;
}
