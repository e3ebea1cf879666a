// Deep three-way merge of immutable values. It goes down only where both sides differ from the base by
// reference, and merges each such level with `merge`. Nothing is built until all levels are known, because
// only then can it tell, in a cycle too, which of them come out as one side had them.
import { sameBytes } from '../support/bytes.js';
import { checkSize } from '../support/limits.js';
import { entryOf, isObject, sameList } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { sameType } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  entriesOf,
  entryItems,
  itemsOf,
  propertiesOf,
  refilled,
  seedOf,
  STATE,
  type Contents,
} from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { reachable } from '../graph/reach.js';
import { fillAll, shellOf } from '../graph/rebuild.js';
import { Classifier } from '../equal/classifier.js';
import { Comparer } from '../equal/comparer.js';
import type { CompareSettings } from '../equal/options.js';
import { merge } from './level.js';
import { matchRows, type Matches } from '../rows/match-rows.js';

/** So many rows of a list are told apart by comparing, which skips their shared parts. The rest are labelled. */
const COMPARED_ROWS = 8;

/** One object of the result: three versions to merge, or, without a base, an object that one side brings. */
class Level {
  /** Its values may be levels. */
  contents!: Contents;
  readonly holders: Level[] = [];
  result?: object;

  constructor(
    readonly base: object | undefined,
    readonly mine: object | undefined,
    readonly theirs: object | undefined,
    readonly parent?: Level,
    readonly key?: unknown,
  ) {}
}

type Side = 'mine' | 'theirs';

/**
 * `base` with the changes of both sides. Where they clash, `mine` wins: it also keeps a row that it has edited
 * and `theirs` has removed. An equal object in place of another is no change. No argument is written to.
 */
export function mergeValues<T>(base: T, mine: T, theirs: T, settings: CompareSettings): T {
  if (Object.is(base, mine)) return theirs;
  if (Object.is(base, theirs)) return mine;
  const inspector = new Inspector(settings.types, [base, mine, theirs], { remembers: true });
  return inspector.locating('merge', () => new ValueMerger(inspector, settings).run(base, mine, theirs)) as T;
}

class ValueMerger {
  /** By the object of `mine`. One that stands in several places may be merged differently in each. */
  readonly #merged = new Map<object, Level[]>();
  readonly #levels: Level[] = [];
  readonly #brought = new Map<object, Level>();
  /** Without the ignored places, which make no row an edited or another one. */
  readonly #counted: Inspector;
  readonly #classifier: Classifier;

  constructor(
    private readonly inspector: Inspector,
    private readonly settings: CompareSettings,
  ) {
    this.#counted = settings.hidden ? settings.inspect(inspector.roots, true) : inspector;
    this.#classifier = new Classifier(this.#counted, true, inspector.roots);
  }

