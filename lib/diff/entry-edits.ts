// The changes among the entries of a Map or the fields of an error.
import { isObject } from '../support/objects.js';
import { entriesOf } from '../graph/contents.js';
import { matchAnyOrder } from './matching.js';
import type { Pair } from './pairing.js';
import type { DiffRun } from './run.js';

type Entries = Map<unknown, unknown>;

export function editEntries(differ: DiffRun, pair: Pair, before: Entries, after: Entries, inOrder: boolean): void {
  const { pairing, judge } = differ;
  // A key that only one side has is no change where `equals` takes its value for undefined.
  const keysThatCount = (own: Entries, other: Entries): unknown[] =>
    [...own.keys()].filter(
      (key) =>
        !judge.settings.equals ||
        isObject(key) ||
        other.has(key) ||
        !differ.verdict(pair, key, before.get(key), after.get(key)),
    );
  const [beforeKeys, afterKeys] = [keysThatCount(before, after), keysThatCount(after, before)];
  // No path leads into a key, so a key stays only if it needs no edit of its own.
  const keeps = (key: unknown, other: unknown): boolean =>
    key === other ||
    !isObject(key) ||
    pairing.pairs.get(key)?.after === other ||
    (judge.classifier.equal(key, other) && pairing.pin([key, other as object]));
  const matches = matchAnyOrder(beforeKeys, afterKeys, differ, { mayPair: () => false }).map((match, index) =>
    match >= 0 && keeps(beforeKeys[match], afterKeys[index]) ? match : -1,
  );
  // An added entry goes last, so all from the first one out of order are added anew.
  const firstMoved = inOrder ? matches.findIndex((match, index) => match < 0 || match < matches[index - 1]) : -1;
  if (firstMoved >= 0) matches.fill(-1, firstMoved);

  const removed = new Set(beforeKeys);
  for (const match of matches) if (match >= 0) removed.delete(beforeKeys[match]);
  // A position counts the ignored entries too.
  const allKeys = removed.size ? [...entriesOf(judge.inspector.whole(pair.before)).keys()] : [];
  let index = 0;
  allKeys.forEach((key, at) => {
    if (!removed.has(key)) index++;
    else
      differ.emit('remove', pair, key, {
        before: before.get(key),
        ...(inOrder && at < allKeys.length - 1 && { index }),
      });
  });
  matches.forEach((match, at) => {
    const [key, value] = [beforeKeys[match], after.get(afterKeys[at])];
    if (match < 0) differ.emit('add', pair, afterKeys[at], { after: value });
    else differ.compareAt(pair, key, before.get(key), value);
  });
}
