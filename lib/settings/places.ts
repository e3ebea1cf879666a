// Finds one place, such as 'audio.volume', in two versions of a value. An index counts in the present list, and leads to
// the same row in the earlier one. After [ann, bo] has become [cy, ann, bo], '1.name' is Ann's name in both.
import { badOption } from '../support/errors.js';
import { isEnumerable, isObject, lastOf, type Fields } from '../support/objects.js';
import { formatPath, type Path } from '../support/paths.js';
import { sameType } from '../strategies/kind.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { identityOf } from '../interop/marks.js';
import {
  entriesOf,
  entryItems,
  isSparse,
  itemsOf,
  propertiesOf,
  refilled,
  STATE,
  type Contents,
} from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { holdersIn } from '../graph/reach.js';
import { ABSENT, valueIn } from '../graph/slots.js';
import { Classifier } from '../equal/classifier.js';
import { equalAt } from '../equal/deep-equal.js';
import type { CompareSettings } from '../equal/options.js';
import { keyOfRow } from '../rows/keys.js';
import { matchRows } from '../rows/match-rows.js';
import { insertMissing } from '../records/ignored.js';

/** A value before and after, either of which may be ABSENT. */
export interface BeforeAndAfter {
  before: unknown;
  after: unknown;
}

/** One key of a place, with what it leads to. */
export interface PlaceStep extends BeforeAndAfter {
  key: unknown;
  holder: BeforeAndAfter;
}

/**
 * Undefined means the whole value. So does what a callback gets by the way: the event of `onClick={form.reset}`,
 * or the boolean of `onOpenChange={form.reset}`. A part of `value` is refused, since it is meant as a place.
 */
export function parsePlace(
  place: unknown,
  owner: string,
  value: unknown,
  { types }: CompareSettings,
): Path | undefined {
  if (Array.isArray(place)) return place.length ? place : undefined;
  const parts = isObject(place) ? [...holdersIn(value, types).keys()].slice(1) : [];
  if (parts.some((part) => identityOf(part) === identityOf(place as object)))
    badOption(`${owner}: expected one place, such as 'rows.2' or ['rows', 2], got the object that is there.`);
  if (place === undefined || typeof place === 'object' || typeof place === 'boolean') return undefined;
  const keys = typeof place === 'string' ? place.split('.') : [''];
  if (keys.some((key) => /^\*{0,2}$|\[(\d+|\*)]/.test(key))) {
    const got = typeof place === 'string' ? `'${place}'` : typeof place;
    badOption(`${owner}: expected one place, such as 'rows.2.name' or ['rows', 2, 'name'], got ${got}.`);
  }
  return keys;
}

/** `entityOf` gives the same for all versions of one object, as far as the caller knows them. */
export function locate(
  roots: BeforeAndAfter,
  path: Path,
  settings: CompareSettings,
  entityOf = (version: unknown): unknown => version,
): PlaceStep[] {
  const inspector = settings.inspect([roots.before, roots.after]);
  const steps: PlaceStep[] = [];
  for (let index = 0; index < path.length;) {
    const holder = lastOf(steps) ?? roots;
    const sides = [holder.before, holder.after].map((value) => inspector.isData(value) && inspector.visible(value));
    const opened = sides.filter((side) => !!side);
    if (opened.some(({ type, bytes }) => bytes || type.spec.build)) refusePart(path, index);
    let key = path[index++];
    if (typeof key === 'number' && !isIndex(key) && opened.some(isIndexed))
      badOption(`${formatPath(path)} is no place: the index of a row is a whole number from 0 up.`);
    if (opened.some((side) => isIndexed(side) && !propertiesOf(side).has(key as PropertyKey)) && isIndex(key)) {
      const [before, after] = sides.map((side) => (side && isIndexed(side) ? itemsOf(side) : []));
      steps.push({ key: Number(key), holder, ...rowAt(Number(key), before, after, settings, inspector, entityOf) });
      continue;
    }
    const tables = sides.map((side) => (side ? valuesByName(side) : new Map()));
    const spellings = [key, ...(isIndex(key) ? [`${key}`, Number(key)] : [])];
    key = [...spellings, STATE].find((one) => tables.some((table) => table.has(one))) ?? key;
    // A path passes through hidden state unseen.
    if (key === STATE && path[index - 1] !== STATE) index--;
    const [before, after] = tables.map((table) => valueIn(table, key));
    steps.push({ key, holder, before, after });
  }
  return steps;
}

function refusePart(path: Path, length: number): never {
  const whole = formatPath(path.slice(0, length));
  badOption(`${formatPath(path)} is a part of ${whole}, which can only be taken whole. Name that place instead.`);
}

export function isIndex(key: unknown): boolean {
  return (typeof key === 'string' || typeof key === 'number') && /^(0|[1-9]\d*)$/.test(`${key}`);
}

function isIndexed(contents: Contents): boolean {
  const { layout } = contents.type.strategy;
  return layout === 'members' || (layout === 'list' && !isSparse(contents));
}

