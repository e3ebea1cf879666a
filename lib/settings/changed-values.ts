import { MAX_RECURSION } from '../support/limits.js';
import { entryOf, setOwn } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { propertiesOf } from '../graph/contents.js';
import { ABSENT, valueIn } from '../graph/slots.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { equalAt } from '../equal/deep-equal.js';
import type { CompareSettings } from '../equal/options.js';

type Whole =
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | Date
  | RegExp
  | ArrayBuffer
  | ArrayBufferView
  | ((...args: never) => unknown);

/**
 * The changed part of a value. Any key of an object may be missing, while a list, a Date and the like are whole.
 * @example
 * const patch: ChangedValues<{ name: string; tags: string[] }> = { tags: ['a'] };
 */
export type ChangedValues<T> = { [K in keyof T]?: PartOf<T[K]> };
type PartOf<T> = T extends Whole ? T : ChangedValues<T>;

/** A copy of what differs in `after`: objects key by key, all else whole, and a deleted key as undefined. */
export function changedValues<T>(before: T, after: T, settings: CompareSettings): ChangedValues<T> {
  const { types, equals } = settings;
  const inspector = settings.inspect([before, after]);
  const isRecord = (value: unknown): value is object =>
    inspector.isMutable(value) && types.of(value).baseName === 'Object' && !types.of(value).spec.read;
  /** The result for each pair of objects. It is ABSENT while the pair is open, which ends a cycle. */
  const known = new Map<object, Map<object, unknown>>();

  /** ABSENT where nothing differs. */
  function changesIn(was: unknown, now: unknown, path: unknown[]): unknown {
    if (Object.is(was, now)) return ABSENT;
    const isByKey = isRecord(was) && isRecord(now) && sameType(types.of(was), types.of(now));
    if (!isByKey || path.length > MAX_RECURSION || equals?.(was, now, path) !== undefined) {
      if (equalAt(path, was, now, settings)) return ABSENT;
      return now === ABSENT ? undefined : now;
    }
    const results = entryOf(known, was, () => new Map<object, unknown>());
    if (results.has(now)) return results.get(now);
    results.set(now, ABSENT);
    const [old, present] = [was, now].map((side) => propertiesOf(inspector.visible(side)));
    let part: object | undefined;
    for (const key of new Set([...present.keys(), ...old.keys()])) {
      const [a, b] = [old, present].map((side) => valueIn(side, key));
      const changed = changesIn(a, b, [...path, key]);
      if (changed !== ABSENT) setOwn((part ??= {}), key, changed);
    }
    results.set(now, part ?? ABSENT);
    return part ?? ABSENT;
  }

  const changed = inspector.locating('compare', () => changesIn(before, after, []));
  return (changed === ABSENT ? {} : isolatedCopy(changed, types)) as ChangedValues<T>;
}
