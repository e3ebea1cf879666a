import { TruecopyError } from '../support/errors.js';
import { defineOwn, isObject, lastOf } from '../support/objects.js';
import { formatPath, type Path } from '../support/paths.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { itemsOf, open, propertiesOf } from '../graph/contents.js';
import { fullLookup } from '../graph/lookups.js';
import { checkChanges, type Change } from './change.js';
import { keyAtTime, originOf, type Route } from './routes.js';

/**
 * One operation of RFC 6902. `path` and `from` are JSON Pointers.
 * @example
 * const operation: JsonPatchOperation = { op: 'replace', path: '/user/name', value: 'Grace' };
 */
export interface JsonPatchOperation {
  op: 'add' | 'remove' | 'replace' | 'move';
  path: string;
  from?: string;
  value?: unknown;
}

/** JSON.stringify overflows the stack not far beyond this. */
const MAX_LEVELS = 1000;
/** Objects that are shared level after level have exponentially many places. */
const MAX_PLACES = 2 ** 20;

/**
 * The changes as a JSON Patch (RFC 6902), with values of its own. A path or value that JSON cannot express,
 * such as a Map, a Date, undefined or a cycle, is UNCOPYABLE.
 * @example
 * toJsonPatch(diff({ tags: ['a'] }, { tags: ['a', 'b'] })); // [{ op: 'add', path: '/tags/1', value: 'b' }]
 */
export function toJsonPatch(changes: readonly Change[]): JsonPatchOperation[] {
  checkChanges(changes, 'toJsonPatch');
  const types = fullLookup();
  return changes.flatMap((change) => {
    const { path, from, after } = change;
    const key = lastOf(path);
    const holders = holdersInJson(change);
    // The JSON of an object lacks a key whose value is undefined.
    const wasAbsent = typeof key === 'string' && 'before' in change && change.before === undefined;
    if (wasAbsent && change.op === 'remove') return [];
    const op = wasAbsent && change.op === 'replace' ? 'add' : change.op;

    return holders.map((holder): JsonPatchOperation => {
      const pointer = toPointer(path.length ? [...holder, key] : []);
      if (op === 'move') return { op, from: toPointer([...holder, lastOf(from!)]), path: pointer };
      return op === 'remove' ? { op, path: pointer } : { op, path: pointer, value: toJson(after, [...path], types) };
    });
  });
}

function refuse(what: string, path: Path, wayOut = 'Compare values that are JSON, or leave it out with ignore'): never {
  throw new TruecopyError('UNCOPYABLE', `A JSON Patch cannot express ${what} at ${formatPath(path)}. ${wayOut}.`, path);
}

/** The paths of the object that a change edits. JSON has a separate copy of a shared object in each of its places. */
function holdersInJson(change: Change): Path[] {
  const origin = originOf(change);
  if (!origin) return [change.path.slice(0, -1)];
  const paths: Path[] = [];
  const keys: unknown[] = [];
  const below = new Set<Route>();
  const climb = (route: Route): void => {
    if (!route.isJson) refuse('a place inside anything but a plain object or array', change.path);
    if (below.has(route)) refuse('an edit inside a cycle', change.path);
    if (paths.length > MAX_PLACES || below.size > MAX_LEVELS) refuse('so many places', change.path);
    below.add(route);
    for (const slot of [route, ...(route.aliases ?? [])]) {
      if (!slot.parent) paths.push([...keys].reverse());
      else {
        keys.push(keyAtTime(origin.time, slot));
        climb(slot.parent);
        keys.pop();
      }
    }
    below.delete(route);
  };
  climb(origin.route!);
  return paths;
}

function toPointer(path: Path): string {
  const toToken = (key: unknown): string => {
    const isIndex = typeof key === 'number' && key === key >>> 0;
    if (typeof key !== 'string' && !isIndex) refuse('a key that is neither a string nor an index', path);
    return `/${`${key}`.replace(/~/g, '~0').replace(/\//g, '~1')}`;
  };
  return path.map(toToken).join('');
}

function toJson(value: unknown, path: unknown[], types: TypeLookup, holders = new Set<object>()): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  if (!isObject(value))
    refuse(value === undefined || typeof value === 'number' ? `${value}` : `a ${typeof value}`, path);
  const type = types.of(value);
  if (type.opaque || type.prototype || !/^(Object|Array)$/.test(type.baseName))
    refuse(`an instance of ${type.name || 'a class'}`, path);
  if (holders.has(value)) refuse('a cycle', path);
  if (holders.add(value).size > MAX_LEVELS) refuse(`more than ${MAX_LEVELS} levels`, path);

  const convert = (child: unknown, key: unknown): unknown => {
    path.push(key);
    if (typeof key === 'symbol') refuse('a symbol key', path);
    const json = toJson(child, path, types, holders);
    path.pop();
    return json;
  };
  const contents = open(value, type);
  if (Array.isArray(value) && contents.keys.length) refuse('an array with holes or named properties', path);
  const json = Array.isArray(value) ? itemsOf(contents).map(convert) : {};
  propertiesOf(contents).forEach((child, key) => defineOwn(json, key, convert(child, key)));
  holders.delete(value);
  return json;
}
