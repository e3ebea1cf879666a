// Moves a patch of an immutable state past remote changes. It goes down the three states together, only where the
// patch changed something, and merges one level at a time. Nothing is built until every level is known.
import { trim } from '../../support/align.js';
import { entryOf, isObject } from '../../support/objects.js';
import { type Contents } from '../../graph/contents.js';
import { reach } from '../../graph/reach.js';
import type { CompareSettings } from '../../equal/options.js';
import type { State } from '../moves.js';
import { mapObjects, rebuild } from '../../copy/copy-with-edits.js';
import { Marks, ROW } from '../remote/marks.js';
import { elementSizeOf, mergeLevel } from '../remote/merge-level.js';
import { areAlike } from '../remote/trace.js';
import { Graphs } from './graphs.js';
import { Lineage } from './lineage.js';
import { Retention } from './retention.js';
import { contentsIn, sameLevel } from './states.js';

/** The three versions of one object. */
interface Triple {
  base: object;
  target: object;
  present: object;
  marks: Marks | undefined;
  elementSize: number;
  merged?: Contents;
}

/** What `present` becomes by the patch from `base` to `target`, which was made at the time `since`. */
export function rebaseState(
  base: unknown,
  target: unknown,
  present: unknown,
  lineage: Lineage,
  since: number,
): unknown {
  const graphs = new Graphs(base, target, present, lineage);
  const retention = new Retention(graphs, since);
  for (;;) {
    const { findings } = retention;
    const merger = new Merger(graphs, retention, since);
    const { merged } = merger;
    retention.checkReleased(merged);
    if (retention.findings === findings && !graphs.moves.leaveBroken(graphs.state('present'), merged))
      return graphs.inspector.locating('undo', () => merger.build());
  }
}

/** The same for a value whose remote changes have left no marks yet. */
export function mergeVersions(base: unknown, target: unknown, present: unknown, settings: CompareSettings): unknown {
  const lineage = new Lineage(settings);
  lineage.follow(base, present, { time: 1, lastPatch: 0 });
  return rebaseState(base, target, present, lineage, 0);
}

class Merger {
  /** By the empty object that stands for each in the merged levels. */
  readonly #triples = new Map<object, Triple>();
  readonly #standIns = new Map<object, object[]>();
  readonly #root: object;
  /** The marks of the objects that the patch takes from their keys, by their versions in the target. */
  readonly #carried = new Map<object, Marks | undefined>();
  /** Rows that are not where the patch left them, or that it moves, as their versions in base and target. */
  readonly #strays: [base: object, target: object][];
  /** Where any of these occurs, anywhere in the result, it means its merged version. */
  readonly #aliases = new Map<object, object>();
  /** A move that a remote change has overruled can lie in a part that is otherwise untouched. */
  readonly #mayPrune: boolean;
  /** What goes into the result as one of the states has it, and may lead back to a level that is merged. */
  readonly #taken: object[] = [];

