// Moves a patch of an immutable state past remote changes. It goes down the three states together, only where the
// patch changed something, and merges one level at a time. Nothing is built until every level is known.
import { trim } from '../../support/align.js';
import { entryOf, isObject } from '../../support/objects.js';
import { type Contents } from '../../graph/contents.js';
import type { Inspector } from '../../graph/inspector.js';
import { reach } from '../../graph/reach.js';
import type { CompareSettings } from '../../equal/options.js';
import { mapObjects, rebuild } from '../rebuild.js';
import { Marks, ROW, slotOf, wasRelocated } from '../remote/marks.js';
import { elementSizeOf, mergeLevel } from '../remote/merge-level.js';
import { areAlike, type Pair } from '../remote/trace.js';
import { Lineage } from './lineage.js';
import { contentsIn, sameLevel, StateInspector } from './states.js';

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
  const pairs = lineage.follow(base, target);
  const pinned = new Set<Marks>();
  for (;;) {
    const { size } = pinned;
    const merger = new Merger(lineage, since, pairs, pinned, present);
    if (pinned.size === size) return merger.inspector.locating('undo', () => merger.build());
  }
}

/** The same for a value whose remote changes have left no marks yet. */
export function mergeVersions(base: unknown, target: unknown, present: unknown, settings: CompareSettings): unknown {
  const lineage = new Lineage(settings);
  lineage.follow(base, present, { time: 1, lastPatch: 0 });
  return rebaseState(base, target, present, lineage, 0);
}

class Merger {
  readonly inspector: Inspector;
  /** By the empty object that stands for each in the merged levels. */
  readonly #triples = new Map<object, Triple>();
  readonly #standIns = new Map<object, object[]>();
  readonly #root: object;
  /** The marks of all that the patch changes. */
  readonly #touched: Set<Marks>;
  /** The rows that the patch takes to another list. */
  readonly #moved: Set<Marks>;
  /** Rows that are not where the patch left them, or that it moves, as their versions in base and target. */
  readonly #strays: [base: object, target: object][];
  /** Where any of these occurs, anywhere in the result, it means its merged version. */
  readonly #aliases = new Map<object, object>();
  /** A move that a remote change has overruled can lie in a part that is otherwise untouched. */
  readonly #mayPrune: boolean;
  /** What goes into the result as one of the states has it, and may lead back to a level that is merged. */
  readonly #taken: object[] = [];

  /** `pinned` gathers the rows inside what has to stay. The patch may not put them elsewhere too. */
  constructor(
    private readonly lineage: Lineage,
    private readonly since: number,
    pairs: Pair[],
    private readonly pinned: Set<Marks>,
    present: unknown,
  ) {
    this.inspector = new StateInspector(lineage.settings.types, [present], { remembers: true });
    const moves = pairs.filter(({ hasMoved }) => hasMoved);
    this.#touched = new Set(pairs.map(({ marks }) => marks));
    this.#moved = new Set(moves.map(({ marks }) => marks));
    this.#strays = moves.map(({ before, after }) => [before, after]);
    this.#mayPrune = moves.every(({ after }) => this.#admits(after));
    this.#root = this.#standIn(pairs[0].before, pairs[0].after, { state: present }, lineage.root, 1);

    let presentRows: Map<unknown, object> | undefined;
    const waiting = this.#triples.values();
    for (let done = 0; done < this.#triples.size; done++) {
      this.#merge(waiting.next().value!);
      for (const [base, target] of done + 1 < this.#triples.size ? [] : this.#strays.splice(0)) {
        const marks = lineage.rows.get(base);
        const row = marks && (presentRows ??= this.#rowsByMarks(present)).get(marks);
        if (!row) continue;
        const merged = this.#resolve(base, target, row, marks, 1);
        this.#aliases.set(target, merged).set(row, merged);
      }
    }
  }

  build(): unknown {
    const { inspector } = this;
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
    const presentOf = (object: object): object => triples.get(object)?.present ?? object;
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
    const { rows } = this.lineage;
    for (const [object, copy] of copies) {
      const marks = rows.get(presentOf(object));
      if (marks) rows.set(copy as object, marks);
    }
    return (holder as { state: unknown }).state;
  }

  #admits(row: object): boolean {
    const marks = this.lineage.rows.get(row);
    return !this.pinned.has(marks!) && !wasRelocated(marks, this.#touched, this.since);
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
    const { inspector, lineage, since } = this;
    const { settings, rows } = lineage;
    const { marks } = triple;
    const [base, target, present] = [triple.base, triple.target, triple.present].map((one) =>
      contentsIn(inspector, one),
    );
    if (!base || !target || !present) return;
    const elementSize = Math.max(triple.elementSize, elementSizeOf(triple.present));
    const marksOf = (object: object, slot: unknown): Marks | undefined =>
      slot === ROW ? rows.get(object) : marks?.children?.get(slot);
    triple.merged = mergeLevel(base, target, present, {
      settings,
      marks,
      since,
      elementSize,
      targetMatches: lineage.match(base, target, inspector),
      presentMatches: lineage.match(base, present, inspector, true),
      isVersion: (a, b) => areAlike(a, b, settings),
      keeps: ({ present: object, slot }) => this.#keeps(object!, marksOf(object!, slot), slot),
      admits: (row) => this.#admits(row),
      resolve: (child) =>
        this.#resolve(child.base, child.target!, child.present!, marksOf(child.present!, child.slot), elementSize),
      onLost: ({ base: row, target: edited }) =>
        edited ? row !== edited && this.#strays.push([row, edited]) : this.#admits(row),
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

  /** Whether removing the object would lose a remote change. */
  #keeps(root: object, rootMarks: Marks | undefined, slot: unknown): boolean {
    if (!rootMarks) return false;
    if (this.pinned.has(rootMarks) || (slot === ROW && wasRelocated(rootMarks, this.#touched, this.since))) return true;
    const inside = new Map([[rootMarks, root]]);
    let isMarked = false;
    for (const [marks, object] of inside) {
      const contents = this.#moved.has(marks) ? undefined : contentsIn(this.inspector, object);
      if (!contents) continue;
      isMarked ||= marks.latest > this.since;
      contents.values.forEach((value, index) => {
        const place = isObject(value) && slotOf(contents, index);
        const child = place === ROW ? this.lineage.rows.get(value as object) : marks.children?.get(place);
        if (child && isObject(value)) inside.set(child, value);
      });
    }
    if (isMarked)
      reach([root], (object) => {
        const marks = this.lineage.rows.get(object);
        if (!marks || !this.#moved.has(marks))
          return this.#standIns.has(object) ? undefined : contentsIn(this.inspector, object)?.values;
        this.pinned.add(marks);
        return undefined;
      });
    return isMarked;
  }

  #rowsByMarks(state: unknown): Map<unknown, object> {
    const objects = reach([state], (object) => contentsIn(this.inspector, object)?.values);
    return new Map([...objects].map((object) => [this.lineage.rows.get(object), object]));
  }
}
