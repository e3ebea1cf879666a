// Levels are merged one by one, but a move has two ends, and a remote change may have overruled only one of them:
// the holder to go back to is gone, or now lies inside the object. Half a move would lose the object, repeat it or
// bring it back from the dead. So each merge is checked, and repeated with such moves left as they are.
import { entryOf, isObject } from '../support/objects.js';
import { compact, isEntryKey, OMITTED, type Contents } from '../graph/contents.js';
import { holdsBelow, holdsOnlyIn, isKeyed, valuesByKey, type Graph, type Hold } from './holds.js';
import { ROW, slotOf } from './remote/marks.js';

/** The two ends of a patch. */
export interface Ends {
  /** The objects that it changes, as they are at either end. */
  levels: [base: object, target: object][];
  base: Graph;
  target: Graph;
}

export interface State extends Graph {
  root: object;
}

type HoldsById = Map<unknown, Hold[]>;

export class Moves {
  /** The holds that the patch takes away and those that it makes, in the objects that it changes. */
  readonly departures: Hold[] = [];
  readonly arrivals: Hold[] = [];
  /** For each object that has both, also inside what comes and goes, its versions. */
  readonly #moved = new Map<unknown, [base: object, target: object]>();
  /** The objects that are left where they are, with the holds that they were to get. */
  readonly #left: HoldsById = new Map();
  /** Those that go from one list to another. Other references to them are no part of the move. */
  readonly #rows = new Set<unknown>();
  readonly #isLevel: (object: object) => boolean;

