// Finds the rows that a form has sent in the server's answer. A new row may come back with nothing the same:
//
//   sent    [{ id: 1, url: 'a' }, { id: -1, url: ' B' }]
//   answer  [{ id: 1, url: 'a' }, { id: 2, url: 'b' }]
//
// But the save added one row, and the answer has one that the form never had. So those are one row.
import { entryOf, isObject, type Fields } from '../support/objects.js';
import { sameType } from '../strategies/kind.js';
import { contentsIn, type Inspector } from '../graph/inspector.js';
import { ROW, slotOf } from '../graph/slots.js';
import type { CompareSettings } from '../equal/options.js';
import { Entities } from './entity.js';
import { keyOfObject, type KeyRules } from './keys.js';
import { Lineage } from './lineage.js';
import { matchRows } from './match-rows.js';
import type { PairedLevel, VersionPair } from './versions.js';

export interface Exchange {
  /** What the edits that were sent count from. */
  before: unknown;
  sent: unknown;
  answer: unknown;
  /** Set where `answer` may be from before the save. A row must then show by its content that it is the one. */
  mayBeEarlier?: boolean;
  /** Set where `answer` is the form's own value, in which the user may have replaced a new row by an edited copy. */
  isTyped?: boolean;
}

/** Gives the pairs of a sent object and its version in the answer, and tells `lineage`. */
export function followAnswer(exchange: Exchange, lineage: Lineage, settings: CompareSettings): VersionPair[] {
  const inspector = settings.inspect([exchange.before, exchange.sent, exchange.answer], true);
  return inspector.locating('compare', () => findPairs(exchange, lineage, inspector));
}

function findPairs(
  { before, sent, answer, mayBeEarlier, isTyped }: Exchange,
  lineage: Lineage,
  inspector: Inspector,
): VersionPair[] {
  const entities = new Entities(inspector, lineage.keys);
  const [added, unknown] = [sent, answer].map((value) => arrivalsIn(value, before, lineage.keys, inspector));
  // The key of a row that the server has not seen is provisional.
  const mayHaveNewKey = (row: object): boolean => {
    const isKeyless = entities.sameKey(row, row) === undefined;
    return isTyped ? added.has(row) && isKeyless : added.has(row) || isKeyless;
  };

  const matched = new Set<object>();
  // Each round may open new rows, which hold new rows of their own.
  for (;;) {
    const { pairs } = lineage.follow({ state: sent }, { state: answer }, { author: 'foreign', inspector });
    const { size } = matched;
    const paired = new Set(pairs.flatMap((pair) => [pair.before, pair.after]));
    for (const { level } of pairs) {
      for (const [slot, [olds, news]] of level ? unmatchedBySlot(level) : []) {
        const open = olds.filter((row) => !paired.has(row) && mayHaveNewKey(row));
        const candidates = news.filter((row) => !paired.has(row) && !matched.has(row) && unknown.has(row));
        // In a field, the server may just as well have put another record.
        const isOneRow = isTyped ? isTypedOn : () => !mayBeEarlier && slot === ROW;
        for (const [old, row] of matchNewRows(open, candidates, lineage.keys, inspector, isOneRow)) {
          if (!sameType(inspector.types.of(old), inspector.types.of(row))) continue;
          lineage.noteVersion(old, row);
          matched.add(row);
        }
      }
    }
    if (matched.size === size) return pairs;
  }
}

/** The objects of `value` that are no version of one in `before`. */
export function arrivalsIn(value: unknown, before: unknown, keys: KeyRules, inspector: Inspector): Set<object> {
  const finder = new Lineage(keys).follow({ state: before }, { state: value }, { author: 'foreign', inspector });
  return new Set(finder.straysOf('after').map(({ object }) => object));
}

/** The objects that only the earlier level has, and those that only the later one has. */
function unmatchedBySlot({ before, after, origins }: PairedLevel): Map<unknown, [object[], object[]]> {
  const bySlot = new Map<unknown, [object[], object[]]>();
  const taken = new Set(origins);
  [before, after].forEach((contents, side) =>
    contents.values.forEach((value, index) => {
      if (isObject(value) && (side ? origins[index] < 0 : !taken.has(index)))
        entryOf(bySlot, slotOf(contents, index), (): [object[], object[]] => [[], []])[side].push(value);
    }),
  );
  return bySlot;
}

/** By content first, since the server may sort, and others may add rows too. The rest go in order, if `isOneRow`. */
function matchNewRows(
  olds: object[],
  news: object[],
  keys: KeyRules,
  inspector: Inspector,
  isOneRow: (oldTexts: string[], newTexts: string[]) => boolean,
): [object, object][] {
  if (!olds.length || !news.length) return [];
  const names = [...new Set(olds.flatMap((row) => typedFieldsOf(row, keys)))];
  const [oldTexts, newTexts] = [olds, news].map((rows) =>
    rows.map((row) => names.map((name) => roughText((row as Fields)[name], inspector))),
  );
  const matches = matchRows(oldTexts, newTexts, {
    contentOf: (texts) => JSON.stringify(texts),
    mayPair: (a, b) => (a as string[]).some((text, index) => text && text === (b as string[])[index]),
    findsMovedEdits: true,
  });
  const taken = new Set(matches);
  const left = [...olds.keys()].filter((index) => !taken.has(index));
  // A server may add to a text, as 'https://' to an address.
  newTexts.forEach((texts, index) => {
    const [only, another] = matches[index] < 0 ? left.filter((old) => isPartOf(oldTexts[old], texts)) : [];
    if (only !== undefined && another === undefined) [matches[index]] = left.splice(left.indexOf(only), 1);
  });
  return news.flatMap((row, index): [object, object][] => {
    if (matches[index] >= 0) return [[olds[matches[index]], row]];
    const next = left.shift()!;
    return olds.length === news.length && isOneRow(oldTexts[next], newTexts[index]) ? [[olds[next], row]] : [];
  });
}

function isPartOf(oldTexts: string[], newTexts: string[]): boolean {
  return oldTexts.some(Boolean) && oldTexts.every((text, index) => newTexts[index].includes(text));
}

/** Whether typing or deleting at an end has led from one row to the other. A row that was added in its place has not. */
function isTypedOn(oldTexts: string[], newTexts: string[]): boolean {
  const isPart = (text: string, other: string): boolean =>
    !text || (!!other && (text.includes(other) || other.includes(text)));
  return oldTexts.every((text, index) => isPart(text, newTexts[index]));
}

/** All but the key, which the server gives. */
function typedFieldsOf(row: object, keys: KeyRules): string[] {
  const key = keyOfObject(row, keys);
  return Object.keys(row).filter((name) => name !== 'id' && (key === undefined || (row as Fields)[name] !== key));
}

/** The texts and numbers in a value's first level, without what servers commonly normalize. Unrelated rows agree in flags and blanks. */
function roughText(value: unknown, inspector: Inspector): string {
  const contents = isObject(value) ? contentsIn(inspector, value) : undefined;
  const parts = contents?.values.filter((_, index) => slotOf(contents, index) !== 'id') ?? [value];
  const texts = parts.filter((part) => part && (typeof part === 'string' || typeof part === 'number'));
  return texts.map((text) => `${text}`.trim().toLowerCase()).join();
}
