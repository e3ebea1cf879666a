import { addNew, entryOf, hasOwn, isObject, setOwn } from '../../support/objects.js';
import { open, propertiesOf, STATE } from '../../graph/contents.js';
import { Inspector } from '../../graph/inspector.js';
import { fullLookup } from '../../graph/lookups.js';
import { copierInto } from '../../copy/copier-into.js';
import { Placeholder } from '../format/placeholder.js';
import type { ReadSettings } from '../options.js';

/** Gives `value`, at any depth of objects, a copy of each default that it has no key for. */
export function fillDefaults(value: unknown, { defaults, definitions }: ReadSettings): void {
  const types = fullLookup(definitions);
  const isRecord = (candidate: unknown): candidate is object => {
    const type = isObject(candidate) && !(candidate instanceof Placeholder) && types.of(candidate);
    return !!type && type.baseName === 'Object' && !type.opaque && !type.spec.build;
  };
  // A default that points back into the defaults then points into the value.
  const counterparts = new Map<object, unknown>();
  const missing: [target: object, key: PropertyKey, fallback: unknown][] = [];
  const met = new Map<object, Set<object>>();
  const pending: [unknown, unknown][] = [[value, defaults]];
  for (const [target, source] of pending) {
    if (!isRecord(target) || !isRecord(source)) continue;
    const targets = entryOf(met, source, () => new Set<object>());
    if (!addNew(targets, target)) continue;
    if (source === defaults) counterparts.set(source, value);
    for (const [key, fallback] of propertiesOf(open(source, types.of(source)))) {
      if (hasOwn(target, key)) pending.push([Reflect.get(target, key), fallback]);
      // What a class provides, such as the getter of a private field, is not missing.
      else if (key !== STATE && (!(key in target) || key in Object.prototype)) missing.push([target, key, fallback]);
    }
  }
  new Inspector(types, [defaults]).locating('copy', () => {
    const copier = copierInto(types, counterparts);
    for (const [target, key, fallback] of missing) if (!hasOwn(target, key)) setOwn(target, key, copier.copy(fallback));
    copier.finish();
  });
}
