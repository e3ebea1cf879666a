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
import { followAnswer } from '../rows/answer.js';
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

/** Pairs the draft's value with a copy of it as it is now. */
export function twinsOfSent(twins: Twins, settings: CompareSettings): Twins {
  const sent = isolatedCopy(twins.root, settings.types);
  const inspector = settings.inspect([sent, twins.root]);
  return inspector.locating('record', () => {
    const second = new Twins(new Baseline(sent, inspector), twins.root);
    second.pairByPlace(inspector);
    for (const { twin } of second.baseline.entries)
      if (twin!.object !== twins.root && (twins.isAssigned(twin!.object) || !twins.entryOf(twin!.object)))
        second.noteAssigned(twin!.object);
    return second;
  });
}

/** Writes `saved` into `original`, and rebases `second` onto that. `scan` is of the first draft. All or nothing. */
export function takeAnswer(scan: Scan, second: Twins, saved: object, original: object): void {
  const { baseline, live, settings } = scan;
  const answers = answersByEntry(scan.past.root, second.baseline, saved, settings);

  // The answer is merged as if the user had typed it, so what has changed in the original meanwhile stays.
  const answer = new ScannedSide(new Scan(baseline, live, settings, [live.root, saved]), new Map(), saved);
  for (const [{ twin }, object] of answers) answer.noteSuccessor(live.entryOf(twin!.object), object);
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
    const mine = withSuccessors(new ScannedSide(second.scan(settings)));
    rebase(second, new ThreeWay(mine, withSuccessors(written)));
  });
}

/** For the record of each object that was sent, its version in the answer. */
function answersByEntry(before: object, sent: Baseline, answer: object, settings: CompareSettings): Map<Entry, object> {
  const inspector = settings.inspect([before, sent.root, answer], true);
  const pairs = inspector.locating('compare', () =>
    followAnswer({ before, sent: sent.root, answer }, new Lineage(settings), inspector),
  );
  const answers = new Map<Entry, object>();
  for (const pair of pairs) {
    const entry = sent.entryOf(pair.before);
    // A successor of a view would lose its link to the buffer. Of the versions of a shared object, the row counts.
    if (entry && !entry.contents.bytes && (pair.slot === ROW || !answers.has(entry))) answers.set(entry, pair.after);
  }
  return answers;
}