  run(base: unknown, mine: unknown, theirs: unknown): unknown {
    const root = this.#decide(base, mine, theirs);
    if (!(root instanceof Level)) return root;
    for (const level of this.#levels) level.contents = this.#mergeLevel(level);
    const levels = this.#link(root);
    const [unlikeMine, unlikeTheirs] = [this.#unlike(levels, 'mine'), this.#unlike(levels, 'theirs')];
    for (const level of levels)
      level.result = !unlikeMine.has(level) ? level.mine : !unlikeTheirs.has(level) ? level.theirs : undefined;
    build(levels.filter((level) => !level.result).reverse());
    return root.result;
  }

  /** The value for a place that all three have. */
  #decide(base: unknown, mine: unknown, theirs: unknown, parent?: Level, key?: unknown): unknown {
    if (Object.is(base, mine)) return theirs;
    if (Object.is(base, theirs) || Object.is(mine, theirs)) return mine;
    if (this.settings.equals?.(base, mine, pathOf(parent, key))) return theirs;
    if (!this.#canMerge(base, mine) || !this.#canMerge(base, theirs))
      return this.#equal(base, mine) && !this.#equal(base, theirs) ? theirs : this.#bring(mine, 'mine');
    const known = entryOf(this.#merged, mine, () => []);
    let level = known.find((other) => other.base === base && other.theirs === theirs);
    if (!level) {
      known.push((level = new Level(base as object, mine, theirs, parent, key)));
      checkSize(this.#levels.push(level));
    }
    return level;
  }

  #canMerge(base: unknown, other: unknown): other is object {
    const { inspector } = this;
    if (!isObject(base) || !isObject(other) || !sameType(inspector.types.of(base), inspector.types.of(other)))
      return false;
    if (!inspector.isMutable(base) || !inspector.isMutable(other)) return false;
    const [a, b] = [inspector.whole(base), inspector.whole(other)];
    return a.bytes ? a.bytes.length === b.bytes!.length : !a.type.spec.build && sameList(seedOf(a), seedOf(b));
  }

  #equal(a: unknown, b: unknown): boolean {
    return new Comparer(this.#counted, true).equal(a, b);
  }

  /** A value that one side alone has may point back at an object that is being merged. */
  #bring(value: unknown, side: Side): unknown {
    if (!isObject(value) || this.inspector.types.of(value).opaque || !this.#canMerge(value, value)) return value;
    const [mine, theirs] = side === 'mine' ? [value] : [undefined, value];
    return entryOf(this.#brought, value, () => new Level(undefined, mine, theirs));
  }

  /** Puts one value into all three versions wherever they hold the same thing, so that `merge` can go by identity. */
  #mergeLevel(level: Level): Contents {
    const versions = [level.base!, level.mine!, level.theirs!].map((object) => this.inspector.whole(object));
    const { strategy } = versions[0].type;
    let items = versions.map(itemsOf);
    if (hasKeyedItems(strategy)) {
      const entries = versions.map(entriesOf);
      for (const side of [1, 2]) entries[side] = this.#withKeysOf(entries[0], entries[side]);
      items = this.#unifyKeyed(entries, level).map(entryItems);
    } else if (strategy.layout) this.#unifyRows(items, level);
    const properties = this.#unifyKeyed(versions.map(propertiesOf), level);
    const [base, mine, theirs] = versions.map((version, side) => refilled(version, items[side], properties[side]));
    // The rows are matched by now, so each is its own key.
    const elementSize = (level.mine as Uint8Array).BYTES_PER_ELEMENT;
    const merged = merge(base, mine, theirs, { keyOf: (row) => row, contentOf: (item) => item, elementSize });
    return { ...merged, bytes: merged.bytes ?? theirs.bytes };
  }

  #unifyKeyed<K>(versions: Map<K, unknown>[], level: Level): Map<K, unknown>[] {
    const [base, mine, theirs] = versions;
    for (const [key, value] of theirs) if (!base.has(key)) theirs.set(key, this.#bring(value, 'theirs'));
    for (const [key, value] of mine) {
      if (base.has(key) && theirs.has(key)) {
        const decided = this.#decide(base.get(key), value, theirs.get(key), level, key);
        for (const version of versions) version.set(key, decided);
      } else if (base.has(key) && this.#equal(base.get(key), value)) mine.set(key, base.get(key));
      else mine.set(key, this.#bring(value, 'mine'));
    }
    return versions;
  }

  /** An object that is a key of a Map is the same key as an equal one. */
  #withKeysOf(base: Map<unknown, unknown>, entries: Map<unknown, unknown>): Map<unknown, unknown> {
    const [baseKeys, keys] = [[...base.keys()], [...entries.keys()]];
    if (!keys.some(isObject)) return entries;
    const matches = matchRows(baseKeys, keys, { contentOf: this.#contentNamer(), mayPair: () => false });
    return new Map(keys.map((key, at) => [matches[at] < 0 ? key : baseKeys[matches[at]], entries.get(key)]));
  }

  #unifyRows([base, mine, theirs]: unknown[][], level: Level): void {
    const match = (before: unknown[], after: unknown[], byPosition: boolean): Matches =>
      matchRows(before, after, {
        keyOf: this.settings.keyOf,
        types: this.settings.types,
        contentOf: this.#contentNamer(),
        mayPair: (a, b) => byPosition && sameType(this.inspector.types.of(a), this.inspector.types.of(b)),
      });
    const [fromMine, fromTheirs] = [match(base, mine, true), match(base, theirs, true)];
    const added = (rows: unknown[], matches: Matches): number[] =>
      [...rows.keys()].filter((at) => matches[at] < 0 && isObject(rows[at]));
    const [myAdded, theirAdded] = [added(mine, fromMine), added(theirs, fromTheirs)];
    const addedByBoth = match(
      theirAdded.map((at) => theirs[at]),
      myAdded.map((at) => mine[at]),
      false,
    );
    const inTheirs: number[] = [];
    fromTheirs.forEach((from, at) => from >= 0 && (inTheirs[from] = at));
    const theirRows = theirs.slice();
    theirRows.forEach(
      (row, at) => (theirs[at] = fromTheirs[at] < 0 ? this.#bring(row, 'theirs') : base[fromTheirs[at]]),
    );
    mine.forEach((row, at) => {
      const [from, other] = [fromMine[at], inTheirs[fromMine[at]]];
      if (other !== undefined)
        base[from] = mine[at] = theirs[other] = this.#decide(base[from], row, theirRows[other], level, at);
      else mine[at] = from >= 0 && this.#equal(base[from], row) ? base[from] : this.#bring(row, 'mine');
    });
    addedByBoth.forEach((twin, index) => twin >= 0 && (theirs[theirAdded[twin]] = mine[myAdded[index]]));
  }

  #contentNamer(): (row: object) => unknown {
    const known: object[] = [];
    return (row) =>
      known.find((other) => this.#equal(other, row)) ??
      (known.length < COMPARED_ROWS ? (known.push(row), row) : this.#classifier.label(row));
  }

  /** Gives the levels that the result holds, outer ones first, and tells each its holders. */
  #link(root: Level): Level[] {
    const mergedOf = new Map<unknown, Level | undefined>();
    for (const level of this.#levels) mergedOf.set(level.mine, level).set(level.theirs, level);
    // Only a cycle ties a reference to its target. Any other shared object is a value that stands in two places.
    const cyclic = new Map<object, boolean>();
    const leadsBack = (object: object): boolean =>
      entryOf(cyclic, object, () => reachable(this.inspector.whole(object).values, this.inspector).has(object));
    const levels = new Set([root]);
    for (const level of levels) {
      if (!level.base) {
        const contents = this.inspector.whole(level.mine ?? level.theirs!);
        const inner = (value: unknown): unknown =>
          mergedOf.has(value) && leadsBack(value as object)
            ? mergedOf.get(value)
            : this.#bring(value, level.mine ? 'mine' : 'theirs');
        level.contents = contents.bytes ? contents : { ...contents, values: contents.values.map(inner) };
      }
      for (const value of level.contents.values) {
        if (!(value instanceof Level)) continue;
        value.holders.push(level);
        levels.add(value);
      }
    }
    return [...levels];
  }

  /** The levels that do not come out as one side has them. */
  #unlike(levels: Level[], side: Side): Set<Level> {
    const differs = ({ [side]: object, contents }: Level): boolean => {
      if (!object) return true;
      const own = this.inspector.whole(object);
      const asOwn = (value: unknown): unknown => (value instanceof Level ? (value[side] ?? value) : value);
      const properties = propertiesOf(own);
      return (
        !sameBytes(own.bytes, contents.bytes) ||
        !sameList(itemsOf(own), itemsOf(contents).map(asOwn)) ||
        own.keys.length !== contents.keys.length ||
        [...propertiesOf(contents)].some(
          ([key, value]) => !properties.has(key) || !Object.is(properties.get(key), asOwn(value)),
        )
      );
    };
    const unlike = new Set(levels.filter(differs));
    for (const level of unlike) for (const holder of level.holders) unlike.add(holder);
    return unlike;
  }
}

function pathOf(parent: Level | undefined, key: unknown): Path {
  const path: unknown[] = [];
  for (let level = parent; level; key = level.key, level = level.parent) if (key !== STATE) path.push(key);
  return path.reverse();
}

/** Takes inner levels first. */
function build(levels: Level[]): void {
  for (const level of levels) level.result = shellOf(level.contents);
  const resultOf = (value: unknown): unknown => (value instanceof Level ? value.result : value);
  fillAll(levels.map(({ result, contents }) => [result!, { ...contents, values: contents.values.map(resultOf) }]));
}
