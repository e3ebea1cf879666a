// Matching `ignore` reads the whole state. A tracker can often do without, since it knows what was ignored last time.
import { isObject, sameKeys } from '../support/objects.js';
import type { Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { indexesOfKeys } from './ignored.js';
import { presentContents } from './record.js';
import type { Edit, Tracker } from './tracker.js';

/** Hides the keys that were ignored when each object was last scanned. */
export class RecallingInspector extends Inspector {
  constructor(private readonly tracker: Tracker) {
    super(tracker.types, [tracker.holder[0]], { remembers: true });
  }

  override hiddenIn(object: object): Set<number> | undefined {
    const ignoredKeys = this.tracker.recordOf(object)?.ignoredKeys;
    return ignoredKeys && indexesOfKeys(this.whole(object), ignoredKeys);
  }
}

/** Scans objects that have only had primitives replaced. Undefined, with nothing recorded, where more was done to one. */
export function scanValues(objects: readonly object[], tracker: Tracker): Edit[] | undefined {
  const inspector = new RecallingInspector(tracker);
  const found: [Edit, Contents][] = [];
  for (const object of new Set(objects)) {
    const record = tracker.recordOf(object);
    const contents = record && inspector.locating('record', () => presentContents(record, inspector));
    if (!contents || !hasSameForm(record.contents, contents)) return undefined;
    if (contents !== record.contents) found.push([{ record, before: record.contents }, contents]);
  }
  for (const [{ record }, contents] of found) tracker.rewrite(record, contents);
  return found.map(([edit]) => edit);
}

function hasSameForm({ keys, values }: Contents, now: Contents): boolean {
  // The keys of a Map are among its values.
  const mayDiffer = (value: unknown): boolean => !isObject(value) && now.type.strategy.layout !== 'entries';
  return (
    sameKeys(keys, now.keys) &&
    values.length === now.values.length &&
    now.values.every((value, index) => value === values[index] || mayDiffer(value))
  );
}
