// One level of any object, with its class's spec applied. Every operation walks this one form.
import { commonEnds } from '../support/align.js';
import { sameBytes } from '../support/bytes.js';
import { Refusal } from '../support/errors.js';
import { isEnumerable, isObject, sameList, setOwn, type Fields } from '../support/objects.js';
import { sameType } from '../strategies/kind.js';
import { NO_SPEC, type Type } from '../strategies/lookup.js';
import { objectStrategy, setSparseLength } from '../strategies/plain.js';
import { isCompiledPrivate } from '../strategies/sources.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { openOrdinary, readField, type Level } from './level.js';
import { hasSymbolKeys, valuesAt } from './plain.js';

/** The key under which a spec's hidden state travels, as if it were the last property. */
export const STATE: unique symbol = /* @__PURE__ */ Symbol.for('truecopy.state');
/** The key of a value that a path passes through unseen, such as a seed or hidden state. */
export const NO_KEY: unique symbol = /* @__PURE__ */ Symbol();
/** Stands in for a value that is left out. */
export const OMITTED: unique symbol = /* @__PURE__ */ Symbol();

export type Contents = Level<Type>;

export interface OpenOptions {
  stringKeysOnly?: boolean;
  /** List non-enumerable properties too, and leave getters unread. */
  descriptors?: boolean;
}

export function propertiesStart({ values, keys }: Contents): number {
  return values.length - keys.length;
}

export function itemsOf(contents: Contents): unknown[] {
  return contents.values.slice(contents.seedLength, propertiesStart(contents));
}

export function seedOf({ values, seedLength }: Contents): unknown[] {
  return values.slice(0, seedLength);
}

export function propertiesOf(contents: Contents): Map<PropertyKey, unknown> {
  const start = propertiesStart(contents);
  return new Map(contents.keys.map((key, index) => [key, contents.values[start + index]]));
}

/** Keyed items as a Map. */
export function entriesOf(contents: Contents): Map<unknown, unknown> {
  const entries = new Map<unknown, unknown>();
  const { values, seedLength } = contents;
  for (let index = seedLength; index < propertiesStart(contents); index += 2)
    entries.set(values[index], values[index + 1]);
  return entries;
}

export function entryItems(entries: Iterable<[unknown, unknown]>): unknown[] {
  const items: unknown[] = [];
  for (const [key, value] of entries) items.push(key, value);
  return items;
}

/** The same object with other items and properties. */
export function refilled(contents: Contents, items: unknown[], properties: Map<PropertyKey, unknown>): Contents {
  return {
    ...contents,
    values: seedOf(contents).concat(items, [...properties.values()]),
    keys: [...properties.keys()],
  };
}

export function isSparse({ type, keys }: Contents): boolean {
  return keys[0] === 'length' && type.strategy.layout === 'list';
}

/** The refusal for a function, a handle or a class with private state. */
export function refuseOpaque(value: unknown, type: Type | undefined, wayOut: string): Refusal {
  const why =
    type?.opaque === 'private'
      ? 'it has #private state. Give it a typeSpec with read, create and write'
      : `${type?.opaque === 'platform' ? 'its content is out of reach here' : 'it is not data'}. Describe it or its holder with a typeSpec`;
  return new Refusal(value, type ? type.name || 'an object' : `a ${typeof value}`, `${why}, or ${wayOut}`);
}

/** `alreadyRead` is what the strategy's `read` would give, from a caller that has run the getters once. */
export function open(object: object, type: Type, options?: OpenOptions, alreadyRead?: unknown[]): Contents {
  const { strategy, spec, transient } = type;
  if (spec.build) return { type, values: [spec.read!(object)], seedLength: 1, keys: [], bytes: undefined };
  const isChoosy = options?.descriptors || options?.stringKeysOnly || transient.length;
  // A short cut for the kind that most objects are.
  if (spec === NO_SPEC && strategy === objectStrategy && !isChoosy && !hasSymbolKeys(object)) {
    const keys = Object.keys(object);
    return { type, values: valuesAt(object, keys), seedLength: 0, keys, bytes: undefined };
  }
  const contents = isChoosy ? openChoosing(object, type, options) : openOrdinary(object, type, alreadyRead);
  if (spec.read) {
    contents.keys.push(STATE);
    contents.values.push(spec.read(object));
  }
  return contents;
}

function openChoosing(object: object, type: Type, { descriptors, stringKeysOnly }: OpenOptions = {}): Contents {
  const isLeftOut = (key: PropertyKey): boolean | undefined =>
    type.transient.includes(key) || (stringKeysOnly && typeof key === 'symbol');
  const read = (_: object, key: PropertyKey): unknown =>
    isLeftOut(key) || (descriptors ? Object.getOwnPropertyDescriptor(object, key)?.value : readField(object, key));
  const contents = openOrdinary(object, type, undefined, read);
  const { keys, values, bytes } = contents;
  for (const key of descriptors && !bytes ? Reflect.ownKeys(object) : []) {
    if (isEnumerable(object, key) || isBuiltInKey(type, key) || isCompiledPrivate(key)) continue;
    keys.push(key);
    values.push(read(object, key));
  }
  const start = propertiesStart(contents);
  // A list has read its named properties, getters and all.
  if (descriptors && type.strategy.layout === 'list')
    keys.forEach((key, index) => (values[start + index] = read(object, key)));
  contents.values = values.filter((_, index) => index < start || !isLeftOut(keys[index - start]));
  contents.keys = keys.filter((key) => !isLeftOut(key));
  return contents;
}

