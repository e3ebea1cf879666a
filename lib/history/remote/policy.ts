// Moves one level of one object past remote changes. A patch leads from `base` to `target`, but remote changes have
// made `base` into `present`. The result is their three-way merge, in which the present wins.
import { isObject, sameList } from '../../support/objects.js';
import {
  compact,
  isSparse,
  itemsOf,
  NO_KEY,
  OMITTED,
  propertiesStart,
  seedOf,
  type Contents,
} from '../../graph/contents.js';
import { counterpartIndexes } from '../../graph/counterparts.js';
import type { CompareSettings } from '../../equal/options.js';
import { merge } from '../../merge/level.js';
import { keyOfRow } from '../../rows/keys.js';
import type { Matches } from '../../rows/match-rows.js';
import { areVectors, byPosition, shiftsValues } from './cells.js';
import { isNewer, ROW, slotOf, type Marks } from './marks.js';

/** The versions of one object that the level holds. It stands in for all three, since `merge` goes by identity. */
export class Child {
  target?: object;
  present?: object;

  constructor(
    readonly base: object,
    readonly slot: unknown,
  ) {}
}

export interface LevelRules {
  settings: CompareSettings;
  marks: Marks | undefined;
  marksOfRow(row: object): Marks | undefined;
  /** Marks that are newer than this count. */
  since: number;
  elementSize: number;
  /** For each value of the side, its index in the base. */
  targetMatches: Matches;
  presentMatches: Matches;
  /** Whether a value that differs from its match in the base is a version of that. */
  isVersion(base: object, value: object, side: 'target' | 'present'): boolean;
  /** Whether a child that the patch removes has to stay. */
  keeps(child: Child): boolean;
  /** Whether a row that the patch adds may come. */
  admits(row: object): boolean;
  /** The value for a child that all three have. */
  resolve(child: Child): unknown;
  /** Hears of a row that a remote change has taken away. */
  onLost(child: Child): void;
}

export function elementSizeOf(object: object): number {
  return ArrayBuffer.isView(object) ? ((object as Uint8Array).BYTES_PER_ELEMENT ?? 1) : 1;
}

export function mergeLevel(base: Contents, target: Contents, present: Contents, rules: LevelRules): Contents {
  const was = base.values.map((value, index) => (isObject(value) ? new Child(value, slotOf(base, index)) : value));
  const withChildren = ({ values }: Contents, matches: Matches, side: 'target' | 'present'): unknown[] =>
    values.map((value, index) => {
      const child = was[matches[index]];
      if (!(child instanceof Child) || !isObject(value)) return value;
      if (child.base !== value && !rules.isVersion(child.base, value, side)) return value;
      child[side] = value;
      return child;
    });
  const wanted = withChildren(target, rules.targetMatches, 'target');
  // As itself, a child counts as a remote edit of its slot.
  const now = withChildren(present, rules.presentMatches, 'present').map((value) =>
    value instanceof Child && !value.target && rules.keeps(value) ? value.present : value,
  );
  for (const child of was) if (child instanceof Child && child.slot === ROW && !child.present) rules.onLost(child);

  const holdsOnlyObjects = was.slice(0, propertiesStart(base)).every(isObject);
  const ends = withoutOverruled({ ...base, values: was }, { ...target, values: wanted }, present, rules);
  const isTuple = areVectors(base, target, present) && !shiftsValues(itemsOf(base), itemsOf(target));
  const [from, to] = isTuple ? byPosition(ends[0], ends[1], present) : ends;
  const merged = merge(from, { ...present, values: now }, to, {
    elementSize: rules.elementSize,
    isPlaced: (row) =>
      row instanceof Child
        ? !!row.present && (rules.marksOfRow(row.present)?.placed ?? 0) > rules.since
        : !isTuple && isNewer(rules.marks?.moves, row, rules.since),
    // Only in a list such as a board, with null for an empty cell, does one row overwrite another.
    keyOf: (row) =>
      row instanceof Child ? row : (keyOfRow(row, rules.settings) ?? (holdsOnlyObjects ? row : undefined)),
  });
  const presentSeed = now.slice(0, present.seedLength);
  const seed = sameList(seedOf(from), presentSeed) ? seedOf(to) : presentSeed;
  const values = seed.concat(merged.values.slice(merged.seedLength)).map((value) => {
    if (!(value instanceof Child)) return value;
    return value.present && value.target ? rules.resolve(value) : (value.present ?? value.target);
  });
  return { ...merged, values, seedLength: seed.length, bytes: merged.bytes ?? to.bytes };
}

/** The two ends of the patch, without what it does in the slots that have newer marks. */
function withoutOverruled(base: Contents, target: Contents, present: Contents, rules: LevelRules): Contents[] {
  const { marks, since } = rules;
  // A Date has one value, however many items spell it.
  if (isNewer(marks?.keys, NO_KEY, since)) return [base, base];
  const [length, targetLength] = [propertiesStart(base), propertiesStart(target)];
  const isList = base.type.strategy.layout === 'list';
  const isInPlace = isList && length === targetLength;
  const writesCells = isInPlace && !shiftsValues(itemsOf(base), itemsOf(target));
  const isLone = (value: unknown): boolean =>
    [base, target, present].every(({ values }) => values.indexOf(value) === values.lastIndexOf(value));
  const isOverruled = (contents: Contents, index: number): boolean => {
    const [value, slot] = [contents.values[index], slotOf(contents, index)];
    if (isSparse(contents) && !index) return false;
    if (slot !== ROW) return isNewer(marks?.keys, slot, since);
    if (isObject(value)) return !(value instanceof Child) && !rules.admits(value);
    return isNewer(marks?.keys, value, since) && !isMerelyGone(value) && (!isList || (!isInPlace && isLone(value)));
  };
  // What both ends have stays in both, since it shows which of the others the patch moves.
  let held: Set<unknown>[] | undefined;
  const isMerelyGone = (value: unknown): boolean => {
    held ??= [base, target, present].map((contents) => new Set(itemsOf(contents)));
    return held[0].has(value) && held[1].has(value) && !held[2].has(value);
  };
  let counterparts: number[][] | undefined;
  const unchanged = (contents: Contents, index: number): unknown => {
    if (slotOf(contents, index) === ROW) return OMITTED;
    counterparts ??= [counterpartIndexes(base, target), counterpartIndexes(target, base)];
    const other = counterparts[contents === base ? 0 : 1][index];
    return other < 0 ? OMITTED : base.values[contents === base ? index : other];
  };
  const strip = (contents: Contents): Contents => {
    const values = contents.values.map((value, index) => {
      const isCell = isInPlace && index < length && !isObject(base.values[index]);
      if (isOverruled(contents, index)) return isCell ? base.values[index] : unchanged(contents, index);
      const looksUntouched = writesCells && isCell && Object.is(base.values[index], present.values[index]);
      return looksUntouched && isNewer(marks?.cells, index, since) ? base.values[index] : value;
    });
    return values.includes(OMITTED) ? compact({ ...contents, values }) : { ...contents, values };
  };
  const [from, to] = [strip(base), strip(target)];
  if (marks?.bytes && marks.latest > since && marks.bytes.length === to.bytes?.length) {
    const bytes = (to.bytes = new Uint8Array(to.bytes));
    marks.bytes.forEach((time, offset) => {
      const start = offset - (offset % rules.elementSize);
      if (time > since) bytes.set(base.bytes!.subarray(start, start + rules.elementSize), start);
    });
  }
  return [from, to];
}
