// The versions of a state that is edited in place, as `Moves` looks at them.
import { isObject } from '../../support/objects.js';
import { ARRAY } from '../../strategies/lookup.js';
import type { Contents } from '../../graph/contents.js';
import { reach } from '../../graph/reach.js';
import { CompareSettings } from '../../equal/options.js';
import { Computed } from '../../records/computed.js';
import { Tracker } from '../../records/tracker.js';
import { holdsIn, isKeyed, valuesByKey, type Graph } from '../holds.js';
import type { Ends, State } from '../moves.js';
import { areAlike, nameAcrossLists } from '../remote/trace.js';
import { Succession } from './succession.js';

export interface Rebasing {
  tracker: Tracker;
  succession: Succession;
  settings: CompareSettings;
  /** The time of the patch. */
  since: number;
  /** The objects that it changes, and the values that it takes out of them and puts in. */
  objects: object[];
  outgoing: unknown[];
  incoming: unknown[];
  /** What an object held where the patch starts, and where it ends. */
  baseOf(object: object): Contents;
  targetOf(object: object): Contents;
}

export class Graphs implements Ends {
  readonly levels: Ends['levels'];
  readonly base: Graph;
  readonly target: Graph;
  /** The patch may move a row by putting in another object with its key. This leads from that to the row. */
  readonly #twins = new Map<object, object>();

  constructor(private readonly rebasing: Rebasing) {
    const { tracker, succession, settings, objects, outgoing, incoming, baseOf, targetOf } = rebasing;
    this.levels = objects.map((object) => [object, object]);
    this.base = this.#graph(baseOf);
    this.target = this.#graph(targetOf);
    if (!settings.keyOf) return;
    const isOut = (object: object): boolean => !tracker.wasMet(succession.current(object));
    const arriving = this.#byName(incoming, this.target, isOut);
    for (const [name, row] of arriving.size ? this.#byName(outgoing, this.base, () => true) : []) {
      const twin = arriving.get(name);
      if (!row || !twin || row === twin || !areAlike(row, twin, settings)) continue;
      this.#twins.set(succession.current(twin), succession.current(row));
      this.levels.push([row, twin]);
    }
    if (this.#twins.size) this.#pairByPlace(isOut);
  }

  /** Where the patch replaces whole parts by copies, the lists inside them are versions of each other. */
  #pairByPlace(isOut: (object: object) => boolean): void {
    const paired = new Set(this.levels.map(([, target]) => target));
    for (const [base, target] of this.levels) {
      const holds = holdsIn(target, this.target.contentsOf(target)).filter(({ slot }) => isKeyed(slot));
      const was = holds.length ? this.base.contentsOf(base) : undefined;
      const olds = was && valuesByKey(was);
      for (const { object, slot } of holds) {
        const old = olds?.get(slot);
        if (!isObject(old) || old === object || paired.has(object) || !isOut(object)) continue;
        if (!areAlike(old, object, this.rebasing.settings)) continue;
        paired.add(object);
        this.levels.push([old, object]);
      }
    }
  }

  /** The state that the records hold, or would hold after the plan. */
  state(plan?: Map<object, Contents>): State {
    const { tracker } = this.rebasing;
    return {
      root: tracker.holder,
      ...this.#graph((object) => plan?.get(object) ?? tracker.recordOf(object)!.contents),
    };
  }

  #graph(read: (object: object) => Contents): Graph {
    const { tracker, succession } = this.rebasing;
    return {
      contentsOf: (object) =>
        object instanceof Computed
          ? { type: ARRAY, values: [...object.live], seedLength: object.live.size, keys: [] }
          : tracker.recordOf(object) && read(object),
      idOf: (object) => this.#twins.get(succession.current(object)) ?? succession.current(object),
    };
  }

  /** A name that two objects have stands for neither. */
  #byName(roots: unknown[], graph: Graph, counts: (object: object) => boolean): Map<string, object | undefined> {
    const named = new Map<string, object | undefined>();
    reach(roots, (object) => {
      const contents = counts(object) ? graph.contentsOf(object) : undefined;
      const name = contents && !(object instanceof Computed) && nameAcrossLists(object, this.rebasing.settings);
      if (name) named.set(name, named.has(name) ? undefined : object);
      return contents?.values;
    });
    return named;
  }
}
