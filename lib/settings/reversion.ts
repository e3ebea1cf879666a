// Works out what it takes to put one place back as it was, and to leave all other edits alone.
// For 'rows.1', the list gets its recorded row back at that index, and that row and all below it go back to their records.
import { lastOf } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import type { Contents } from '../graph/contents.js';
import { reach } from '../graph/reach.js';
import { withContents } from '../copy/copy-with-edits.js';
import type { Entry } from '../records/baseline.js';
import { capture } from '../records/record.js';
import { stepToRevert, withValueAt, type PlaceStep } from './places.js';
import type { Scan } from './scan.js';
import { ScannedSide } from './side.js';

export interface Reversion {
  step: PlaceStep;
  /** The entries of the earlier objects on the way to the step. */
  above: Set<Entry>;
  /** The entries whose objects go back to their records. */
  below: Set<Entry>;
  /** The live object to write, and what it is to hold. */
  holder: object;
  contents: Contents;
}

/** Undefined where the place lies in something that is not there. */
export function planReversion(path: Path, scan: Scan): Reversion | undefined {
  const { past, live, inspector } = scan;
  const liveOf = (earlier: unknown): unknown => {
    const entry = past.entryOf(earlier);
    return entry ? live.recordOf(entry).object : earlier;
  };
  const steps = scan.locate(path);
  const deepest = stepToRevert(steps, inspector) ?? lastOf(steps)!;
  // Where a reference has moved on to another recorded object, that object's fields are not the place's.
  const isRedirected = ({ before, after }: PlaceStep): boolean =>
    !!past.entryOf(before) && !!live.entryOf(after) && liveOf(before) !== after;
  const step = steps.find((one) => one === deepest || isRedirected(one))!;
  if (!inspector.isMutable(step.holder.after)) return undefined;

  // An object that was assigned may be a constant, or a part of the original. A copy takes its place.
  let at = steps.indexOf(step);
  let value = liveOf(step.before);
  const edited = (contents: Contents): Contents =>
    withValueAt(contents, steps[at].key, value, past.entryOf(steps[at].holder.before)?.contents);
  for (; past.entryOf(steps[at].holder.before) && !live.entryOf(steps[at].holder.after); at--) {
    const assigned = steps[at].holder.after as object;
    value = withContents(assigned, edited(inspector.whole(assigned)), inspector.types);
  }
  const holder = steps[at].holder.after as object;

  const way = steps.slice(0, steps.indexOf(step) + 1);
  const above = new Set(way.flatMap((one) => past.entryOf(one.holder.before) ?? []));
  return {
    step,
    above,
    below: entriesBelow(step, way, above, scan),
    holder,
    contents: edited(capture(holder, inspector)),
  };
}

/** Leaves out the objects on the way, which a parent pointer leads back to, and those that now lie only in other places. */
function entriesBelow(step: PlaceStep, way: PlaceStep[], above: Set<Entry>, scan: Scan): Set<Entry> {
  const side = new ScannedSide(scan);
  const holders = new Set(way.map(({ holder }) => holder.after as object));
  const here = reach(
    [step.after],
    (object) => (side.knows(object) ? side.contentsOf(object).values : undefined),
    holders,
  );
  const below = new Set<Entry>();
  const add = (entry: Entry | undefined): void => {
    if (!entry || above.has(entry)) return;
    const object = side.objectOf(entry);
    if (here.has(object) || !side.isPresent(object)) below.add(entry);
  };
  add(scan.past.entryOf(step.before));
  for (const { contents } of below) scan.baseline.entriesIn(contents, scan.inspector).forEach(add);
  return below;
}
