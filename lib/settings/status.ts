// How the live value of a snapshot or a draft differs from its baseline.
import { isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { equalUnder } from '../equal/deep-equal.js';
import { CompareSettings } from '../equal/options.js';
import type { Change } from '../diff/change.js';
import { diffUnder } from '../diff/diff.js';
import { Baseline, type LiveGraph } from '../records/baseline.js';
import { changedValues, type ChangedValues } from './changed-values.js';
import { changesOfFields, findFieldEdits } from './field-edits.js';
import { isDirtyNear } from './near-place.js';
import { hasChanged, parsePlace } from './places.js';
import { Scan } from './scan.js';

export function isDirty(place: unknown, baseline: Baseline, live: LiveGraph, settings: CompareSettings): boolean {
  const path = parsePlace(place, 'isDirty', live.root, settings);
  const verdict = path && isDirtyNear(path, baseline, live, settings);
  if (verdict !== undefined) return verdict;
  const scan = new Scan(baseline, live, settings);
  if (!scan.edited.size) return false;
  if (path) return hasChanged(scan.locate(path), scan.settings);
  return !equalUnder(scan.settings, scan.past.root, scan.live.root);
}

export function changesIn(scan: Scan): Change[] {
  if (!scan.edited.size) return [];
  const fieldEdits = findFieldEdits(scan);
  if (fieldEdits) return changesOfFields(fieldEdits);
  const { live, past, settings } = scan;
  const wasThere = (object: object): boolean => {
    const entry = live.entryOf(object);
    return !!entry && past.of(entry) === object;
  };
  const isShared = (object: object): boolean => !!live.entryOf(object)?.otherHolders?.size;
  const changes = diffUnder(settings, past.root, live.root, wasThere, isShared);
  isolateBefores(changes, settings.types);
  return changes;
}

export function changedValuesIn<T>({ past, live, settings }: Scan): ChangedValues<T> {
  return changedValues(past.root as T, live.root as T, settings);
}

/** The past holds live objects, which a caller must not be handed as earlier values. */
function isolateBefores(changes: Change[], types: TypeLookup): void {
  const withObjects = changes.filter(({ before, beforeLinks }) => isObject(before) || beforeLinks);
  if (!withObjects.length) return;
  const earlier = withObjects.map(({ before, beforeLinks = [] }) => [before, ...beforeLinks.map(([object]) => object)]);
  isolatedCopy(earlier, types).forEach(([before, ...linked], at) => {
    const change = withObjects[at];
    if (isObject(before)) change.before = before;
    change.beforeLinks &&= change.beforeLinks.map(([, path], index) => [linked[index] as object, path]);
  });
}
