// Writes records back into their objects.
import { Refusal } from '../support/errors.js';
import { lastOf } from '../support/objects.js';
import { objectStrategy } from '../strategies/plain.js';
import { STATE, type Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { writeAll, type Write } from '../graph/transaction.js';
import type { CompareSettings } from '../equal/options.js';
import { Computed } from './computed.js';
import { carryIgnored, findDisplaced } from './displaced.js';
import { withIgnoredOf } from './ignored.js';
import { hasHiddenState, matchesSlot, presentContents, type ObjectRecord } from './record.js';

export interface Restoration {
  /** The root as it is now, and as it was recorded. */
  presentRoot: unknown;
  recordedRoot: unknown;
  recordOf(object: object): ObjectRecord | undefined;
  /** Visits the records to write back, holders before what they hold. */
  forEach(visit: (record: ObjectRecord) => void, inspector: Inspector): void;
  /** Whether it is an error if the record's buffer has been detached. */
  isRequired(record: ObjectRecord): boolean;
}

/** All or nothing. Gives the objects that changed. */
export function restore(restoration: Restoration, settings: CompareSettings): object[] {
  const { presentRoot, recordedRoot, recordOf, isRequired } = restoration;
  const { types } = settings;
  const inspector = settings.inspect([presentRoot]);
  const recorded = (object: object): Contents | undefined => {
    if (!(object instanceof Computed)) return recordOf(object)?.contents;
    const type = { ...types.of(object), strategy: objectStrategy };
    return { type, values: [...object.live], seedLength: 0, keys: [] };
  };
  const displaced = inspector.hidesPlaces
    ? findDisplaced(recordedRoot, presentRoot, recorded, inspector, true, settings.keyOf)
    : undefined;
  const writes: Write[] = [];
  const withState: ObjectRecord[] = [];

  const plan = (record: ObjectRecord): void => {
    const { object, contents } = record;
    const donor = (displaced && !inspector.hiddenIn(object) && displaced.get(object)) || object;
    const present = presentOrChanged(record, inspector);
    if (present ? present === contents && donor === object && !record.copiesState : !isRequired(record)) return;
    if (hasHiddenState(contents)) withState.push(record);
    writes.push(writeFor(record, present && settings.hidden && donor, inspector));
  };
  return new Inspector(types, [recordedRoot]).locating(
    'restore',
    () => {
      restoration.forEach(plan, inspector);
      // Inner objects first: a setter or a `write` hook may look into what it is given.
      const changed = writeAll(writes.reverse(), types, true);
      if (withState.length) noteCopiedState(withState, settings.inspect([recordedRoot]));
      return changed;
    },
    recorded,
  );
}

/** Finds the `write` hooks that copy what they are given. Call it when the objects are known to match their records. */
export function noteCopiedState(records: ObjectRecord[], inspector: Inspector): void {
  for (const record of records) {
    const state = lastOf(inspector.whole(record.object).values);
    record.copiesState = !matchesSlot(lastOf(record.contents.values), state, inspector);
  }
}

/** What cannot be recorded has certainly changed, and restoring is the way to be rid of it. */
function presentOrChanged(record: ObjectRecord, inspector: Inspector): Contents | undefined {
  try {
    return presentContents(record, inspector);
  } catch (error) {
    if (error instanceof Refusal) return { ...record.contents };
    throw error;
  }
}

/** The ignored values come from `donor`. */
function writeFor(record: ObjectRecord, donor: object | undefined, inspector: Inspector): Write {
  const { object, contents, ignoredKeys } = record;
  const { spec, name } = contents.type;
  const copied = (value: unknown): unknown => (value instanceof Computed ? value.copy(inspector.types) : value);
  const stateIndex = hasHiddenState(contents) ? contents.values.length - 1 : -1;
  let wanted: Contents = {
    ...contents,
    values: contents.values.map((value, index) => (index === stateIndex ? STATE : copied(value))),
  };
  if (donor) wanted = withIgnoredOf(donor, wanted, inspector, ignoredKeys);
  if (stateIndex < 0) return { object, contents: wanted };

  const state = (): [unknown] | undefined => {
    const recorded = contents.values[stateIndex];
    const now = inspector.hidesPlaces ? lastOf(inspector.whole(object).values) : spec.read!(object);
    if (matchesSlot(recorded, now, inspector, record.copiesState)) return undefined;
    if (spec.build) {
      const why = 'its state has changed, and a spec with build cannot write. Use create and write';
      throw new Refusal(object, name, why, 'READ_ONLY');
    }
    return [recorded instanceof Computed ? carryIgnored(copied(recorded), now, inspector) : recorded];
  };
  return { object, contents: wanted, state };
}
