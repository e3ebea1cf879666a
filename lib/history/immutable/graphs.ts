// The three versions of an immutable state that a merge meets. Whatever reads a whole state is worked out on demand.
import type { Inspector } from '../../graph/inspector.js';
import { reach } from '../../graph/reach.js';
import { holdsBelow, type Graph, type Hold } from '../holds.js';
import { Moves, survey, type State } from '../moves.js';
import type { Pair } from '../remote/trace.js';
import type { Lineage } from './lineage.js';
import { contentsIn, differingObjects, StateInspector } from './states.js';

type Side = 'base' | 'target' | 'present';

export class Graphs implements Graph {
  readonly inspector: Inspector;
  readonly pairs: Pair[];
  readonly moves: Moves;
  /** Each state in a holder of its own. */
  readonly roots: Record<Side, object>;
  /** From a present object to its version in the base, where only its place tells that. */
  readonly origins = new Map<object, object>();
  readonly #surveys: Partial<Record<Side, Map<unknown, Hold[]>>> = {};

  constructor(
    base: unknown,
    target: unknown,
    present: unknown,
    readonly lineage: Lineage,
  ) {
    this.inspector = new StateInspector(lineage.settings.types, [present], { remembers: true });
    const pairs = (this.pairs = lineage.follow(base, target));
    this.roots = { base: pairs[0].before, target: pairs[0].after, present: { state: present } };
    this.moves = new Moves({ levels: pairs.map(({ before, after }) => [before, after]), base: this, target: this });
  }

  readonly contentsOf: Graph['contentsOf'] = (object) => contentsIn(this.inspector, object);

  readonly idOf: Graph['idOf'] = (object) => {
    const origin = this.origins.get(object) ?? object;
    return this.lineage.rows.get(origin) ?? origin;
  };

  state(side: Side): State {
    return { root: this.roots[side], contentsOf: this.contentsOf, idOf: this.idOf };
  }

  /** The holds on all versions of the object. */
  holdsOn(object: object, side: Side): Hold[] {
    return (this.#surveys[side] ??= survey(this.state(side))).get(this.idOf(object)) ?? [];
  }

  has(side: Side, object: object): boolean {
    return this.holdsOn(object, side).some((hold) => hold.object === object);
  }

  /** What the patch puts in may share objects with the base. These are the ones that have a newer version by now. */
  outdated(): [old: object, present: object][] {
    const { rows } = this.lineage;
    const levels = new Set(this.pairs.map(({ after }) => after));
    const known = holdsBelow(this.moves.arrivals, this, ({ object }) => !levels.has(object))
      .map(({ object }) => object)
      .filter((object) => rows.has(object) && !this.moves.versionsOf(object));
    if (!known.length) return [];
    const differing = differingObjects(this.roots.base, this.roots.present, this.inspector);
    const [olds, news] = [this.roots.base, this.roots.present].map((root) =>
      reach([root], (object) => (differing.has(object) ? this.contentsOf(object)?.values : undefined)),
    );
    const newest = new Map([...news].map((object) => [rows.get(object), object]));
    return known.flatMap((object) => {
      const version = olds.has(object) && newest.get(rows.get(object));
      return version && version !== object && !this.has('present', object) ? [[object, version] as const] : [];
    }) as [object, object][];
  }
}
