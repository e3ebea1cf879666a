import { entryOf } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { NO_KEY, STATE } from '../graph/contents.js';
import { isTemporary } from '../records/computed.js';
import { ScannedSide } from './side.js';

/** Notes clashes by object, since rows may yet move, and gives their paths once the draft has been written. */
export class ClashPlaces {
  readonly #keys = new Map<object, Set<unknown>>();

  constructor(private readonly mine: ScannedSide) {}

  add(object: object, key: unknown = NO_KEY): void {
    // Hidden state, and what a getter makes, can only be named whole.
    const route = this.mine.routeTo(object);
    const hidden = route.findIndex(([part, under], at) => at && (under === NO_KEY || isTemporary(part)));
    if (hidden > 0) [object, key] = [route[hidden - 1][0], route[hidden][1]];
    entryOf(this.#keys, object, () => new Set()).add(key === STATE ? NO_KEY : key);
  }

  /** A row that the draft lacks has no index in it, so its list is named. */
  addRemoved(holder: object, key: unknown): void {
    const { layout } = this.mine.contentsOf(holder).type.strategy;
    this.add(holder, typeof key === 'number' && layout !== 'entries' ? NO_KEY : key);
  }

  /** In the order of the draft, so that indexes ascend. `made` has the new object for each one that was renewed. */
  paths(made: Map<object, object>): Path[] {
    if (!this.#keys.size) return [];
    const now = new ScannedSide(this.mine.scan.again());
    const paths = [...this.#keys].flatMap(([object, keys]) => {
      const path = now.pathOf(made.get(object) ?? object);
      return [...keys].map((key) => (key === NO_KEY ? path : [...path, key]));
    });
    const ranks = new Map<unknown, number>();
    const rankOf = (key: unknown): number =>
      typeof key === 'number' ? key : entryOf(ranks, key, () => ranks.size + 0.5);
    const ranked = paths.map((path) => ({ path, order: path.map(rankOf) }));
    ranked.sort((a, b) => {
      const at = a.order.findIndex((rank, depth) => rank !== b.order[depth]);
      return at < 0 || at === b.order.length ? a.order.length - b.order.length : a.order[at] - b.order[at];
    });
    return ranked.map(({ path }) => path);
  }
}
