// A reset of one place is a rebase that sees none of the draft's edits there, and none of the original's elsewhere.
// For `reset('audio')`, the draft counts as if its audio were unedited, and the original as if only its audio had changed.
import type { Path } from '../support/paths.js';
import { ABSENT, valueIn } from '../graph/slots.js';
import type { Edits } from '../records/baseline.js';
import { unwrapComputed } from '../records/computed.js';
import { valuesByName, withValueAt } from './places.js';
import { rebase } from './rebase.js';
import { planReversion, type Reversion } from './reversion.js';
import type { Scan } from './scan.js';
import { ScannedSide } from './side.js';
import { withSuccessors } from './successors.js';
import { ThreeWay } from './three-way.js';
import type { Twins } from './twins.js';

export function resetPlace(twins: Twins, path: Path, myScan: Scan, original: ScannedSide): void {
  const reversion = planReversion(path, myScan);
  if (!reversion) return;
  const { holder, contents, below } = reversion;
  const others: Edits = new Map([[holder, unwrapComputed(contents, myScan.inspector)]]);
  const mine = new ScannedSide(myScan, new Map([...myScan.edits, ...others]));
  withSuccessors(mine, (entry) => !below.has(entry));

  const theirs = new ScannedSide(original.scan, editsAt(reversion, myScan, original));
  withSuccessors(theirs);
  rebase(twins, new ThreeWay(mine, theirs, below), others);
}

/** Those edits of the original that lie at or below one step. */
function editsAt({ step, above }: Reversion, myScan: Scan, original: ScannedSide): Edits {
  const edits: Edits = new Map();
  const holderEntry = myScan.past.entryOf(step.holder.before);
  const holder = holderEntry && original.objectOf(holderEntry);
  if (!holder || !original.isPresent(holder)) return edits;
  const base = unwrapComputed(holderEntry.contents, original.inspector);
  const entry = myScan.past.entryOf(step.before);

  let value: unknown;
  let key = step.key;
  if (typeof key === 'number' && base.type.strategy.layout !== 'entries') {
    // A row is followed to wherever it is now. What has no identity can only be followed in a list of the same length.
    const now = original.contentsOf(holder).values;
    if (entry) [key, value] = [base.values.indexOf(entry.object), original.objectOf(entry)];
    else if (now.length === base.values.length && Object.is(base.values[key], step.before)) value = now[key];
    else return edits;
    if (entry && !original.isPresent(value as object)) value = ABSENT;
  } else value = valueIn(valuesByName(original.contentsOf(holder)), key);

  edits.set(holderEntry.object, withValueAt(base, key, value, original.contentsOf(holder)));
  const reached = new Set([value]);
  for (const object of reached) {
    if (!original.knows(object) || above.has(original.entryOf(object)!)) continue;
    const contents = original.live.entryOf(object) && original.changed.get(object as object);
    if (contents) edits.set(object as object, contents);
    for (const child of original.contentsOf(object as object).values) reached.add(child);
  }
  return edits;
}
