// Finds the rows that a form has sent in the server's answer. A new row may come back with nothing the same:
//
//   sent    [{ id: 1, url: 'a' }, { id: -1, url: ' B' }]
//   answer  [{ id: 1, url: 'a' }, { id: 2, url: 'b' }]
//
// But the save added one row, and the answer has one that the form never had. So those are one row.
import { isObject, type Fields } from '../support/objects.js';
import { sameType } from '../strategies/kind.js';
import type { Inspector } from '../graph/inspector.js';
import { ROW, slotOf } from '../graph/slots.js';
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
}

/** Gives the pairs of a sent object and its version in the answer, and tells `lineage`. The inspector must remember. */
export function followAnswer(exchange: Exchange, lineage: Lineage, inspector: Inspector): VersionPair[] {
  const { before, sent, answer, mayBeEarlier } = exchange;
  const entities = new Entities(inspector, lineage.keys);
  const [added, unknown] = [sent, answer].map((value) => arrivalsIn(value, before, lineage.keys, inspector));
  // The key of a row that the server has not seen is provisional.
  const mayHaveNewKey = (row: object): boolean => added.has(row) || entities.sameKey(row, row) === undefined;

  const matched = new Set<object>();
  // Each round may open new rows, which hold new rows of their own.
  for (;;) {
    const { pairs } = lineage.follow({ state: sent }, { state: answer }, { author: 'foreign', inspector });
    const { size } = matched;
    const paired = new Set(pairs.flatMap((pair) => [pair.before, pair.after]));
    for (const { level } of pairs) {
      const [olds, news] = level ? unmatchedRows(level) : [[], []];
      const open = olds.filter((row) => !paired.has(row) && mayHaveNewKey(row));
      const candidates = news.filter((row) => !paired.has(row) && !matched.has(row) && unknown.has(row));
      for (const [old, row] of matchNewRows(open, candidates, lineage.keys, !mayBeEarlier)) {
        if (!sameType(inspector.types.of(old), inspector.types.of(row))) continue;
        lineage.noteVersion(old, row);
        matched.add(row);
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

function unmatchedRows({ before, after, origins }: PairedLevel): [object[], object[]] {
  const taken = new Set(origins);
  const olds = before.values.filter((_, index) => !taken.has(index) && slotOf(before, index) === ROW);
  const news = after.values.filter((_, index) => origins[index] < 0 && slotOf(after, index) === ROW);
  return [olds.filter(isObject), news.filter(isObject)];
}

/** By content first, since the server may sort, and others may add rows too. With `trustsOrder`, the rest go in order. */
function matchNewRows(olds: object[], news: object[], keys: KeyRules, trustsOrder: boolean): [object, object][] {
  if (!olds.length || !news.length) return [];
  const names = [...new Set(olds.flatMap((row) => typedFieldsOf(row, keys)))];
  const [oldTexts, newTexts] = [olds, news].map((rows) =>
    rows.map((row) => names.map((name) => roughText((row as Fields)[name]))),
  );
  const matches = matchRows(oldTexts, newTexts, {
    contentOf: (texts) => JSON.stringify(texts),
    mayPair: (a, b) => (a as string[]).some((text, index) => text && text === (b as string[])[index]),
    findsMovedEdits: true,
  });
  const taken = new Set(matches);
  const left = [...olds.keys()].filter((index) => !taken.has(index));
  const isInOrder = trustsOrder && olds.length === news.length;
  return news.flatMap((row, index): [object, object][] => {
    const match = matches[index] < 0 && isInOrder ? left.shift()! : matches[index];
    return match < 0 ? [] : [[olds[match], row]];
  });
}

/** All but the key, which the server gives. */
function typedFieldsOf(row: object, keys: KeyRules): string[] {
  const key = keyOfObject(row, keys);
  return Object.keys(row).filter((name) => name !== 'id' && (key === undefined || (row as Fields)[name] !== key));
}

/** Without what servers commonly normalize. Empty for flags, blanks and objects, in which unrelated rows agree. */
function roughText(value: unknown): string {
  return value && (typeof value === 'string' || typeof value === 'number') ? `${value}`.trim().toLowerCase() : '';
}
