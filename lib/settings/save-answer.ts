// Takes the answer to a draft's save. While the save is under way, the draft's value is also the draft of a second
// original: a copy of what was sent. Its edits there are exactly those that the user has made since.
//
//                      original        sent              the draft's value
//   save begins        { name: 'a' }   { name: 'b ' }    { name: 'b ' }
//   the user types     { name: 'a' }   { name: 'b ' }    { name: 'b ', note: 'x' }
//   answer is written  { name: 'b' }   { name: 'b ' }    { name: 'b ', note: 'x' }
//   second is rebased  { name: 'b' }                     { name: 'b', note: 'x' }
//
// The second draft has then become one of the real original, and takes the place of the first.
import { isolatedCopy } from '../copy/isolated-copy.js';
import type { CompareSettings } from '../equal/options.js';
import { followAnswer, type Exchange } from '../rows/answer.js';
import { Lineage } from '../rows/lineage.js';
import { ROW } from '../graph/slots.js';
import { Baseline, type Entry } from '../records/baseline.js';
import { rebase } from './rebase.js';
import { Scan } from './scan.js';
import { ScannedSide } from './side.js';
import { originalSide, withSuccessors } from './successors.js';
import { rollingBack, writeEdits } from './sync.js';
import { ThreeWay } from './three-way.js';
import { Twins } from './twins.js';

export interface SentDraft {
  /** A copy of the baseline when the save began. */
  before: object;
  second: Twins;
}

/** Pairs the draft's value with a copy of it as it is now. */
export function splitDraft(twins: Twins, settings: CompareSettings): SentDraft {
  const before = isolatedCopy(twins.scan(settings).past.root, settings.types);
  const sent = isolatedCopy(twins.root, settings.types);
  const inspector = settings.inspect([sent, twins.root]);
  return inspector.locating('record', () => {
    const second = new Twins(new Baseline(sent, inspector), twins.root);
    second.pairByPlace(inspector);
    for (const { twin } of second.baseline.entries)
      if (twin!.object !== twins.root && (twins.isAssigned(twin!.object) || !twins.entryOf(twin!.object)))
        second.noteAssigned(twin!.object);
    return { before, second };
  });
}

/** Writes `saved` into `original`, and rebases `second` onto that. All or nothing. Changes count from the baseline of `first`. */
export function takeAnswer(
  first: Twins,
  { before, second }: SentDraft,
  saved: object,
  original: object,
  settings: CompareSettings,
): void {
  const { baseline } = first;
  const sent = second.baseline.root;
  const answers = answersByEntry({ before, sent, answer: saved }, second.baseline, settings);

  // The answer is merged as if the user had typed it, so what has changed in the original meanwhile stays.
  const answer = new ScannedSide(new Scan(baseline, first, settings, [first.root, saved]), new Map(), saved);
  for (const [{ twin }, object] of answers) answer.noteSuccessor(first.entryOf(twin!.object), object);
  const editedInPlace = new Set(answer.successors.keys());
  const theirs = withSuccessors(originalSide(baseline, original, settings));
  const { partners, takeBack } = writeEdits(new ThreeWay(withSuccessors(answer), theirs), {
    joins: 'ids',
    mustRenew: (entry, object) =>
      !Object.isExtensible(object) || (answer.successors.has(entry) && !editedInPlace.has(entry)),
  });

  rollingBack(takeBack, () => {
    const made = new Map([...partners].map(([copy, object]) => [object, copy]));
    const written = originalSide(second.baseline, original, settings);
    for (const [entry, object] of answers) {
      const earlier = answer.entryOf(object);
      written.noteSuccessor(entry, made.get(object) ?? (earlier && theirs.objectOf(earlier)));
    }
    const mine = new ScannedSide(second.scan(settings));
    const typed = answersByEntry({ before, sent, answer: second.root, isTyped: true }, second.baseline, settings);
    for (const [entry, object] of typed)
      if (!mine.holds(entry) && !second.entryOf(object)) mine.noteSuccessor(entry, object);
    rebase(second, new ThreeWay(withSuccessors(mine), withSuccessors(written)));
  });
}

/** For the record of each object that was sent, its version in the answer. */
function answersByEntry(exchange: Exchange, sent: Baseline, settings: CompareSettings): Map<Entry, object> {
  const pairs = followAnswer(exchange, new Lineage(settings), settings);
  const answers = new Map<Entry, object>();
  for (const pair of pairs) {
    const entry = sent.entryOf(pair.before);
    // A successor of a view would lose its link to the buffer. Of the versions of a shared object, the row counts.
    if (entry && !entry.contents.bytes && (pair.slot === ROW || !answers.has(entry))) answers.set(entry, pair.after);
  }
  return answers;
}
