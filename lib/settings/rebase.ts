// Takes the original's present content into a draft, keeps the draft's edits, and finds the places where they clash.
import type { Path } from '../support/paths.js';
import { NO_KEY, type Contents } from '../graph/contents.js';
import { ABSENT } from '../merge/lists.js';
import type { Edits, Entry } from '../records/baseline.js';
import { differAt } from './places.js';
import { Clashes } from './clashes.js';
import type { Side } from './side.js';
import { follow } from './sync.js';
import { ThreeWay } from './three-way.js';
import type { Twins } from './twins.js';

/** Gives the places that both sides changed. */
export function rebase(twins: Twins, threeWay: ThreeWay, others?: Edits): Path[] {
  const { mine, theirs } = threeWay;
  const clashes = new Clashes(mine);
  const kept = stranded([...threeWay.myEdits.keys()], mine, theirs);
  for (const [entry, isTop] of kept) if (isTop) clashes.add(mine.objectOf(entry));
  const theirEdits = [...theirs.changed.keys()].flatMap((object) => theirs.entryOf(object) ?? []);
  for (const [entry, isTop] of stranded(theirEdits, theirs, mine, (one) => threeWay.hasTheirEdit(one))) {
    if (!isTop) continue;
    // A new object of theirs has no place in the draft yet, so the clash is at the nearest one that has.
    const route = theirs.routeTo(theirs.objectOf(entry));
    let at = route.length - 2;
    while (!isInDraft(theirs.entryOf(route[at][0]), mine)) at--;
    clashes.addRemoved(mine.objectOf(theirs.entryOf(route[at][0])!), route[at + 1][1]);
  }

  const merged = new Map<Entry, Contents>();
  const keptEntries = new Set(kept.keys());
  for (const entry of new Set([...threeWay.touched, ...(kept.size ? theirEdits : [])])) {
    const object = mine.objectOf(entry);
    if (!theirs.isPresent(theirs.objectOf(entry))) continue;
    const onClash = (key: unknown, my: unknown, their: unknown): void => {
      const versions = { before: threeWay.theirValue(their), after: threeWay.myValue(my) };
      if (!mine.isPresent(object) || keptEntries.has(mine.entryOf(versions.after)!)) return;
      if (my === ABSENT) clashes.addRemoved(object, key);
      else if (key === NO_KEY || differAt([...mine.pathOf(object), key], versions, mine.scan.settings))
        clashes.add(object, key);
    };
    merged.set(entry, threeWay.merged(entry, { kept: keptEntries, onClash }));
  }
  return clashes.paths(follow(twins, mine, theirs, { merged, others }));
}

function isInDraft(entry: Entry | undefined, mine: Side): boolean {
  return !!entry && mine.isPresent(mine.objectOf(entry));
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
