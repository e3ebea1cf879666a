// Says which rows of two lists are the same row. Every operation that meets two versions of a list asks here.
// Each step matches what it can, and leaves the rest to the next: identity, key, equal content, position.
//
// From [ann, bo, cy] to [cy, copy of ann, edited bo], Cy matches by identity and Ann by content. Then Bo is the only
// row left after Ann in both lists, and matches by position.
import { align, trim } from '../support/align.js';
import { entryOf, isObject } from '../support/objects.js';
import type { Contents } from '../graph/contents.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import { longestAscending } from './ascending.js';
import { likePairs } from './likeness.js';
import { keyOfRow, keysOfRows, type KeyRules } from './keys.js';

/** For each row of `after`, the index of the same row in `before`, or -1. No index occurs twice. */
export type Matches = number[];

export interface RowRules extends KeyRules {
  /** The same for rows of equal content, and only for those. Asked only of the rows that are still unmatched. */
  contentOf?(row: object): unknown;
  /** Whether one row may be an edited version of another that stands in its position. Default: any two objects. */
  mayPair?(before: object, after: object): boolean;
  /** Whether a row without a key that was edited and moved at once, as by "bring to front", is known by its fields. */
  findsMovedEdits?: boolean;
}

/** By identity, then by key, then by equal content, then by position. Primitives match by value alone. */
export function matchRows(before: unknown[], after: unknown[], rules: RowRules = {}): Matches {
  const [start, beforeEnd, , afterEnd] = trim(before.length, after.length, (a, b) => Object.is(before[a], after[b]));
  const matches: Matches = new Array(after.length).fill(-1);
  for (let index = 0; index < start; index++) matches[index] = index;
  for (let index = afterEnd; index < after.length; index++) matches[index] = index - afterEnd + beforeEnd;
  if (start === beforeEnd || start === afterEnd) return matches;
  if (beforeEnd === start + 1 && afterEnd === beforeEnd && isEditInPlace(before[start], after[start], rules)) {
    matches[start] = start;
    return matches;
  }

  new RowMatcher(before.slice(start, beforeEnd), after.slice(start, afterEnd), rules).run().forEach((match, index) => {
    if (match >= 0) matches[start + index] = start + match;
  });
  return matches;
}

/**
 * For each of `after.values`, the index of its counterpart in `before.values`, or -1. Rows, Set members
 * and a Map's keys that are objects go by `matchRows`. Properties and all other entries go by their keys.
 */
export function matchContents(before: Contents, after: Contents, rules?: RowRules): Matches {
  return counterpartIndexes(after, before, (afterRows, beforeRows) => matchRows(beforeRows, afterRows, rules));
}

/** For the usual case of one row that differs. Its content would change nothing, and can be costly to find. */
function isEditInPlace(before: unknown, after: unknown, rules: RowRules): boolean {
  if (!isObject(before) || !isObject(after) || keyOfRow(before, rules) !== keyOfRow(after, rules)) return false;
  return rules.mayPair?.(before, after) ?? true;
}

/** Rows with the same name match. A row whose name is undefined sits the step out. */
type NameOf = (row: unknown, key: unknown) => unknown;

/** Names for the two primitives that cannot be their own: a Map takes -0 for 0. */
const UNDEFINED = {};
const NEGATIVE_ZERO = {};

function nameOfPrimitive(row: unknown): unknown {
  return isObject(row) ? undefined : row === undefined ? UNDEFINED : Object.is(row, -0) ? NEGATIVE_ZERO : row;
}

class RowMatcher {
  readonly #matches: Matches;
  readonly #isTaken: boolean[];
  #beforeKeys: unknown[] = [];
  #afterKeys: unknown[] = [];

  constructor(
    private readonly before: unknown[],
    private readonly after: unknown[],
    private readonly rules: RowRules,
  ) {
    this.#matches = new Array(after.length).fill(-1);
    this.#isTaken = new Array(before.length).fill(false);
  }

