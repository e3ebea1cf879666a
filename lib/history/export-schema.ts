// Checks that data has the form of an exported history.
import { TruecopyError } from '../support/errors.js';
import { isObject, type Fields } from '../support/objects.js';
import { EXPORT_FORMAT, EXPORT_VERSION, type ExportedHistory } from './export.js';

export function corruptHistory(what: string): never {
  throw new TruecopyError(
    'CORRUPT',
    `Cannot import the history: ${what}. Pass what export() gave, whole, or start a new history.`,
  );
}

type Check = (value: unknown) => boolean;

const anything: Check = () => true;
const is =
  (type: string): Check =>
  (value) =>
    typeof value === type;
const isIndex: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const either =
  (a: Check, b: Check): Check =>
  (value) =>
    a(value) || b(value);
const optional = (check: Check): Check => either(is('undefined'), check);
// Unlike `every`, `findIndex` looks at holes, and it stops at the first.
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.findIndex((item, index) => !(index in value) || !check(item)) < 0;
const tuple =
  (...checks: Check[]): Check =>
  (value) =>
    Array.isArray(value) && value.length === checks.length && checks.every((check, index) => check(value[index]));
const fields =
  (checks: Record<string, Check>): Check =>
  (value) =>
    isObject(value) && Object.entries(checks).every(([name, check]) => check((value as Fields)[name]));

export function checkExport(data: unknown): ExportedHistory {
  if (!isObject(data) || (data as Fields).format !== EXPORT_FORMAT)
    corruptHistory('the data is not an exported history');
  const { version } = data as ExportedHistory;
  if (isIndex(version) && version > EXPORT_VERSION) {
    throw new TruecopyError(
      'VERSION',
      `The history has export version ${version}, and this truecopy reads up to ${EXPORT_VERSION}. Upgrade truecopy.`,
    );
  }
  const run = (part: Check): Check => tuple(isIndex, part, part);
  const list = listOf(anything);
  const keys = listOf(either(is('string'), is('symbol')));
  const delta = fields({
    object: isObject,
    values: listOf(either(run(list), tuple(isIndex, run(is('string'))))),
    keys: optional(listOf(run(keys))),
    bytes: optional(listOf(run(is('string')))),
  });
  const parts: Record<string, Check> = {
    version: (value) => value === EXPORT_VERSION,
    immutable: is('boolean'),
    holder: tuple(anything),
    classes: listOf(tuple(anything, is('string'), is('number'))),
    steps: listOf(fields({ label: optional(is('string')), time: is('number'), deltas: list })),
    position: (value) => isIndex(value) && (value as number) <= (data as ExportedHistory).steps.length,
    saved: (value) => value === -1 || parts.position(value),
  };
  for (const [name, check] of Object.entries(parts))
    if (!check((data as Fields)[name])) corruptHistory(`"${name}" is malformed`);

  const history = data as ExportedHistory;
  const record = fields({
    object: isObject,
    values: list,
    keys,
    bytes: optional(ArrayBuffer.isView),
    ignoredKeys: optional(list),
  });
  const hasSoundSteps = fields({
    steps: listOf(fields({ deltas: listOf(delta) })),
    records: listOf(record),
    fresh: listOf(fields({ value: isObject, live: listOf(isObject) })),
  });
  // A class that was read as null leaves nulls among the steps, which are dropped then anyway.
  if (history.classes.every(([instance]) => instance !== null) && !hasSoundSteps(data))
    corruptHistory('a step is malformed');
  return history;
}
