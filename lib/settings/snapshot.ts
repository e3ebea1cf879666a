import { badOption } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { reviveAffected } from '../graph/reach.js';
import type { Change } from '../diff/change.js';
import { equalUnder } from '../equal/deep-equal.js';
import { diffUnder } from '../diff/diff.js';
import { COMPARE_RULES, Outlook, type CompareOptions } from '../equal/options.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { Ledger } from '../records/records.js';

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

export function checkMutable(value: unknown, outlook: Outlook, owner: string): void {
  const inspector = outlook.inspect([]);
  if (inspector.locating('open', () => inspector.isMutable(value))) return;
  const got = isObject(value) ? outlook.types.of(value).name : value === null ? 'null' : typeof value;
  badOption(`${owner}: expected an object that can be edited, got ${got}. Put the value in an object.`);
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
  const outlook = new Outlook(options, 'snapshot', COMPARE_RULES, true);
  checkMutable(value, outlook, 'snapshot');
  const ledger = new Ledger(value, outlook);
  ledger.scan();
  const baseline = isolatedCopy(value, outlook.types);
  return {
    isDirty: () => !equalUnder(outlook, baseline, value),
    changes: () => diffUnder(outlook, baseline, value),
    restore: () =>
      reviveAffected(
        value,
        ledger.restore(() => true),
        outlook.types,
      ),
    toValue: () => isolatedCopy(baseline, outlook.types),
  };
}
