// A pair is an object of `before` that stays, with the object of `after` that it is to become.
// Changes are applied in place, forwards or inverted, so an object can be in one pair only, and one that
// both sides hold must not change at all. Elsewhere it is replaced instead of edited.
import { reach } from '../graph/reach.js';
import type { Judge } from './judge.js';
import type { Route } from './routes.js';

export interface Pair {
  before: object;
  after: object;
  route: Route;
}

export class Pairing {
  /** By each of their two objects. */
  readonly pairs = new Map<unknown, Pair>();
  /** Shared objects that were edited for one place, although another place wanted them as they are. */
  regrets?: Set<object>;
  #unpinnable?: Set<object>;

  /** `pinned` has the objects that must stay as they are, with all that they reach. */
  constructor(
    private readonly judge: Judge,
    private pinned?: Set<object>,
  ) {}

  isFree(object: object): boolean {
    return !this.pairs.has(object) && !this.pinned?.has(object);
  }

  add(pair: Pair): void {
    this.pairs.set(pair.before, pair).set(pair.after, pair);
  }

  /** Whether no edit will reach into these objects, which it then makes sure of. */
  pin(objects: object[]): boolean {
    const { inspector, classifier } = this.judge;
    let canPin = true;
    const unpaired: object[] = [];
    reach(objects, (object) => {
      const pair = this.pairs.get(object);
      if (pair && !classifier.equal(pair.before, pair.after)) (this.regrets ??= new Set()).add(object);
      if (this.#unpinnable?.has(object) || this.regrets?.has(object)) canPin = false;
      if (!canPin || !this.isFree(object) || inspector.types.of(object).opaque) return undefined;
      unpaired.push(object);
      return inspector.visible(object).values;
    });
    const verdicts = canPin ? (this.pinned ??= new Set()) : (this.#unpinnable ??= new Set());
    for (const object of unpaired) verdicts.add(object);
    return canPin;
  }
}
