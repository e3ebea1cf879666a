// Moves a patch of a state that is edited in place past remote changes. Each object that the patch changes is merged
// on its own, wherever it is now. Nothing is written here: the result is a plan of what the records are to hold.
import { entryOf, isObject } from '../../support/objects.js';
import { compact, OMITTED, type Contents } from '../../graph/contents.js';
import { reach } from '../../graph/reach.js';
import { mapObjects } from '../../copy/copy-with-edits.js';
import type { CompareSettings } from '../../equal/options.js';
import { matchContents } from '../../rows/match-rows.js';
import { Computed } from '../../records/computed.js';
import { mergeVersions } from '../immutable/rebase.js';
import { Moves } from '../moves.js';
import { ROW, rowsOf, slotOf, wasRelocated, type Marks } from '../remote/marks.js';
import { elementSizeOf, mergeLevel, type Child } from '../remote/merge-level.js';
import { areAlike, nameAcrossLists } from '../remote/trace.js';
import { Graphs, type Rebasing } from './graphs.js';

/** For each object that has to change, its new contents. */
export function rebaseRecords(rebasing: Rebasing): Map<object, Contents> {
  const graphs = new Graphs(rebasing);
  const moves = new Moves(graphs);
  for (;;) {
    const { plan, heirs } = new Planner(rebasing, moves).run();
    if (moves.leaveBroken(graphs.state(), graphs.state(plan))) continue;
    heirs.forEach((heir, object) => rebasing.succession.join(object, heir));
    return plan;
  }
}

/** What has to stay is only known once everything is merged, so the merge is repeated until nothing new turns up. */
class Planner {
  #plan = new Map<object, Contents>();
  /** Objects that the patch would bring back, with those that replaced them and have remote changes, and so stay. */
  #heirs = new Map<object, object>();
  /** Objects that would leave the state, and those of them that would take a remote change along. */
  readonly #leaving = new Set<object>();
  #kept = new Set<object>();
  #twins: [base: object, target: object][] = [];
  /** Rows inside what is kept. The patch may not put them elsewhere too. */
  readonly #pinned = new Set<object>();
  /** The marks of the objects that the patch changes or replaces. */
  readonly #touched = new Set<Marks>();

  constructor(
    private readonly rebasing: Rebasing,
    private readonly moves: Moves,
  ) {}

  run(): { plan: Map<object, Contents>; heirs: Map<object, object> } {
    for (const object of this.rebasing.objects) this.#touch(object);
    let known = this.#findings;
    this.#mergeAll();
    this.#findKept();
    this.#twins = this.#findTwins();
    if (this.#twins.length) {
      // A row that only moves keeps none of its holders.
      this.#kept.clear();
      this.#mergeAll();
      this.#findKept();
    }
    while (known !== (known = this.#findings)) this.#mergeAll();
    return { plan: this.#plan, heirs: this.#heirs };
  }

  #mergeAll(): void {
    const { objects, succession } = this.rebasing;
    this.#plan = new Map();
    this.#heirs = new Map(this.#twins.map(([base, target]) => [target, succession.current(base)]));
    const waiting = objects.map((object): [object, object] => [object, object]).concat(this.#twins);
    for (const [base, target] of waiting) this.#merge(base, target, waiting);
    this.#updateIncoming();
  }

  /** The patch may replace a row by another object with its key in another list. These are such rows with newer marks. */
  #findTwins(): [base: object, target: object][] {
    const { tracker, succession, settings, since, outgoing, incoming, baseOf, targetOf } = this.rebasing;
    const objectsAmong = (values: unknown[], contentsOf: (object: object) => Contents | undefined): object[] =>
      [...reach(values, (object) => contentsOf(object)?.values)].filter((object) => !!contentsOf(object));
    const contentsIfOut = (object: object): Contents | undefined =>
      this.#recorded(object) && !tracker.wasMet(succession.current(object)) ? targetOf(object) : undefined;
    const nameOf = (row: object): string | undefined => nameAcrossLists(row, settings);
    const arriving = new Map(settings.keyOf && objectsAmong(incoming, contentsIfOut).map((row) => [nameOf(row), row]));
    arriving.delete(undefined);
    if (!arriving.size) return [];
    return objectsAmong(outgoing, (object) => this.#recorded(object) && baseOf(object)).flatMap((base) => {
      const row = succession.current(base);
      const isRelocated = [...(succession.marksOf(row)?.lists?.values() ?? [])].some((time) => time > since);
      const target = this.#kept.has(row) || isRelocated ? arriving.get(nameOf(base)) : undefined;
      return target && target !== base && areAlike(base, target, settings) ? [[base, target] as [object, object]] : [];
    });
  }

  get #findings(): number {
    return this.#kept.size + this.#pinned.size + this.#touched.size;
  }

