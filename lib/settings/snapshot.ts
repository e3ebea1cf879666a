import { reviveAffected } from '../graph/reach.js';
import type { Change } from '../diff/change.js';
import { equalUnder } from '../equal/deep-equal.js';
import { diffUnder } from '../diff/diff.js';
import { COMPARE_RULES, CompareSettings, type CompareOptions } from '../equal/options.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { checkMutable } from '../structural/editable.js';
import { Tracker } from '../records/tracker.js';

/**
 * A value as it was. Methods are bound.
 * @example
 * const before: Snapshot<string[]> = snapshot(['a']);
 */
export interface Snapshot<T> {
  /** Goes by content, so an edit and its reverse is clean. */
  isDirty(): boolean;
  changes(): Change[];
  /** Puts the live value back, in place and with the very objects it had. Repeatable. */
  restore(): void;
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
export function snapshot<T extends object>(value: T, options: CompareOptions = {}): Snapshot<T> {
  const settings = new CompareSettings(options, 'snapshot', COMPARE_RULES, true);
  checkMutable(value, settings, 'snapshot');
  const tracker = new Tracker(value, settings);
  tracker.scan();
  const baseline = isolatedCopy(value, settings.types);
  return {
    isDirty: () => !equalUnder(settings, baseline, value),
    changes: () => diffUnder(settings, baseline, value),
    restore: () =>
      reviveAffected(
        value,
        tracker.restore(() => true),
        settings.types,
      ),
    toValue: () => isolatedCopy(baseline, settings.types),
  };
}
