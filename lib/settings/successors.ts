// A merge goes by what changed, not by how the edit was spelled. So an object such as `{ ...audio, volume }`,
// which has taken the place of a recorded one, is that object's successor: its later version, not a stranger.
// An object that is still in the value has no successor. A copy of it is a new object, which ends any sharing.
import { isObject } from '../support/objects.js';
import { mapObjects } from '../graph/contents.js';
import type { CompareSettings } from '../equal/options.js';
import { Entities } from '../rows/entity.js';
import { matchContents } from '../rows/match-rows.js';
import { VersionFinder, type VersionPair } from '../rows/versions.js';
import type { Baseline, Entry } from '../records/baseline.js';
import { unwrapComputed } from '../records/computed.js';
import { Scan } from './scan.js';
import { ScannedSide } from './side.js';

export type MaySucceed = (entry: Entry, successor: object) => boolean;

/** The original as it is now. It may be another object than the one that was recorded. */
export function originalSide(baseline: Baseline, original: object, settings: CompareSettings): ScannedSide {
  const scan = new Scan(baseline, baseline, settings, [...new Set([baseline.root, original])]);
  return new ScannedSide(scan, scan.edits, original);
}

/** Fills in the side's `successors` and `standsFor`. */
export function withSuccessors(side: ScannedSide, maySucceed: MaySucceed = () => true): ScannedSide {
  side.inspector.locating('compare', () => findSuccessors(side, maySucceed));
  return side;
}

function findSuccessors(side: ScannedSide, maySucceed: MaySucceed): void {
  const { live, inspector, scan } = side;
  const { baseline, settings } = scan;
  const isNew = (value: unknown): value is object => isObject(value) && !live.entryOf(value) && inspector.isData(value);
  if (![...side.changed.keys()].some((object) => side.contentsOf(object).values.some(isNew))) return;

  const entities = new Entities(inspector, settings);
  const isForeign = live === baseline;
  const hasLeft = (entry: Entry): boolean => !side.isPresent(live.recordOf(entry).object);
  // An object that has left is judged by what it was, since it may have been edited first.
  const entriesOfEarlier = new Map<object, Entry>();
  const earlierOf = (entry: Entry): object => {
    if (!hasLeft(entry)) return live.recordOf(entry).object;
    entriesOfEarlier.set(scan.past.of(entry), entry);
    return scan.past.of(entry);
  };
  const starts: VersionPair[] = [];
  for (const after of side.changed.keys()) {
    const entry = side.entryOf(after);
    if (!entry || !side.isPresent(after)) continue;
    starts.push({ before: earlierOf(entry), after });
    entriesOfEarlier.set(earlierOf(entry), entry);
  }

  new VersionFinder(starts, {
    entities,
    contentsOf(object, time) {
      if (time === 'after') return side.changed.has(object) ? side.contentsOf(object) : undefined;
      const entry = entriesOfEarlier.get(object);
      const earlier = (value: object): object =>
        baseline.entryOf(value) ? earlierOf(baseline.entryOf(value)!) : value;
      return entry && mapObjects(unwrapComputed(entry.contents, inspector), earlier);
    },
    match: ({ before, after }, was, now) => matchContents(was, now, entities.rowRules(before === after)),
    succeeds(old, value) {
      const entry = entriesOfEarlier.get(old);
      if (side.standsFor.has(value)) return side.standsFor.get(value) === (entry?.object ?? old);
      if (!isNew(value) || (entry ? !hasLeft(entry) || side.successors.has(entry) : live.entryOf(old))) return false;
      if (!entities.sameEntity(old, value, isForeign) || (entry && !maySucceed(entry, value))) return false;
      // A successor of a view would lose its link to the buffer.
      if (entry?.contents.bytes && !entities.equal(old, value)) return false;
      side.standsFor.set(value, entry?.object ?? old);
      if (entry) side.successors.set(entry, value);
      return true;
    },
    isForeign,
  });
}