function isBuiltInKey({ strategy, baseName }: Type, key: PropertyKey): boolean {
  return typeof key === 'symbol'
    ? !!strategy.hostSymbols
    : baseName !== 'Object' && /^(length|lastIndex|stack|callee)$/.test(key as string);
}

/** The path key of a value; for the key of an entry, that key. NO_KEY where a path passes through unseen. */
export function keyAt(contents: Contents, index: number): unknown {
  const { type, values, keys, seedLength } = contents;
  const property = index - propertiesStart(contents);
  if (property >= 0) {
    const key = keys[property];
    if (key === STATE || (isSparse(contents) && !property)) return NO_KEY;
    return isSparse(contents) && /^(0|[1-9]\d*)$/.test(String(key)) ? Number(key) : key;
  }
  if (index < seedLength || !type.strategy.layout) return NO_KEY;
  return hasKeyedItems(type.strategy) ? values[index - ((index - seedLength) & 1)] : index - seedLength;
}

export function isEntryKey(contents: Contents, index: number): boolean {
  const item = index - contents.seedLength;
  return hasKeyedItems(contents.type.strategy) && item >= 0 && item % 2 === 0 && index < propertiesStart(contents);
}

/** Whether a selector can pick the value. */
export function isPlace(contents: Contents, index: number): boolean {
  return keyAt(contents, index) !== NO_KEY && !isEntryKey(contents, index);
}

/** Drops the values that are OMITTED, with their keys, and the whole entry where either half is. */
export function compact(contents: Contents): Contents {
  const { values, keys } = contents;
  const start = propertiesStart(contents);
  const isKept = (value: unknown, index: number): boolean =>
    value !== OMITTED &&
    !(isEntryKey(contents, index) && values[index + 1] === OMITTED) &&
    !(isEntryKey(contents, index - 1) && values[index - 1] === OMITTED);
  return { ...contents, values: values.filter(isKept), keys: keys.filter((_, at) => values[start + at] !== OMITTED) };
}

/** An instance that has its seed and bytes, and nothing else yet. */
export function create(type: Type, seed: unknown[], bytes?: Uint8Array): object {
  const { spec, strategy, prototype, owner } = type;
  if (spec.build) return spec.build(seed[0], owner!);
  if (!spec.create && strategy.create === objectStrategy.create && prototype !== undefined)
    return Object.create(prototype);

  const object = spec.create?.(owner!) ?? strategy.create(type.base, seed, bytes);
  // The properties come from the contents, not from the constructor.
  if (spec.create)
    for (const key of Object.keys(object)) if (!type.transient.includes(key)) delete (object as Fields)[key];
  return prototype === undefined ? object : Object.setPrototypeOf(object, prototype);
}

/** Gives a new instance its items and properties. Hidden state is left to the caller, who knows when it is complete. */
export function fill(object: object, contents: Contents): void {
  const { type, values, keys } = contents;
  const start = propertiesStart(contents);
  if (!type.spec.build) type.strategy.write?.(object, itemsOf(contents));
  for (let index = 0; index < keys.length; index++) {
    if (!index && isSparse(contents)) setSparseLength(object as unknown[], values[start] as number);
    else if (keys[index] !== STATE) setOwn(object, keys[index], values[start + index]);
  }
}

export function revive(object: object, type: Type): void {
  for (const spec of type.revivers) spec.revive!(object);
}

/** Gives `contents` itself where `map` changes no object. */
export function mapObjects(contents: Contents, map: (object: object, index: number) => unknown): Contents {
  let values: unknown[] | undefined;
  contents.values.forEach((value, index) => {
    const mapped = isObject(value) ? map(value, index) : value;
    if (!Object.is(mapped, value)) (values ??= [...contents.values])[index] = mapped;
  });
  return values ? { ...contents, values } : contents;
}

/** Whether two levels have the same form and values, in the same order. `isSame` may vouch for two different objects. */
export function sameLevel(a: Contents, b: Contents, isSame?: (a: object, b: object) => boolean): boolean {
  if (a === b) return true;
  if (a.values.length !== b.values.length || !sameType(a.type, b.type) || !sameList(a.keys, b.keys)) return false;
  const [start, end] = commonEnds(a.values, b.values);
  for (let index = start; index < a.values.length - end; index++) {
    const value = a.values[index];
    const other = b.values[index];
    if (!Object.is(value, other) && !(isObject(value) && isObject(other) && isSame?.(value, other))) return false;
  }
  return sameBytes(a.bytes, b.bytes);
}
