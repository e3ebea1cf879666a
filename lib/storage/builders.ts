// A builder turns the stored parts of one shape into objects: as they were, migrated, or, for a class
// that is unknown, as the caller chose.
import { Refusal, type ErrorCode } from '../support/errors.js';
import { isObject, setOwn, type Fields } from '../support/objects.js';
import type { Type } from '../strategies/lookup.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import {
  compact,
  create,
  fill,
  isSparse,
  itemsOf,
  NOTHING,
  propertiesOf,
  propertiesStart,
  refuseClosed,
  seedOf,
  STATE,
} from '../graph/contents.js';
import type { Contents } from '../graph/contents.js';
import type { Catalog } from './catalog.js';
import type { StoredType } from './format.js';
import type { ReadSettings } from './options.js';
import { Placeholder } from './placeholder.js';

export interface Builder {
  /** Gives the parts their keys in a path. */
  type: Type;
  /** `create` needs all values, 'the seed' alone, or none. What it needs is complete by then. */
  needs: 'all' | 'seed' | 'none';
  create(parts: Contents): unknown;
  /** Gives the work that must wait until the values are complete, which in a cycle is only at the end. */
  fill(object: object, parts: Contents): (() => void) | void;
  /** Whether its objects are to be revived. */
  isInstance?: boolean;
}

function refuse(code: ErrorCode, name: string, why: string): never {
  throw new Refusal(undefined, name, why, code);
}

export function builderFor(
  stored: StoredType,
  keys: PropertyKey[],
  catalog: Catalog,
  settings: ReadSettings,
  type = catalog.find(stored),
): Builder {
  if (!type) return unknownBuilder(stored, catalog, settings);
  if (type.closed) throw refuseClosed(undefined, type, 'take it out of types');
  const { spec, name } = type;
  const version = spec.version ?? 0;
  const storedHasState = stored.built || keys.at(-1) === STATE;
  if (stored.version > version)
    refuse(
      'VERSION',
      name,
      `it was stored by its version ${stored.version}, and this is version ${version}. Upgrade the program`,
    );
  if (stored.base !== type.baseName && !(stored.built && spec.build)) {
    refuse(
      'VERSION',
      name,
      `it was stored as a kind of ${stored.base}, and now is a kind of ${type.baseName}. Load it with the old class under this name, and convert it`,
    );
  }
  if (stored.version < version) {
    if (!spec.migrate)
      refuse(
        'VERSION',
        name,
        `it was stored by its version ${stored.version}, and this is version ${version}. Add migrate to its spec`,
      );
    return migratingBuilder(type, stored, storedHasState);
  }
  if (storedHasState !== !!spec.read || stored.built !== !!spec.build) {
    refuse(
      'VERSION',
      name,
      'it was stored under another spec. Pass the same one in types, or raise its version and add migrate',
    );
  }
  return instanceBuilder(type);
}

function instanceBuilder(type: Type): Builder {
  return {
    type,
    needs: 'seed',
    isInstance: true,
    create: (parts) => create(type, type.spec.build ? parts.values : checkedSeed(parts, type), parts.bytes),
    fill(object, parts) {
      fillChecked(object, { ...parts, type });
      const state = parts.values.at(-1);
      return parts.keys.at(-1) === STATE ? () => type.spec.write!(object, state) : undefined;
    },
  };
}

function migratingBuilder(type: Type, stored: StoredType, storedHasState: boolean): Builder {
  const { spec } = type;
  const migrated = (parts: Contents): unknown => {
    const old = storedHasState ? parts.values.at(-1) : Object.fromEntries(propertiesOf(parts));
    // A migration that returns nothing has changed its argument.
    const result = spec.migrate!(old, stored.version);
    return result === undefined ? old : result;
  };
  if (spec.build)
    return { type, needs: 'all', isInstance: true, create: (parts) => create(type, [migrated(parts)]), fill() {} };
  return {
    type,
    needs: stored.built ? 'none' : 'seed',
    isInstance: true,
    create: (parts) => create(type, stored.built ? [] : checkedSeed(parts, type), parts.bytes),
    fill(object, parts) {
      // Properties that go through the migration are not kept beside its result.
      const kept =
        storedHasState || isSparse(parts)
          ? parts
          : { ...parts, values: parts.values.slice(0, propertiesStart(parts)), keys: [] };
      if (!stored.built) fillChecked(object, kept);
      return () => {
        const result = migrated(parts);
        if (spec.read) return spec.write!(object, result);
        if (!isObject(result)) throw new TypeError(`migrate gave ${String(result)}, not an object of properties`);
        for (const key of Reflect.ownKeys({ ...result }))
          if (!type.transient.includes(key)) setOwn(object, key, (result as Fields)[key]);
      };
    },
  };
}