  constructor(
    private readonly graphs: Graphs,
    private readonly retention: Retention,
    private readonly since: number,
  ) {
    const { lineage, pairs, roots } = graphs;
    const moves = pairs.filter(({ hasMoved }) => hasMoved);
    this.#strays = moves.map(({ before, after }) => [before, after]);
    this.#mayPrune = !graphs.moves.hasLeftAny && moves.every(({ after }) => retention.admits(after));
    this.#root = this.#standIn(roots.base, roots.target, roots.present, lineage.root, 1);

    let presentRows: Map<unknown, object> | undefined;
    const waiting = this.#triples.values();
    for (let done = 0; done < this.#triples.size; done++) {
      this.#merge(waiting.next().value!);
      for (const [base, target] of done + 1 < this.#triples.size ? [] : this.#strays.splice(0)) {
        const marks = lineage.rows.get(base);
        const row = marks && (presentRows ??= this.#rowsByMarks(roots.present)).get(marks);
        if (!row) continue;
        const merged = this.#resolve(base, target, row, marks, 1);
        this.#aliases.set(target, merged).set(row, merged);
      }
    }
    for (const [old, version] of graphs.outdated()) if (!this.#aliases.has(old)) this.#aliases.set(old, version);
  }

  /** The state that `build` would give. */
  get merged(): State {
    const { contentsOf, idOf } = this.graphs;
    const meant = (object: object): object => this.#aliases.get(object) ?? object;
    return {
      root: this.#root,
      contentsOf: (object) => {
        const contents = this.#triples.get(meant(object))?.merged ?? contentsOf(meant(object));
        return contents && mapObjects(contents, meant);
      },
      idOf: (object) => idOf(this.#presentOf(meant(object))),
    };
  }

  build(): unknown {
    const { inspector, lineage } = this.graphs;
    this.#carryMarks();
    const triples = this.#triples;
    // A row that comes back, or that a remote change added, may point at a version of its holder.
    const versions = new Map<object, object>();
    for (const [standIn, { target, present }] of triples) versions.set(target, standIn).set(present, standIn);
    let isCyclic = false;
    reach(this.#taken, (object) => {
      isCyclic ||= versions.has(object);
      return isCyclic ? undefined : contentsIn(inspector, object)?.values;
    });
    if (isCyclic) versions.forEach((standIn, version) => this.#aliases.set(version, standIn));

    const aliased = (contents: Contents): Contents =>
      mapObjects(contents, (value) => this.#aliases.get(value) ?? value);
    const presentOf = (object: object): object => this.#presentOf(object);
    const copies = new Map<object, unknown>();
    const holder = rebuild(this.#root, inspector.types, {
      read: (object) => {
        const contents = triples.get(object)?.merged ?? (this.#aliases.size && contentsIn(inspector, object));
        return contents ? aliased(contents) : undefined;
      },
      isEdited: (object, contents) =>
        !sameLevel(contents, inspector.whole(presentOf(object)), (value, old) => presentOf(value) === old),
      reuse: presentOf,
      copies,
    });
    const { rows } = lineage;
    for (const [object, copy] of copies) {
      const marks = rows.get(presentOf(object));
      if (marks) rows.set(copy as object, marks);
    }
    return (holder as { state: unknown }).state;
  }

  /** The marks of what is not a row go by place, so they have to go along with an object that moves. */
  #carryMarks(): void {
    if (!this.#carried.size) return;
    const { pairs, moves, lineage } = this.graphs;
    const holders = new Map(pairs.map(({ after, marks }) => [after, marks]));
    for (const { object, holder, slot } of moves.arrivals) {
      const marks = this.#carried.get(object);
      if (!marks || moves.isLeft(object)) continue;
      if (slot === ROW) lineage.rows.set(this.#presentOf(this.#aliases.get(object)!), marks);
      else (holders.get(holder)!.children ??= new Map()).set(slot, marks);
    }
  }

  #presentOf(object: object): object {
    return this.#triples.get(object)?.present ?? object;
  }

  #resolve(base: object, target: object, present: object, marks: Marks | undefined, elementSize: number): object {
    if (base === target) return present;
    if (base === present && this.#mayPrune && (marks?.latest ?? 0) <= this.since) return target;
    return this.#standIn(base, target, present, marks, elementSize);
  }

  #standIn(base: object, target: object, present: object, marks: Marks | undefined, elementSize: number): object {
    const known = entryOf(this.#standIns, present, () => []);
    const isSame = (triple: Triple): boolean => triple.base === base && triple.target === target;
    let standIn = known.find((other) => isSame(this.#triples.get(other)!));
    if (!standIn) {
      known.push((standIn = {}));
      this.#triples.set(standIn, { base, target, present, marks, elementSize });
    }
    return standIn;
  }

  #merge(triple: Triple): void {
    const { retention, since } = this;
    const { inspector, lineage, moves } = this.graphs;
    const { settings, rows } = lineage;
    const { marks } = triple;
    const [base, wanted, present] = [triple.base, triple.target, triple.present].map((one) =>
      contentsIn(inspector, one),
    );
    if (!base || !wanted || !present) return;
    const target = moves.withoutLeft(triple.target, base, wanted);
    const elementSize = Math.max(triple.elementSize, elementSizeOf(triple.present));
    const marksOf = (object: object, slot: unknown): Marks | undefined =>
      slot === ROW ? rows.get(object) : marks?.children?.get(slot);
    triple.merged = mergeLevel(base, target, present, {
      settings,
      marks,
      marksOfRow: (row) => rows.get(row),
      since,
      elementSize,
      targetMatches: lineage.match(base, target, inspector),
      presentMatches: lineage.match(base, present, inspector, true),
      isVersion: (a, b, side) => areAlike(a, b, settings) && !(side === 'target' && this.#isReplacement(a, b)),
      keeps: (child) =>
        retention.keeps(child, marksOf(child.present!, child.slot), {
          isMerged: (object) => this.#standIns.has(object),
          onMoved: (object, itsMarks) => this.#follow(object, itsMarks),
        }),
      admits: (row) => retention.admits(row),
      resolve: (child) =>
        this.#resolve(child.base, child.target!, child.present!, marksOf(child.present!, child.slot), elementSize),
      onLost: ({ base: row, target: edited }) =>
        edited ? row !== edited && this.#strays.push([row, edited]) : retention.admits(row),
    });
    const [start, , , end] = trim(
      base.values.length,
      triple.merged.values.length,
      (a, b) => base.values[a] === triple.merged!.values[b],
    );
    const old = new Set(base.values.slice(start, base.values.length - triple.merged.values.length + end));
    for (const value of triple.merged.values.slice(start, end))
      if (isObject(value) && !old.has(value)) this.#taken.push(value);
  }

  #follow(present: object, marks: Marks | undefined): void {
    const [base, target] = this.graphs.moves.versionsOf(present)!;
    const merged = this.#resolve(base, target, present, marks, 1);
    this.#aliases.set(target, merged).set(present, merged);
    this.#carried.set(target, marks);
  }

  /** An object that the patch moves or that the base has elsewhere takes the place of another, however alike they are. */
  #isReplacement(base: object, target: object): boolean {
    const { moves, lineage, idOf } = this.graphs;
    if (idOf(base) === idOf(target)) return false;
    if (moves.versionsOf(base) || moves.versionsOf(target)) return true;
    return lineage.rows.has(base) && this.graphs.has('base', target);
  }

  #rowsByMarks(state: unknown): Map<unknown, object> {
    const objects = reach([state], (object) => this.graphs.contentsOf(object)?.values);
    return new Map([...objects].map((object) => [this.graphs.lineage.rows.get(object), object]));
  }
}
