// Takes the original's present content into a draft and keeps the draft's edits: all of them for a rebase,
// and all but those at one place for a reset of that place.
import { lastOf } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { NO_KEY, STATE, type Contents } from '../graph/contents.js';
import { ABSENT, valueIn } from '../diff/merge-lists.js';
import type { Edits, Entry } from '../records/baseline.js';
import { unwrapComputed } from '../records/computed.js';
import { capture } from '../records/record.js';
import type { Scan } from './form.js';
import { differAt, stepToRevert, tableOf, withValueAt, type PlaceStep } from './places.js';
import { Side } from './side.js';
import { findSuccessors } from './successors.js';
import { follow } from './sync.js';
import { ThreeWay } from './three-way.js';
import type { Twins } from './twins.js';

/** Gives the places that both sides changed. */
export function rebase(twins: Twins, threeWay: ThreeWay, others?: Edits): Path[] {
  const { mine, theirs, myEdits } = threeWay;
  const { settings } = mine.scan;
  const clashes: [object: object, key: unknown][] = [];

  const kept = stranded([...myEdits.keys()], mine, theirs);
  for (const [entry, isTop] of kept) if (isTop) clashes.push([mine.objectOf(entry), NO_KEY]);
  const theirEdits = [...theirs.changed.keys()].flatMap((object) => theirs.entryOf(object) ?? []);
  const lost = stranded(theirEdits, theirs, mine, (entry) => threeWay.hasTheirEdit(entry));
  const lostPaths = [...lost].flatMap(([entry, isTop]) => (isTop ? [theirs.pathOf(theirs.objectOf(entry))] : []));

  const merged = new Map<Entry, Contents>();
  const keptEntries = new Set(kept.keys());
  for (const entry of new Set([...myEdits.keys(), ...(kept.size ? theirEdits : [])])) {
    const object = mine.objectOf(entry);
    if (!theirs.isPresent(theirs.objectOf(entry))) continue;
    const onClash = (key: unknown, my: unknown, their: unknown): void => {
      const versions = { before: threeWay.theirValue(their), after: threeWay.myValue(my) };
      if (!mine.isPresent(object) || keptEntries.has(mine.entryOf(versions.after)!)) return;
      if (key === NO_KEY || differAt([...mine.pathOf(object), key], versions, settings)) clashes.push([object, key]);
    };
    merged.set(entry, threeWay.merged(entry, { kept: keptEntries, onClash }));
  }

  const made = follow(twins, mine, theirs, { merged, others });
  if (!clashes.length) return lostPaths;
  // Rows may have moved, so the paths are those of the draft as it is now.
  const now = new Side(mine.scan.again());
  const paths = clashes.map(([object, key]) => {
    const path = now.pathOf(made.get(object) ?? object);
    return key === NO_KEY || key === STATE ? path : [...path, key];
  });
  return [...paths, ...lostPaths];
}

/**
 * The entries that one side edited and the other removed, with those above them that were removed too.
 * Each says whether it is the top of a removed part.
 */
function stranded(
  edited: Entry[],
  editor: Side,
  remover: Side,
  isEdited: (entry: Entry) => boolean = () => true,
): Map<Entry, boolean> {
  const isStranded = (entry: Entry): boolean =>
    !remover.isPresent(remover.objectOf(entry)) && editor.isPresent(editor.objectOf(entry));
  const found = new Map(edited.filter((entry) => isStranded(entry) && isEdited(entry)).map((entry) => [entry, true]));
  for (const entry of found.keys()) {
    const above = editor.entryOf(editor.parentOf(editor.objectOf(entry)));
    if (!above || !isStranded(above)) continue;
    found.set(entry, false);
    if (!found.has(above)) found.set(above, true);
  }
  return found;
}

/** A rebase that sees none of my edits at the place, and only their edits there. */
export function resetPlace(twins: Twins, path: Path, myScan: Scan, original: Side): void {
  const { past, inspector } = myScan;
  const steps = myScan.locate(path);
  // A place that neither version has may have arrived in the original since.
  const step = stepToRevert(steps, inspector) ?? lastOf(steps)!;
  if (!inspector.isMutable(step.holder.after)) return;
  const below = myScan.entriesBelow(step, steps);
  const holderEntry = past.entryOf(step.holder.before);

  const holder = step.holder.after;
  const value = past.entryOf(step.before)?.twin!.object ?? step.before;
  const reverted = withValueAt(
    unwrapComputed(capture(holder, inspector), inspector),
    step.key,
    value,
    holderEntry?.contents,
  );
  const others: Edits = new Map([[holder, reverted]]);
  const mine = new Side(myScan, new Map([...myScan.edits, ...others]));
  findSuccessors(mine, (entry) => !below.has(entry));

  const theirs = new Side(original.scan, holderEntry ? editsAt(step, holderEntry, steps, myScan, original) : new Map());
  findSuccessors(theirs);
  const threeWay = new ThreeWay(mine, theirs);
  for (const entry of below) threeWay.myEdits.delete(entry);
  rebase(twins, threeWay, others);
}

/** Those edits of the original that lie at or below one step. */
function editsAt(step: PlaceStep, holderEntry: Entry, steps: PlaceStep[], myScan: Scan, original: Side): Edits {
  const edits: Edits = new Map();
  const holder = original.objectOf(holderEntry);
  if (!original.isPresent(holder)) return edits;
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
  } else value = valueIn(tableOf(original.contentsOf(holder)), key);

  edits.set(holderEntry.object, withValueAt(base, key, value, original.contentsOf(holder)));
  const above = myScan.entriesAbove(step, steps);
  const reached = new Set([value]);
  for (const object of reached) {
    if (!original.knows(object) || above.has(original.entryOf(object)!)) continue;
    const contents = original.live.entryOf(object) && original.changed.get(object as object);
    if (contents) edits.set(object as object, contents);
    for (const child of original.contentsOf(object as object).values) reached.add(child);
  }
  return edits;
}
