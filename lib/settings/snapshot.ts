import type { Path } from '../support/paths.js';
import { announceUnseen } from '../graph/announce.js';
import { reviveAffected } from '../graph/reach.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { CompareSettings } from '../equal/options.js';
import { Baseline } from '../records/baseline.js';
import type { ObjectRecord } from '../records/record.js';
import { restore } from '../records/restore.js';
import { checkMutable } from '../structural/editable.js';
import { FORM_RULES, type FormOptions, type FormStatus } from './form.js';
import type { Place } from './place-names.js';
import { parsePlace } from './places.js';
import { planReversion } from './reversion.js';
import { Scan } from './scan.js';
import { changedValuesIn, changesIn, isDirty } from './status.js';

/**
 * A value as it was. Methods are bound.
 * @example
 * const before: Snapshot<string[]> = snapshot(['a']);
 */
export interface Snapshot<T> extends FormStatus<T> {
  /** Puts the live value, or one place of it, back in place and with the very objects it had. Repeatable. */
  restore(place?: Place<T> | object | boolean): void;
  /** A fresh copy of the value as it was. */
  toValue(): T;
}

/**
 * Remembers a value before an edit of the live objects, for a Cancel button.
 * @example
 * const settings = { theme: { dark: false } };
 * const before = snapshot(settings);
 * settings.theme.dark = true;
 * if (before.isDirty()) before.restore();
 */
export function snapshot<T extends object>(value: T, options: FormOptions = {}): Snapshot<T> {
  const settings = new CompareSettings(options, 'snapshot', FORM_RULES, true);
  const { types } = settings;
  checkMutable(value, settings, 'snapshot');
  const inspector = settings.inspect([value]);
  const baseline = inspector.locating('record', () => new Baseline(value, inspector));
  // Records leave out ignored places and the bytes around a view, which `toValue` has to give too.
  const wholeCopy = settings.hidden || baseline.hasViews ? isolatedCopy(value, types) : undefined;
  const scan = (): Scan => new Scan(baseline, baseline, settings);

  return {
    isDirty: (place) => isDirty(place, baseline, baseline, settings),
    changes: () => changesIn(scan()),
    changedValues: () => changedValuesIn(scan()),
    restore(place) {
      const path = parsePlace(place, 'restore', value, settings);
      const records = path ? recordsAt(path, scan()) : baseline.entries;
      const changed = restore(
        {
          presentRoot: value,
          recordedRoot: value,
          recordOf: (object) => baseline.entryOf(object),
          forEach: (visit) => records.forEach(visit),
          isRequired: () => true,
        },
        settings,
      );
      reviveAffected(value, changed, types);
      announceUnseen(value, changed, types);
    },
    toValue: () => isolatedCopy(wholeCopy ?? (scan().past.root as T), types),
  };
}

/** The records below a place, and one for its holder that differs from the present in that place alone. */
function recordsAt(path: Path, scan: Scan): ObjectRecord[] {
  const reversion = planReversion(path, scan);
  if (!reversion) return [];
  const { holder, contents, below } = reversion;
  return [{ object: holder, contents, ignoredKeys: undefined, copiesState: false }, ...below];
}
