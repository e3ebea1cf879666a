// Tells whether one place is dirty at the cost of that place, so that a form can mark each of its rows.
//
// For 'rows.7.name' it reads `rows`, then its element 7, then that row's name, and finds each in the records.
// It reads no other row. Where the way is not that plain, as through a Map or a new row, it leaves the question
// to a scan of the whole value.
import { isEnumerable, isObject, type Fields } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { sameType } from '../strategies/kind.js';
import { equalAt } from '../equal/deep-equal.js';
import { CompareSettings } from '../equal/options.js';
import { Baseline, Entry, scan, type LiveGraph } from '../records/baseline.js';
import { Computed } from '../records/computed.js';
import { Past } from '../records/past.js';
import { RecallingInspector } from '../records/recall.js';
import type { ObjectRecord } from '../records/record.js';
import { isIndex, type BeforeAndAfter } from './places.js';

/** Undefined where it cannot tell. */
export function isDirtyNear(
  path: Path,
  baseline: Baseline,
  live: LiveGraph,
  settings: CompareSettings,
): boolean | undefined {
  if (settings.hidden?.byKeys === false) return undefined;
  let place: BeforeAndAfter | undefined = { before: baseline.root, after: live.root };
  const keys: unknown[] = [];
  for (const key of path) {
    const holder = baseline.entryOf(place.before);
    if (!holder || !isObject(place.after) || !sameType(holder.contents.type, settings.types.of(place.after)))
      return undefined;
    const isList = Array.isArray(place.after);
    keys.push(isList ? Number(key) : key);
    place = isList
      ? recordedRowAt(holder, place.after as unknown[], key, live)
      : recordedFieldAt(holder, place.after, key);
    if (!place || place.before instanceof Computed) return undefined;
  }

  let { before } = place;
  const top = baseline.entryOf(before);
  if (top) {
    const recordOf = (object: object): ObjectRecord | undefined =>
      live.entryOf(object) && live.recordOf(live.entryOf(object)!);
    const inspector = new RecallingInspector(settings.types, live.root, recordOf);
    const entries = new Set([top]);
    for (const { contents } of entries) for (const child of baseline.entriesIn(contents, inspector)) entries.add(child);
    const edited = inspector.locating('compare', () => scan([...entries], live, inspector));
    before = new Past(baseline, live, edited.keys(), inspector, entries).of(top);
  }
  if (Object.is(before, place.after)) return false;
  // `equals` is asked about the objects around the place too.
  return settings.equals ? undefined : !equalAt(keys, before, place.after, settings);
}

function recordedFieldAt({ contents }: Entry, object: object, key: unknown): BeforeAndAfter | undefined {
  const index = contents.type.isOnlyFields ? contents.keys.indexOf(key as PropertyKey) : -1;
  if (index < 0 || !isEnumerable(object, key as PropertyKey)) return undefined;
  return { before: contents.values[index], after: (object as Fields)[key as PropertyKey] };
}

/** An index follows its row. */
function recordedRowAt(list: Entry, rows: unknown[], key: unknown, live: LiveGraph): BeforeAndAfter | undefined {
  const { keys, values } = list.contents;
  if (keys.length || !isIndex(key) || !(Number(key) in rows)) return undefined;
  const row = rows[Number(key)];
  const entry = isObject(row) && live.entryOf(row);
  if (entry)
    return entry.holder === list || entry.otherHolders?.has(list) ? { before: entry.object, after: row } : undefined;
  return Object.is(values[Number(key)], row) && Number(key) < values.length ? { before: row, after: row } : undefined;
}
