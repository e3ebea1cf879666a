import { badOption } from '../support/errors.js';
import { checkSize } from '../support/limits.js';
import { addNew, entryOf, isObject } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { identityOf } from '../interop/marks.js';
import { isEntryKey, isPlace, keyAt, NO_KEY, type Contents } from './contents.js';

/**
 * Picks places in a value: 'ui.*.hover' (`*` is any one key, `**` any run of keys), a Path for keys
 * that hold dots, or a predicate, whose `path` is valid only during the call. An object reached twice
 * stays one: a pattern picks its key through any of its paths, a predicate sees the first.
 * @example
 * const secrets: Selector = ['**.password', ['hosts', 'example.com']];
 */
export type Selector = ReadonlyArray<string | Path> | ((value: unknown, path: Path) => boolean);

export const SELECTOR_RULE = 'array or function';

/** For each object, the indexes of its picked values. What is picked in a proxy is picked in its raw object too. */
export type Picks = Map<object, Set<number>>;

/** One key of a pattern. */
export interface PatternStep {
  key: unknown;
  /** Only a pattern given as text has wildcards, and spells numbers as text. */
  isText: boolean;
  next?: PatternStep;
}

/** A selector that has been checked. */
export type Picker = PatternStep[] | ((value: unknown, path: Path) => boolean);

export function parseSelector(selector: Selector | undefined): Picker | undefined {
  if (typeof selector !== 'object') return selector;
  return selector.map((pattern) => {
    const isText = typeof pattern === 'string';
    if (!(isText || Array.isArray(pattern)) || !pattern.length || (isText && /\[(\d+|\*)]/.test(pattern))) {
      badOption(
        `Expected a pattern such as 'users.0.name' or ['users', 0], got ${isText ? `'${pattern}'` : typeof pattern}.`,
      );
    }
    const keys: Path = isText ? pattern.split('.') : pattern;
    return keys.reduceRight<PatternStep | undefined>((next, key) => ({ key, isText, next }), undefined)!;
  });
}

/** Finds the places that a selector picks. An Inspector is given one, so that a bundle without selectors lacks them. */
export interface PlaceFinder {
  (root: unknown, contentsOf: (object: object) => Contents | undefined): Picks;
  /** Whether it goes by keys alone. A predicate may look at values too. */
  byKeys: boolean;
}

export function placeFinderOf(selector: Selector | undefined): PlaceFinder | undefined {
  const picker = parseSelector(selector);
  if (!picker) return undefined;
  const byKeys = Array.isArray(picker);
  const find = (root: unknown, contentsOf: Parameters<PlaceFinder>[1]): Picks =>
    byKeys ? pickByPatterns(root, picker, contentsOf) : pickByPredicate(root, picker, contentsOf);
  return Object.assign(find, { byKeys });
}

function matches(step: PatternStep, key: unknown): boolean {
  if (step.isText && (step.key === '*' || step.key === '**')) return true;
  return (
    Object.is(step.key, key) ||
    (typeof key === 'number' ? step.key === `${key}` : typeof step.key === 'number' && `${step.key}` === key)
  );
}

/**
 * The key of a pattern such as '**.email', which picks that key in every object, wherever it lies.
 * A walk can follow such a pattern as it goes. Undefined for other patterns, and where the key may be an index.
 */
export function keyPickedEverywhere({ key, isText, next }: PatternStep): string | undefined {
  const name = isText && key === '**' && next && !next.next && (next.key as string);
  return name && isNaN(+name) && !/^(\*\*?|NaN)$/.test(name) ? name : undefined;
}

/** Visits an object once for each step that reaches it, so cycles and shared objects cost no more than that. */
export function pickByPatterns(
  root: unknown,
  patterns: PatternStep[],
  contentsOf: (object: object) => Contents | undefined,
): Picks {
  const picks: Picks = new Map();
  const seen = new Map<PatternStep, Set<object>>();
  const pending: [object, PatternStep, number][] = [];
  const reach = (value: unknown, step: PatternStep, depth: number): void => {
    if (!isObject(value)) return;
    const objects = entryOf(seen, step, () => new Set<object>());
    checkSize(objects.size, depth);
    if (addNew(objects, value)) pending.push([value, step, depth + 1]);
  };

  for (const pattern of patterns) reach(root, pattern, 0);
  while (pending.length) {
    const [object, step, depth] = pending.pop()!;
    const isRun = step.isText && step.key === '**';
    if (isRun && step.next) reach(object, step.next, depth);
    const contents = contentsOf(object);
    contents?.values.forEach((value, index) => {
      const key = keyAt(contents, index);
      if (key === NO_KEY || (isRun && step.next)) reach(value, step, depth);
      else if (isEntryKey(contents, index) || !matches(step, key)) return;
      else if (step.next) reach(value, step.next, depth);
      else picks.set(object, entryOf(picks, identityOf(object), () => new Set()).add(index));
    });
  }
  return picks;
}

function pickByPredicate(
  root: unknown,
  isPicked: (value: unknown, path: Path) => boolean,
  contentsOf: (object: object) => Contents | undefined,
): Picks {
  const picks: Picks = new Map();
  const seen = new Set<object>();
  const path: unknown[] = [];
  const stack: { object: object; contents: Contents; index: number; pathLength: number }[] = [];
  const enter = (object: unknown): void => {
    if (!isObject(object) || seen.has(object)) return;
    checkSize(seen.add(object).size, stack.length);
    const contents = contentsOf(object);
    if (contents) stack.push({ object, contents, index: 0, pathLength: path.length });
  };

  for (enter(root); stack.length;) {
    const frame = stack[stack.length - 1];
    const { object, contents } = frame;
    if (frame.index === contents.values.length) {
      stack.pop();
      continue;
    }
    const isEntry = isEntryKey(contents, frame.index);
    const keyIndex = frame.index++;
    const index = isEntry ? frame.index++ : keyIndex;
    path.length = frame.pathLength;
    if (isPlace(contents, index)) path.push(keyAt(contents, index));
    if (isPlace(contents, index) && isPicked(contents.values[index], path)) {
      entryOf(picks, object, () => new Set()).add(index);
      continue;
    }
    enter(contents.values[index]);
    if (isEntry) enter(contents.values[keyIndex]);
  }
  return picks;
}
