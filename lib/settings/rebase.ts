// Takes the original's present content into a draft, keeps the draft's edits, and finds the places where they clash.
import type { Path } from '../support/paths.js';
import { NO_KEY } from '../graph/contents.js';
import { ABSENT } from '../graph/slots.js';
import { equalAt } from '../equal/deep-equal.js';
import { Entry, type Edits } from '../records/baseline.js';
import { ClashPlaces } from './clashes.js';
import type { ScannedSide } from './side.js';
import { catchUp } from './sync.js';
import { ThreeWay } from './three-way.js';
import { Twins } from './twins.js';

/** Gives the places that both sides changed. */
export function rebase(twins: Twins, threeWay: ThreeWay, others?: Edits): Path[] {
  const { mine, theirs } = threeWay;
  const places = new ClashPlaces(mine);
  const kept = stranded([...threeWay.myEdits.keys()], mine, theirs);
  for (const entry of kept) places.add(mine.objectOf(entry));
  for (const entry of stranded(
    theirs.editedEntries.filter((one) => threeWay.hasTheirEdit(one)),
    theirs,
    mine,
  )) {
    // A new object of theirs has no place in the draft yet, so the clash is at the nearest one that has.
    const route = theirs.routeTo(theirs.objectOf(entry));
    let at = route.length - 2;
    while (!mine.holds(theirs.entryOf(route[at][0]))) at--;
    places.addRemoved(mine.objectOf(theirs.entryOf(route[at][0])!), route[at + 1][1]);
  }

  const { contents, clashes, blocked } = threeWay.merge('equal items');
  for (const object of blocked.map(threeWay.objectOf)) if (mine.isPresent(object)) places.add(object);
  for (const { node, key, winner, loser } of clashes) {
    const object = threeWay.objectOf(node);
    const [myValue, theirValue] = [threeWay.myValue(winner), threeWay.theirValue(loser)];
    if (!mine.isPresent(object)) continue;
    if (winner === ABSENT) places.addRemoved(object, key);
    else if (key === NO_KEY || !equalAt([...mine.pathOf(object), key], theirValue, myValue, mine.scan.settings))
      places.add(object, key);
  }
  return places.paths(catchUp(twins, mine, theirs, { merged: contents, others }));
}

/** The tops of the parts in which one side has edited these entries, and which the other side has removed. */
function stranded(edited: Entry[], editor: ScannedSide, remover: ScannedSide): Set<Entry> {
  const isStranded = (entry: Entry | undefined): entry is Entry => editor.holds(entry) && !remover.holds(entry);
  const found = new Set(edited.filter(isStranded));
  const tops = new Set<Entry>();
  for (const entry of found) {
    const above = editor.entryOf(editor.parentOf(editor.objectOf(entry)));
    if (isStranded(above)) found.add(above);
    else tops.add(entry);
  }
  return tops;
}