/** The properties and the entries. */
export function valuesByName(contents: Contents): Map<unknown, unknown> {
  return new Map([...propertiesOf(contents), ...keyedItems(contents)]);
}

function keyedItems(contents: Contents): Iterable<[unknown, unknown]> {
  return hasKeyedItems(contents.type.strategy) ? entriesOf(contents) : [];
}

function rowAt(
  index: number,
  before: unknown[],
  after: unknown[],
  { keyOf, types, ordered }: CompareSettings,
  inspector: Inspector,
  entityOf: (version: unknown) => unknown,
): BeforeAndAfter {
  const at = (rows: unknown[]): unknown => (index < rows.length ? rows[index] : ABSENT);
  const row = at(after);
  const isPositional = before.length === after.length && !isObject(row) && typeof row !== 'string';
  const staysPut = isPositional || Object.is(entityOf(at(before)), entityOf(row));
  if (staysPut) return { before: at(before), after: at(after) };

  const held = new Map(after.filter(isObject).map((one) => [entityOf(one), one]));
  const classifier = new Classifier(inspector, ordered, inspector.roots);
  const matches = matchRows(
    before.map((old) => held.get(entityOf(old)) ?? old),
    after,
    { keyOf, types, contentOf: (one) => classifier.label(one) },
  );
  if (matches[index] >= 0) return { before: before[matches[index]], after: at(after) };
  // A new row has taken the position of the old one only if that one is gone, and no key says that it is another.
  const isNew = matches.includes(index) || keyOfRow(row, { keyOf }) !== undefined;
  return { before: isNew ? ABSENT : at(before), after: row };
}

/** Whether two immutable values have one object, or one primitive, at the place or on the way to it. It reads nothing else. */
export function isSharedAt({ before, after }: BeforeAndAfter, path: Path, { types }: CompareSettings): boolean {
  for (const key of path as PropertyKey[]) {
    if (
      !isObject(before) ||
      !isObject(after) ||
      !isEnumerable(after, key) ||
      !sameType(types.of(before), types.of(after))
    )
      return false;
    const value = (after as Fields)[key];
    // An index follows its row.
    if (Array.isArray(before) && isObject(value) && (before[key as number] === value || before.includes(value)))
      return true;
    if (Array.isArray(before) || !types.of(before).isOnlyFields || !isEnumerable(before, key)) return false;
    [before, after] = [(before as Fields)[key], value];
    if (Object.is(before, after)) return true;
  }
  return false;
}

/** Whether the place that the steps lead to has changed. */
export function hasChanged(steps: PlaceStep[], settings: CompareSettings): boolean {
  const path: unknown[] = [];
  for (const { key, holder } of steps) {
    const { before, after } = holder;
    if (before !== ABSENT && after !== ABSENT && settings.equals?.(before, after, path) === true) return false;
    if (key !== STATE) path.push(key);
  }
  const { before, after } = lastOf(steps)!;
  return !equalAt(path, before, after, settings);
}

/** The step to take back so that the place is as before: the last whose holder is still there. Undefined if there is none to take. */
export function stepToRevert(steps: PlaceStep[], inspector: Inspector): PlaceStep | undefined {
  const { before, after } = lastOf(steps)!;
  const path = steps.map(({ key }) => key).filter((key) => key !== STATE);
  const hidden = steps.findIndex(({ key }) => key === STATE);
  if (hidden >= 0) refusePart(path, hidden);
  if (before === ABSENT && after === ABSENT) return undefined;
  return steps.find((step) => !inspector.isMutable(step.after)) ?? lastOf(steps);
}

/** Contents with another value, or none, under one key. A key that comes back takes its position in `earlier`. */
export function withValueAt(contents: Contents, key: unknown, value: unknown, earlier = contents): Contents {
  const items = itemsOf(contents);
  if (isIndexed(contents) && typeof key === 'number') {
    items.splice(key, 1, ...(value === ABSENT ? [] : [value]));
    return refilled(contents, items, propertiesOf(contents));
  }
  const name = typeof key === 'number' ? `${key}` : key;
  const isProperty = [contents, earlier].some(({ keys }) => keys.includes(name as PropertyKey));
  const isEntry = hasKeyedItems(contents.type.strategy) && !isProperty;
  const partOf = (side: Contents): Map<unknown, unknown> => (isEntry ? new Map(keyedItems(side)) : propertiesOf(side));
  const tableKey = isEntry ? key : name;
  let table = partOf(contents);
  if (value === ABSENT) table.delete(tableKey);
  else if (table.has(tableKey)) table.set(tableKey, value);
  else table = insertMissing(table, [[[...partOf(earlier).keys(), tableKey].indexOf(tableKey), tableKey, value]]);
  return isEntry
    ? refilled(contents, entryItems(table), propertiesOf(contents))
    : refilled(contents, items, table as Map<PropertyKey, unknown>);
}
