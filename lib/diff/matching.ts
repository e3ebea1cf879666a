// How a diff uses the matcher of rows. The aim is few changes: any choice gives a correct diff.
import { align, type Gap } from '../support/align.js';
import { matchRows, type Matches, type RowRules } from '../rows/match-rows.js';
import type { DiffRun } from './run.js';

/** An item that is already known to become another matches that one. */
export function matchAnyOrder(
  before: unknown[],
  after: unknown[],
  { judge, pairing }: DiffRun,
  rules: RowRules,
): Matches {
  const future = before.map((item) => pairing.pairs.get(item)?.after ?? item);
  const contentOf = (row: object): string => judge.classifier.label(row);
  return matchRows(future, after, { ...rules, types: judge.inspector.types, contentOf });
}

/** What to line up two stretches by: a name for each row of both. Undefined leaves them as they are. */
type Naming = (before: unknown[], after: unknown[]) => [unknown[], unknown[]] | undefined;

/**
 * Without a key there are no moves, so the rows that stay must keep their order. They match by identity
 * if `byIdentity`, then by content, then by likeness, then by position.
 */
export function matchInOrder(
  before: unknown[],
  after: unknown[],
  contentOf: (row: unknown) => string,
  byIdentity: boolean,
): Matches {
  if (before.length * after.length <= 1) return after.map(() => (before.length ? 0 : -1));
  let gaps: Gap[] = [[0, before.length, 0, after.length]];
  const narrowBy = (naming: Naming): void => {
    gaps = gaps.flatMap((gap) => {
      const [aStart, aEnd, bStart, bEnd] = gap;
      const hasChoice = (aEnd - aStart) * (bEnd - bStart) > 1;
      const names = hasChoice && naming(before.slice(aStart, aEnd), after.slice(bStart, bEnd));
      if (!names) return [gap];
      return align(...names).map((inner) => inner.map((index, at) => index + (at < 2 ? aStart : bStart)) as Gap);
    });
  };
  if (byIdentity) narrowBy((a, b) => [a, b]);
  narrowBy((a, b) => [a.map(contentOf), b.map(contentOf)]);
  narrowBy((a, b) => (a.length === b.length ? undefined : [[...a.keys()], matchRows(a, b)]));

  const matches: Matches = [];
  let next = 0;
  for (const [, aEnd, , bEnd] of [...gaps, [0, before.length, 0, after.length]]) {
    while (matches.length < bEnd) matches.push(next < aEnd ? next++ : -1);
    next = aEnd;
  }
  return matches;
}