  run(): Matches {
    const { before, after, rules } = this;
    this.#matchBy((row) => (isObject(row) ? row : undefined));
    if (rules.keyOf) {
      const keys = keysOfRows(
        before.map((row, index) => (this.#isTaken[index] ? undefined : row)),
        after.map((row, index) => (this.#matches[index] < 0 ? row : undefined)),
        rules,
      );
      [this.#beforeKeys, this.#afterKeys] = keys;
      this.#matchBy((_, key) => key, true);
    }
    // Primitives that occur once help to place repeated objects, and all objects help to place repeated primitives.
    const hasPrimitives = !before.every(isObject) && !after.every(isObject);
    if (hasPrimitives) this.#matchBy(nameOfPrimitive, true);
    this.#matchByContent();
    if (hasPrimitives) this.#matchBy(nameOfPrimitive);
    this.#matchByPosition();
    if (rules.keyOf) this.#matchBy((_, key) => key);
    if (rules.findsMovedEdits) this.#matchAlike(this.#openBefore(), this.#openAfter(), true);
    return this.#matches;
  }

  #match(beforeIndex: number, afterIndex: number): void {
    if (this.#isTaken[beforeIndex] || this.#matches[afterIndex] >= 0) return;
    this.#isTaken[beforeIndex] = true;
    this.#matches[afterIndex] = beforeIndex;
  }

  /** The indexes of the objects in a stretch of `before` that have no match yet. */
  #openBefore(start = 0, end = this.before.length): number[] {
    return indexesWhere(start, end, (index) => !this.#isTaken[index] && isObject(this.before[index]));
  }

  #openAfter(start = 0, end = this.after.length): number[] {
    return indexesWhere(start, end, (index) => this.#matches[index] < 0 && isObject(this.after[index]));
  }

  #matchBy(nameOf: NameOf, skipsRepeats = false): void {
    const { before, after } = this;
    const groups = new Map<unknown, [before: number[], after: number[]]>();
    for (let index = 0; index < before.length; index++) {
      const name = this.#isTaken[index] ? undefined : nameOf(before[index], this.#beforeKeys[index]);
      if (name === undefined) continue;
      const group = groups.get(name);
      if (group) group[0].push(index);
      else groups.set(name, [[index], []]);
    }
    for (let index = 0; index < after.length && groups.size; index++)
      if (this.#matches[index] < 0) groups.get(nameOf(after[index], this.#afterKeys[index]))?.[1].push(index);

    const repeats: [number[], number[]][] = [];
    for (const group of groups.values()) {
      if (group[0].length === 1 && group[1].length === 1) this.#match(group[0][0], group[1][0]);
      else if (group[1].length && !skipsRepeats) repeats.push(group);
    }
    if (repeats.length) this.#matchRepeats(repeats);
  }

  /** Lines up the lists, so that each of several rows with one name stays among its neighbours. The rest match in order. */
  #matchRepeats(groups: [before: number[], after: number[]][]): void {
    const beforeNames: unknown[] = [...this.before.keys()];
    const afterNames: unknown[] = [...this.#matches];
    for (const group of groups) {
      for (const index of group[0]) beforeNames[index] = group;
      for (const index of group[1]) afterNames[index] = group;
    }
    let [a, b] = [0, 0];
    for (const [gapStart, aEnd, , bEnd] of [...align(beforeNames, afterNames), [beforeNames.length]]) {
      while (a < gapStart) this.#match(a++, b++);
      [a, b] = [aEnd, bEnd];
    }
    for (const [beforeIndexes, afterIndexes] of groups) {
      const open = afterIndexes.filter((index) => this.#matches[index] < 0);
      beforeIndexes
        .filter((index) => !this.#isTaken[index])
        .forEach((index, at) => at < open.length && this.#match(index, open[at]));
    }
  }

  #matchByContent(): void {
    const { contentOf } = this.rules;
    if (!contentOf) return;
    const beforeKeys = new Set(this.#openBefore().map((index) => this.#beforeKeys[index]));
    const afterKeys = new Set(this.#openAfter().map((index) => this.#afterKeys[index]));
    // The content may leave the key out, so rows with a repeated key get one name for each key and content.
    const names = new Map<unknown, Map<unknown, object>>();
    this.#matchBy((row, key) => {
      const content = isObject(row) && beforeKeys.has(key) && afterKeys.has(key) ? contentOf(row) : undefined;
      if (content === undefined || key === undefined) return content;
      const namesOfKey = entryOf(names, key, () => new Map<unknown, object>());
      return entryOf(namesOfKey, content, () => ({}));
    });
  }

  /** Calls `visit` with the open rows of each stretch between rows that stayed in order. */
  #forEachGap(visit: (beforeIndexes: number[], afterIndexes: number[]) => void): void {
    if (!this.#openAfter().length || !this.#openBefore().length) return;
    let [aStart, bStart] = [0, 0];
    for (const bEnd of [...longestAscending(this.#matches), this.after.length]) {
      const aEnd = this.#matches[bEnd] ?? this.before.length;
      const [olds, news] = [this.#openBefore(aStart, aEnd), this.#openAfter(bStart, bEnd)];
      if (olds.length && news.length) visit(olds, news);
      [aStart, bStart] = [aEnd + 1, bEnd + 1];
    }
  }

  #mayPair(a: number, b: number): boolean {
    return this.rules.mayPair?.(this.before[a] as object, this.after[b] as object) ?? true;
  }

  #matchByPosition(): void {
    // It takes most of the fields to show that a row gained or lost its key, or left a position that still exists.
    this.#forEachGap((olds, news) => this.#matchAlike(olds, news, true));
    this.#forEachGap((olds, news) => olds.length === news.length || this.#matchAlike(olds, news, false));
    this.#forEachGap((allOlds, allNews) => {
      const olds = allOlds.filter((index) => this.#beforeKeys[index] === undefined);
      const news = allNews.filter((index) => this.#afterKeys[index] === undefined);
      for (let a = 0, b = 0; a < olds.length && b < news.length;) {
        const surplus = olds.length - a - (news.length - b);
        const isPair = this.#mayPair(olds[a], news[b]);
        if (isPair) this.#match(olds[a], news[b]);
        if (isPair || surplus >= 0) a++;
        if (isPair || surplus <= 0) b++;
      }
    });
    // Rows that swapped places around an edited one leave it in no gap.
    if (this.before.length !== this.after.length) return;
    for (const index of this.#openAfter()) {
      const isKeyless = this.#beforeKeys[index] === undefined && this.#afterKeys[index] === undefined;
      if (isKeyless && isObject(this.before[index]) && this.#mayPair(index, index)) this.#match(index, index);
    }
  }

  #matchAlike(olds: number[], news: number[], needsMostFields: boolean): void {
    const [beforeKeys, afterKeys] = [this.#beforeKeys, this.#afterKeys];
    const oldKeys = new Set(olds.map((index) => beforeKeys[index]));
    const isLonePair = olds.length + news.length === 2 && oldKeys.has(afterKeys[news[0]]);
    const keyAllows = (index: number): boolean =>
      oldKeys.has(undefined) || afterKeys[index] === undefined || oldKeys.has(afterKeys[index]);
    if ((isLonePair && !this.rules.findsMovedEdits) || !news.some(keyAllows)) return;

    const pairs = likePairs(
      olds.map((index) => this.before[index] as object),
      news.map((index) => this.after[index] as object),
    );
    for (const { oldAt, newAt, share } of pairs) {
      const [a, b] = [olds[oldAt], news[newAt]];
      const isSameKey = beforeKeys[a] === afterKeys[b];
      const lacksKey = beforeKeys[a] === undefined || afterKeys[b] === undefined;
      const isLikely = needsMostFields ? share > 0.5 && (isSameKey || lacksKey) : isSameKey;
      if (isLikely && this.#mayPair(a, b)) this.#match(a, b);
    }
  }
}

function indexesWhere(start: number, end: number, test: (index: number) => boolean): number[] {
  const indexes: number[] = [];
  for (let index = start; index < end; index++) if (test(index)) indexes.push(index);
  return indexes;
}
