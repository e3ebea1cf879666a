import { hasOwn } from '../support/objects.js';
import { badOption } from '../support/errors.js';
import { checkOptions } from '../support/options.js';

/**
 * Any class, abstract or with a private constructor too.
 * @example
 * const type: Class<Date> = Date;
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- `new (...) => T` would refuse private constructors
export type Class<T = object> = Function & { prototype: T };

/* eslint-disable @typescript-eslint/no-explicit-any -- stored data and constructor arguments are the user's to type */
/**
 * Describes a class to every function of truecopy. Most classes need none: their prototype and
 * own enumerable properties are the whole story.
 * @example
 * class Counter {
 *   #count = 0;
 *   static [typeSpec]: TypeSpec<Counter, number> = {
 *     create: (type) => new type(),
 *     read: (counter) => counter.#count,
 *     write: (counter, count) => void (counter.#count = count),
 *   };
 * }
 */
export interface TypeSpec<T, State = unknown> {
  /** The name in stored data. A key of `types` comes before it, and the class's own name after. Never inherited. */
  name?: string;
  /** Names that older stored data used for this class. Never inherited. */
  aliases?: readonly string[];
  /** Default 0. */
  version?: number;
  /** Gets older data: what `read` gave, else the own properties. Returns the same for today's version. */
  migrate?(stored: any, from: number): unknown;
  /** Fields that are never copied, compared, recorded or stored. Adds to the base class's list. */
  transient?: readonly PropertyKey[];
  /** Rebuilds transient fields once the whole graph is copied, loaded or restored. Base class first. */
  revive?(value: T): void;
  /** Instances never change, so a copy shares them. */
  immutable?: boolean;
  /** State that own properties do not show (#private, WeakMap, closure). Needs `build`, or `create` and `write`. */
  read?(value: T): State;
  /** One step, for value objects: the state is the whole value. A cycle through it is UNCOPYABLE. */
  build?(state: State, type: new (...args: any[]) => T): T;
  /** The first of two steps, beside the own properties: cycles and in-place restore work. */
  create?(type: new (...args: any[]) => T): T;
  /** The second step. */
  write?(target: T, state: State): void;
}
/* eslint-enable @typescript-eslint/no-explicit-any */

export type AnySpec = TypeSpec<object>;

/**
 * The key under which a class of your own carries its spec.
 * @example
 * class Page {
 *   cache = new Map();
 *   static [typeSpec] = { transient: ['cache'] };
 * }
 */
export const typeSpec: unique symbol = /* @__PURE__ */ Symbol.for('truecopy.type');

/**
 * A class with its spec, as `defineType` gives it.
 * @example
 * const definition: TypeDefinition = defineType(Date, { immutable: true });
 */
export interface TypeDefinition {
  readonly type: Class;
}

/**
 * The option that every function takes.
 * @example
 * class Circle {}
 * const options: TypeOptions = { types: { Circle, Date: defineType(Date, { immutable: true }) } };
 */
export interface TypeOptions {
  /**
   * Classes and definitions for this call. When reading stored data, the allow-list.
   * As an object, each key is the class's name in stored data, which no minifier changes: `{ Circle, Arrow }`.
   */
  types?: ReadonlyArray<Class | TypeDefinition> | Readonly<Record<string, Class | TypeDefinition>>;
}

/**
 * Describes a class that you do not own. There is no global registry: pass the result in `types`.
 * @example
 * const frozenDates = defineType(Date, { immutable: true });
 * deepCopy({ at: new Date() }, { types: [frozenDates] });
 */
export function defineType<T, State>(type: Class<T>, spec: TypeSpec<T, State>): TypeDefinition {
  const definition = { type: type as Class, spec };
  readDefinitions([definition]);
  return definition;
}

export interface Definition extends TypeDefinition {
  spec?: AnySpec;
  /** Its first key in `types`. */
  name?: string;
  /** Every name that stored data may use for it. */
  names: string[];
}

/** By prototype. */
export type Definitions = ReadonlyMap<object, Definition>;

const NO_DEFINITIONS: Definitions = /* @__PURE__ */ new Map();
export const TYPES_RULE = 'array or object';
const HOOK = 'function';

export function checkSpec(spec: AnySpec, name: string): void {
  const rules = { name: 'string', aliases: 'array', version: 'number', transient: 'array', immutable: 'boolean' };
  const hooks = { migrate: HOOK, revive: HOOK, read: HOOK, build: HOOK, create: HOOK, write: HOOK };
  checkOptions(spec, { ...rules, ...hooks }, `The spec of ${name}`);
  if (!((spec.version ?? 0) >= 0)) badOption(`The spec of ${name} needs a version from 0 up.`);
}

export function ownSpec(type: Class | undefined): AnySpec | undefined {
  return type && hasOwn(type, typeSpec) ? Reflect.get(type, typeSpec) : undefined;
}

/** The `types` option, checked. */
export function readDefinitions(types: TypeOptions['types']): Definitions {
  if (!types) return NO_DEFINITIONS;
  const definitions = new Map<object, Definition>();
  const owners = new Map<string, Class>();
  const isList = Array.isArray(types);
  // A Set would pass for an object without classes.
  if (!isList && Symbol.iterator in types) badTypes();
  for (const [key, entry] of Object.entries(types)) {
    const { type, spec: given }: Definition = typeof entry === 'function' ? { type: entry } : Object(entry);
    if (!type?.prototype) badTypes();
    const earlier = definitions.get(type.prototype);
    const spec = given ?? earlier?.spec ?? ownSpec(type);
    if (spec) checkSpec(spec, type.name);
    const keys = isList ? [] : [key, ...(earlier?.names ?? [])];
    const names = [spec?.name ?? keys[0] ?? type.name, ...(spec?.aliases ?? []), ...keys];
    for (const name of names) {
      if (name && (owners.get(name) ?? type) !== type) sameName(name);
      owners.set(name, type);
    }
    definitions.set(type.prototype, { type, spec, names, name: earlier?.name ?? keys[0] });
  }
  return definitions;
}

function badTypes(): never {
  badOption('Expected a class or a defineType() result in "types".');
}

export function sameName(name: string): never {
  badOption(`Two classes are named "${name}". Give one another name in its spec, or as its key in "types".`);
}
