// Decides which of the objects that a patch removes from an immutable state have to stay for a remote change's sake.
import { reach } from '../../graph/reach.js';
import { holdsIn } from '../holds.js';
import { survey, type State } from '../moves.js';
import { ROW, wasRelocated, type Marks } from '../remote/marks.js';
import type { Child } from '../remote/merge-level.js';
import type { Graphs } from './graphs.js';

/** What the merge that is under way has to do with the answers. */
export interface Merging {
  isMerged(present: object): boolean;
  /** Hears of the present version of an object that the patch takes from its key to another place. */
  onMoved(present: object, marks: Marks | undefined): void;
}

export class Retention {
  /** The marks of all that the patch changes. */
  readonly #touched: Set<Marks>;
  /** The rows that the patch takes to another list. */
  readonly #moved: Set<Marks>;
  /** The rows inside what has to stay. The patch may not put them elsewhere too. */
  readonly #pinned = new Set<Marks>();
  /** Objects that were let go since another holder has them, and those of them that it turned out not to keep. */
  readonly #released = new Set<object>();
  readonly #needed = new Set<object>();

  constructor(
    private readonly graphs: Graphs,
    private readonly since: number,
  ) {
    this.#touched = new Set(graphs.pairs.map(({ marks }) => marks));
    this.#moved = new Set(graphs.pairs.filter(({ hasMoved }) => hasMoved).map(({ marks }) => marks));
  }

  /** Grows with each finding that calls for another merge. */
  get findings(): number {
    return this.#pinned.size + this.#needed.size;
  }

  admits(row: object): boolean {
    const { lineage, moves } = this.graphs;
    const marks = lineage.rows.get(row);
    return !this.#pinned.has(marks!) && !wasRelocated(marks, this.#touched, this.since) && !moves.isLeft(row);
  }

  /** Whether removing the child would lose a remote change, or an object whose move is left. */
  keeps(child: Child, rootMarks: Marks | undefined, merging: Merging): boolean {
    const { graphs } = this;
    const { lineage, moves } = graphs;
    const { base, slot } = child;
    const root = child.present!;
    if (moves.isLeft(base, slot) || this.#pinned.has(rootMarks!)) return true;
    if (slot === ROW && wasRelocated(rootMarks, this.#touched, this.since)) return true;
    const isVersion = graphs.idOf(base) === graphs.idOf(root) || !lineage.rows.has(root);
    // An object that the state still has elsewhere was replaced in this place, and not edited.
    if (slot !== ROW && isVersion && moves.versionsOf(base) && !graphs.has('present', base))
      if (!graphs.has('base', root)) graphs.origins.set(root, base);

    const isReason = (object: object, marks: Marks | undefined, place: unknown): boolean | undefined => {
      if (moves.isLeft(object, place)) return true;
      if (this.#moved.has(marks!)) return false;
      const versions = moves.versionsOf(object);
      if (versions && (object !== root || isVersion) && (object === versions[0] || !graphs.has('present', versions[0])))
        return (merging.onMoved(object, marks), false);
      return undefined;
    };
    const isNeeded = (mayRelease: boolean): boolean => {
      const inside = new Map([[root, [rootMarks, slot] as const]]);
      let isMarked = false;
      for (const [object, [marks, place]] of inside) {
        const verdict = isReason(object, marks, place);
        isMarked ||= !!verdict;
        if (verdict !== undefined) continue;
        if (
          mayRelease &&
          (object !== root || isVersion) &&
          this.#release(object, object === root ? base : undefined, place)
        )
          continue;
        isMarked ||= !!marks && marks.latest > this.since;
        for (const hold of holdsIn(object, graphs.contentsOf(object))) {
          const inner = hold.slot === ROW ? lineage.rows.get(hold.object) : marks?.children?.get(hold.slot);
          if ((inner || moves.hasLeftAny) && !inside.has(hold.object)) inside.set(hold.object, [inner, hold.slot]);
        }
      }
      return isMarked;
    };
    // The first look nearly always spares the walk of the whole state.
    if (!isNeeded(false) || !isNeeded(true)) return false;
    reach([root], (object) => {
      const marks = lineage.rows.get(object);
      if (!marks || !this.#moved.has(marks))
        return merging.isMerged(object) ? undefined : graphs.contentsOf(object)?.values;
      this.#pinned.add(marks);
      return undefined;
    });
    return true;
  }

  /** Finds the objects that were let go, and that the merged state has lost. */
  checkReleased(merged: State): void {
    if (!this.#released.size) return;
    const held = survey(merged);
    for (const object of this.#released) if (!held.has(this.graphs.idOf(object))) this.#needed.add(object);
    this.#released.clear();
  }

  /** An edit of a shared object, such as a selected row, is no edit of the reference that the patch takes away. */
  #release(object: object, base: object | undefined, slot: unknown): boolean {
    const { graphs } = this;
    if (this.#needed.has(object)) return false;
    if (graphs.holdsOn(object, 'present').filter((hold) => hold.object === object).length < 2) return false;
    // A remote change has pointed the slot at another object.
    if (base && base !== object && graphs.has('base', object)) return false;
    const isNew = (base || slot === ROW) && !graphs.holdsOn(base ?? object, 'target').length;
    if (!isNew) this.#released.add(object);
    return !isNew;
  }
}
