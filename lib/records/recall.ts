// Matching `ignore` reads the whole state. A tracker can often do without, since it knows what was ignored last time.
import { isObject, sameKeys } from '../support/objects.js';
import { TypeLookup } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { indexesOfKeys } from './ignored.js';
import type { ObjectRecord } from './record.js';

/** Hides the keys that were ignored when each object was last recorded. */
export class RecallingInspector extends Inspector {
  constructor(
    types: TypeLookup,
    root: unknown,
    private readonly recordOf: (object: object) => ObjectRecord | undefined,
  ) {
    super(types, [root], { remembers: true });
  }

  override hiddenIn(object: object): Set<number> | undefined {
    const ignoredKeys = this.recordOf(object)?.ignoredKeys;
    return ignoredKeys && indexesOfKeys(this.whole(object), ignoredKeys);
  }
}

/** Whether only primitives were replaced, so that the same keys are still the ignored ones. */
export function hasSameForm({ keys, values }: Contents, now: Contents): boolean {
  // The keys of a Map are among its values.
  const mayDiffer = (value: unknown): boolean => !isObject(value) && now.type.strategy.layout !== 'entries';
  return (
    sameKeys(keys, now.keys) &&
    values.length === now.values.length &&
    now.values.every((value, index) => value === values[index] || mayDiffer(value))
  );
}