function unknownBuilder(stored: StoredType, catalog: Catalog, { onUnknownType = 'throw' }: ReadSettings): Builder {
  const base = stored.built ? undefined : catalog.builtIn(stored.base);
  const type = base ?? catalog.builtIn('Object')!;
  switch (onUnknownType) {
    case 'throw':
      return refuse(
        'UNKNOWN_TYPE',
        stored.name || stored.base,
        `it is not ${stored.name ? 'in types. Add the class' : 'in this runtime. Add a polyfill to types'}, or set onUnknownType`,
      );
    case 'null':
      return { type, needs: 'none', create: () => null, fill() {} };
    case 'keep':
      return {
        type,
        needs: 'none',
        create: ({ bytes }) => new Placeholder(stored, bytes && new Uint8Array(bytes)),
        fill: (placeholder, parts) =>
          void Object.assign(placeholder, { seed: seedOf(parts), items: itemsOf(parts), fields: propertiesOf(parts) }),
      };
    case 'plain':
      return {
        type,
        needs: base ? 'seed' : 'none',
        create: (parts) => (base ? create(base, checkedSeed(parts, base), parts.bytes) : {}),
        fill(object, parts) {
          const { values, keys, seedLength, bytes } = parts;
          fillChecked(object, base ? parts : { ...parts, values: values.slice(propertiesStart(parts)), seedLength: 0 });
          if (keys.at(-1) === STATE || stored.built) showState(object, values.at(-1));
          else if (!base) showState(object, bytes ? new Uint8Array(bytes) : values.slice(0, seedLength));
        },
      };
  }
}

/** Hidden state that is a plain object becomes fields. Any other, or one whose keys are taken, becomes the field `state`. */
function showState(object: object, state: unknown): void {
  const isPlain = isObject(state) && Object.getPrototypeOf(state) === Object.prototype && !shown.has(state);
  const fields = isPlain && Object.keys(state).every((key) => !Object.hasOwn(object, key)) ? state : { state };
  if (isPlain) shown.add(state);
  for (const [key, value] of Object.entries(fields)) setOwn(object, key, value);
}

/** A state is spread once, so that a document cannot multiply a large one. */
const shown = /* @__PURE__ */ new WeakSet<object>();

/** A built-in's constructor gets only what its strategy could have written: no object to convert, no length to allocate. */
function checkedSeed(parts: Contents, { strategy }: Type): unknown[] {
  const seed = seedOf(parts);
  const [buffer] = seed;
  const isSound =
    seed.length <= (strategy.seed ? 10 : 0) &&
    !seed.slice(strategy.view ? 1 : 0).some(isObject) &&
    (!strategy.view || Reflect.get(ArrayBuffer.prototype, 'byteLength', buffer) >= 0) &&
    !!parts.bytes === (!!strategy.bytes && !strategy.view);
  if (!isSound) throw new TypeError('its seed is malformed');
  return seed;
}

function fillChecked(object: object, parts: Contents): void {
  const { type, keys, values } = parts;
  const { strategy, transient, spec } = type;
  const start = propertiesStart(parts);
  const items = itemsOf(parts);
  const isSound =
    (strategy.write && !spec.build ? !hasKeyedItems(strategy) || items.length % 2 === 0 : !items.length) &&
    (strategy.layout
      ? strategy.layout !== 'fields' || items.every((item, index) => index % 2 || typeof item === 'string')
      : !items.some(isObject)) &&
    (!isSparse(parts) || (!items.length && values[0] === (values[0] as number) >>> 0));
  if (!isSound) throw new TypeError('its items are malformed');
  if (hasFarIndex(keys)) makeRoomless(object);
  // A field may have become transient since it was stored.
  const isDropped = keys.some((key) => transient.includes(key));
  fill(
    object,
    isDropped
      ? compact({
          ...parts,
          values: values.map((value, index) => (transient.includes(keys[index - start]) ? NOTHING : value)),
        })
      : parts,
  );
}

/** V8 allocates every slot below an index of up to a thousand or so: kilobytes for two bytes of a document. */
export function hasFarIndex(keys: PropertyKey[]): boolean {
  return keys.some((key) => typeof key === 'string' && key.charCodeAt(0) < 58 && Number(key) > 16 + 4 * keys.length);
}

/** Once an object has had the largest index, V8 keeps its indexes in a table. */
export function makeRoomless(object: object): void {
  const length = Array.isArray(object) ? object.length : undefined;
  if (Reflect.set(object, 2 ** 32 - 2, 0)) Reflect.deleteProperty(object, 2 ** 32 - 2);
  if (length !== undefined) (object as unknown[]).length = length;
}