  #touch(object: object): void {
    const marks = this.rebasing.succession.marksOf(object);
    if (marks) this.#touched.add(marks);
  }

  #current(object: object): object {
    const current = this.rebasing.succession.current(object);
    return this.#heirs.get(current) ?? current;
  }

  #recorded(object: object): Contents | undefined {
    return this.rebasing.tracker.recordOf(object)?.contents;
  }

  #isRelocated(row: object): boolean {
    return wasRelocated(this.rebasing.succession.marksOf(row), this.#touched, this.rebasing.since);
  }

  #admits(row: object): boolean {
    return !this.#pinned.has(row) && !this.#isRelocated(row) && !this.moves.isLeft(row);
  }

  #merge(baseObject: object, targetObject: object, waiting: [object, object][]): void {
    const { tracker, succession, settings, since, baseOf, targetOf } = this.rebasing;
    const object = succession.current(baseObject);
    const originals = new Map<object, object>();
    const wanted = this.moves.withoutLeft(targetObject, baseOf(baseObject), targetOf(targetObject));
    const [target, base] = [wanted, baseOf(baseObject)].map((contents) =>
      mapObjects(contents, (value) => {
        const current = this.#current(value);
        if (current !== value) originals.set(current, value);
        return current;
      }),
    );
    const present = this.#recorded(object)!;
    const { keyOf, types } = settings;
    const isOut = (value: object): boolean => !!this.#recorded(value) && !tracker.wasMet(value);

    const resolve = ({ base: old, target: wanted, present: now }: Required<Child>): unknown => {
      if (wanted === old) return now;
      if (now instanceof Computed)
        return now === old ? wanted : mergeComputed([old, wanted, now] as Computed[], settings);
      this.#touch(now);
      if (!this.#kept.has(now)) return wanted;
      if (!this.#heirs.has(wanted)) waiting.push([originals.get(old) ?? old, originals.get(wanted) ?? wanted]);
      this.#heirs.set(wanted, now);
      return now;
    };
    const merged = mergeLevel(base, target, present, {
      settings,
      marks: succession.marksOf(object),
      marksOfRow: (row) => succession.marksOf(row),
      since,
      elementSize: elementSizeOf(object),
      targetMatches: matchContents(base, target, { keyOf, types }),
      presentMatches: matchContents(base, present, { mayPair: () => false }),
      isVersion: (old, value, side) =>
        old instanceof Computed
          ? value instanceof Computed
          : side === 'target' && isOut(value) && areAlike(old, value, settings),
      keeps: ({ present: value, slot }) => this.#keeps(value!, slot),
      admits: (row) => this.#admits(row),
      onLost: (child) => this.#isRelocated(child.base),
      resolve: (child) => resolve(child as Required<Child>),
    });
    this.#plan.set(object, merged);
  }

  #keeps(root: object, slot: unknown): boolean {
    if (!this.#kept.has(root)) return this.moves.isLeft(root, slot) || (slot === ROW && this.#isRelocated(root));
    reach([root], (object) => {
      const contents = this.#leaving.has(object) ? this.#recorded(object) : undefined;
      for (const row of rowsOf(contents)) this.#pinned.add(row);
      return contents?.values;
    });
    return true;
  }

  /** What comes back may point at objects that have been replaced since, such as its parent. */
  #updateIncoming(): void {
    const { tracker, incoming, targetOf } = this.rebasing;
    const current = (value: object): object => this.#current(value);
    const starts = incoming.concat([...this.#heirs.keys()].flatMap((object) => targetOf(object).values));
    reach(starts, (object) => {
      if (object instanceof Computed) return [...object.live];
      if (current(object) !== object) return [current(object)];
      const recorded = tracker.wasMet(object) ? undefined : (this.#plan.get(object) ?? this.#recorded(object));
      if (!recorded) return undefined;
      const mapped = mapObjects(recorded, current);
      const values = mapped.values.map((value, index) =>
        isObject(value) && slotOf(mapped, index) === ROW && !this.#admits(value) ? OMITTED : value,
      );
      const contents = values.includes(OMITTED) ? compact({ ...mapped, values }) : mapped;
      if (contents !== recorded) this.#plan.set(object, contents);
      return contents.values;
    });
    if (this.#heirs.size)
      this.#plan.forEach((contents, object) => this.#plan.set(object, mapObjects(contents, current)));
  }

  /** The objects that the plan takes out of the state, and that have a newer mark or hold one that has. */
  #findKept(): void {
    const { tracker, succession, since } = this.rebasing;
    const inTwins = this.#twins.flatMap(([base]) => this.#recorded(succession.current(base))!.values);
    const outgoing = this.rebasing.outgoing
      .concat(inTwins)
      .filter(isObject)
      .map((object) => succession.current(object));
    const isMarked = (object: object): boolean =>
      (succession.marksOf(object)?.latest ?? 0) > since || this.moves.isLeft(object);
    const held = (object: object, contents = this.#recorded(object)): unknown[] | undefined =>
      object instanceof Computed ? [...object.live] : contents?.values;
    // Nearly always, this spares the walk of the whole state.
    if (![...reach(outgoing, (object) => held(object))].some(isMarked)) return;

    const staying = reach([tracker.holder], (object) => held(object, this.#plan.get(object)));
    this.#leaving.clear();
    const holders = new Map<object, object[]>();
    reach(outgoing, (object) => {
      if (staying.has(object)) return undefined;
      this.#leaving.add(object);
      for (const value of held(object) ?? []) if (isObject(value)) entryOf(holders, value, () => []).push(object);
      return held(object);
    });
    this.#kept = reach([...this.#leaving].filter(isMarked), (object) => holders.get(object));
  }
}

/** A computed value has no identity, so its versions are merged by content. */
function mergeComputed([base, target, present]: Computed[], settings: CompareSettings): Computed {
  const value = mergeVersions(base.value, target.value, present.value, settings);
  return new Computed(value, new Set([...target.live, ...present.live]));
}