  constructor(private readonly ends: Ends) {
    const { levels, base, target } = ends;
    for (const [from, to] of levels) {
      const [was, wanted] = [base.contentsOf(from), target.contentsOf(to)];
      if (!was || !wanted || was === wanted) continue;
      for (const hold of holdsOnlyIn(from, was, wanted, base.idOf)) this.departures.push(hold);
      for (const hold of holdsOnlyIn(to, wanted, was, base.idOf)) this.arrivals.push(hold);
    }
    const versions = new Set(levels.flatMap(([from, to]) => (from === to ? [] : [from, to])));
    this.#isLevel = (object) => versions.has(object);
    if (!this.departures.length || !this.arrivals.length) return;
    const departing = this.#below(this.departures, base, () => true);
    for (const [id, [{ object }]] of this.#below(this.arrivals, target, (id) => !departing.has(id)))
      if (departing.has(id)) this.#moved.set(id, [departing.get(id)![0].object, object]);
  }

  get hasLeftAny(): boolean {
    return this.#left.size > 0;
  }

  /** Undefined unless the patch moves the object. */
  versionsOf(object: object): [base: object, target: object] | undefined {
    return this.#moved.get(this.ends.base.idOf(object));
  }

  /** Whether the object keeps its hold in such a slot, and gets no new one. */
  isLeft(object: object, slot: unknown = ROW): boolean {
    const id = this.hasLeftAny && this.ends.base.idOf(object);
    return this.#left.has(id) && (slot === ROW || !this.#rows.has(id));
  }

  /** Leaves the moves that the merge has made by half. False if there are none. */
  leaveBroken(present: State, merged: State): boolean {
    if (!this.#moved.size) return false;
    const { base, target } = this.ends;
    const before = survey(present);
    const isAbsent = (id: unknown): boolean => !before.has(id) && !this.#moved.has(id);
    // A step may edit a holder and then drop it. What that held last has left with it, and by no remote change.
    const returning = holdsBelow(this.arrivals, target, ({ object }) => !before.has(target.idOf(object)));
    const restored = new Set(returning.map(({ object }) => object).filter((one) => !before.has(target.idOf(one))));
    const departures = this.departures.filter(({ holder }) => !restored.has(holder));
    const departing = this.#below(departures, base, isAbsent);
    const arriving = this.#below(this.arrivals, target, isAbsent);
    const ids = [...arriving.keys()].filter((id) => this.#moved.has(id) && !this.#left.has(id));
    for (const id of ids) {
      const [from, to] = [rowsAmong(departing.get(id)), rowsAmong(arriving.get(id))];
      if (from.length === 1 && to.length === 1 && (from[0].isDirect || to[0].isDirect)) this.#rows.add(id);
    }
    // A row that only a pointer such as `selected` leads to has left its tree, and so has all inside it.
    const after = survey(merged, (id) => this.#rows.has(id) && rowsAmong(before.get(id)).length > 0);

    const isBroken = (id: unknown): boolean => {
      const [was, is, from = [], to = []] = [before, after, departing, arriving].map((holds) => holds.get(id));
      if (this.#rows.has(id)) return rowsAmong(was).length !== rowsAmong(is).length;
      if (!was) return !!is && from.length > 0 && to.some(({ slot, ownsSlot }) => slot === ROW || ownsSlot);
      // A pointer that is overwritten is a move only where nothing else holds the object.
      const isMove = ([hold, other]: Hold[]): boolean =>
        !other && !!hold?.isDirect && (hold.ownsSlot || was.length < 2);
      return !is || (isMove(from) && isMove(to) && is.length > was.length);
    };
    const broken = ids.filter(isBroken);
    // What goes into a lost object is found again once that stays.
    const lost = broken.filter((id) => !after.has(id)).map((id) => arriving.get(id)![0]);
    const inner = holdsBelow(lost, merged, () => true).slice(lost.length);
    const inside = new Set(inner.map(({ object }) => merged.idOf(object)));
    const outermost = broken.filter((id) => !inside.has(id));
    for (const id of outermost.length ? outermost : broken) this.#left.set(id, arriving.get(id)!);
    return broken.length > 0;
  }

  /** What the patch wants of a holder, without the keyed ends of the moves that are left. */
  withoutLeft(holder: object, base: Contents, target: Contents): Contents {
    if (!this.hasLeftAny) return target;
    const { idOf, contentsOf } = this.ends.target;
    const destinations = this.#left.get(idOf(holder)) ?? [];
    const isParent = (value: object): boolean =>
      destinations.some(({ holder: list }) => list === value || contentsOf(value)?.values.includes(list));
    const olds = valuesByKey(base);
    const values = target.values.map((value, index) => {
      const slot = slotOf(target, index);
      if (!isObject(value) || !isKeyed(slot) || isEntryKey(target, index)) return value;
      const old = olds.has(slot) ? olds.get(slot) : OMITTED;
      const isSame = isObject(old) && idOf(old) === idOf(value);
      return !isSame && (this.isLeft(value, slot) || isParent(value)) ? old : value;
    });
    return values.includes(OMITTED) ? compact({ ...target, values }) : { ...target, values };
  }

  #below(holds: Hold[], graph: Graph, enters: (id: unknown) => boolean): HoldsById {
    // The holds of a level are among the direct ones already.
    const isEntered = ({ object }: Hold): boolean => !this.#isLevel(object) && enters(graph.idOf(object));
    return byId(holdsBelow(holds, graph, isEntered), graph);
  }
}

/** All the holds of a state. An object that `needsList` counts only where a list holds it. */
export function survey(state: State, needsList?: (id: unknown) => boolean): HoldsById {
  const counts = ({ object, slot }: Hold): boolean => slot === ROW || !needsList?.(state.idOf(object));
  const { root } = state;
  return byId(holdsBelow([{ object: root, holder: root, slot: ROW }], state, counts).filter(counts), state);
}

function byId(holds: Hold[], { idOf }: Graph): HoldsById {
  const groups: HoldsById = new Map();
  for (const hold of holds) entryOf(groups, idOf(hold.object), () => []).push(hold);
  return groups;
}

function rowsAmong(holds: Hold[] = []): Hold[] {
  return holds.filter(({ slot }) => slot === ROW);
}
