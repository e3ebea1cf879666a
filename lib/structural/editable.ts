import { badOption } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { CompareSettings } from '../equal/options.js';

export function checkMutable(value: unknown, settings: CompareSettings, owner: string): void {
  const inspector = settings.inspect([]);
  if (inspector.locating('open', () => inspector.isMutable(value))) return;
  const got = isObject(value) ? settings.types.of(value).name : value === null ? 'null' : typeof value;
  badOption(`${owner}: expected an object that can be edited, got ${got}. Put the value in an object.`);
}
