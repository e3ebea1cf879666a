// What the server holds after a save, as far as a form can know.
import { badOption } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { sameType } from '../strategies/kind.js';
import { mapObjects, propertiesOf } from '../graph/contents.js';
import { contentsIn } from '../graph/inspector.js';
import { ROW } from '../graph/slots.js';
import { copyWithEdits } from '../copy/copy-with-edits.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { equalUnder } from '../equal/deep-equal.js';
import type { CompareSettings } from '../equal/options.js';
import { arrivalsIn, followAnswer } from '../rows/answer.js';
import { Entities } from '../rows/entity.js';
import { Lineage } from '../rows/lineage.js';
import { mergeValues } from '../merge/values.js';

export interface SaveVersions<T> {
  /** What the edits that were sent count from. */
  before: T;
  sent: T;
  /** The form's original or source as it is now. It may have been fetched again during the save. */
  source: T;
}

/** Takes what `send` gave, and gives a copy that nothing else holds. */
export function savedValue<T>(answer: unknown, versions: SaveVersions<T>, settings: CompareSettings): T {
  if (answer !== undefined) checkAnswer(answer, versions.sent as object, settings);
  return isolatedCopy((answer ?? withFetchedRows(versions, settings)) as T, settings.types);
}

/** Whether the form has moved on to another record, which must not get the answer. */
export function isAnotherRecord<T>({ before, source }: SaveVersions<T>, saved: T, settings: CompareSettings): boolean {
  return haveOtherKeys(before, source, settings) && haveOtherKeys(saved, source, settings);
}

function haveOtherKeys<T>(a: T, b: T, settings: CompareSettings): boolean {
  return new Entities(settings.inspect([]), settings).sameKey(a as object, b as object) === false;
}

/** Whether the source has taken on the edits that were sent, as it does by an optimistic update. */
export function showsSent<T>({ before, sent, source }: SaveVersions<T>, settings: CompareSettings): boolean {
  if (equalUnder(settings, before, source) || equalUnder(settings, before, sent)) return false;
  if (haveOtherKeys(before, source, settings)) return false;
  return equalUnder(settings, mergeValues(before, sent, source, settings), source);
}

/** A Response or an `{ id: 7 }` that `send` gives by the way must not become the form's value. */
function checkAnswer(answer: unknown, sent: object, settings: CompareSettings): void {
  const refuse = (got: string, wayOut = ''): never =>
    badOption(`save: expected the saved value from send, or undefined for the one that was sent, got ${got}.${wayOut}`);
  if (!isObject(answer)) return refuse(answer === null ? 'null' : `a ${typeof answer}`);
  const [type, sentType] = [settings.types.of(answer), settings.types.of(sent)];
  if (!sameType(type, sentType)) refuse(`${type.name} in place of ${sentType.name}`);
  // A server may well drop empty fields and a few others, but hardly half of a record.
  const fields = [...propertiesOf(settings.inspect([sent]).visible(sent))];
  const keys = fields.flatMap(([key, value]) => (typeof key === 'string' && (value ?? '') !== '' ? [key] : []));
  const missing = keys.filter((key) => !(key in answer));
  if (missing.length && missing.length >= keys.length / 2 && !type.strategy.layout)
    refuse(`an object without ${missing.slice(0, 5).join(', ')}`, ' For a part of it, return { ...sent, ...answer }.');
}

/** A fetch during the save may have brought the new rows with their ids. Those must not be there twice. */
function withFetchedRows<T>({ before, sent, source }: SaveVersions<T>, settings: CompareSettings): unknown {
  const inspector = settings.inspect([before, sent, source], true);
  const entities = new Entities(inspector, settings);
  const pairs = followAnswer({ before, sent, answer: source, mayBeEarlier: true }, new Lineage(settings), settings);
  const gotKey = (row: object, version: object): boolean =>
    !!entities.sameKey(version, version) && !entities.sameKey(row, version);
  const fetchedRows = new Map<object, object>();
  const fetched = arrivalsIn(source, before, settings, inspector);
  for (const { before: row, after, slot } of pairs)
    if (slot === ROW && fetched.has(after) && gotKey(row, after)) fetchedRows.set(row, after);
  if (!fetchedRows.size) return sent;
  return copyWithEdits(sent, settings.types, {
    read(object) {
      const contents = contentsIn(inspector, object);
      return contents && mapObjects(contents, (row) => fetchedRows.get(row) ?? row);
    },
  });
}
