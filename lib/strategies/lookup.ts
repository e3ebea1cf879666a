import { badOption } from '../support/errors.js';
import { entryOf, hasOwn, type Fields } from '../support/objects.js';
import { nodeBufferStrategy } from './binary.js';
import { builtInStrategy } from './built-ins.js';
import { examine, PLATFORM_DATA, standsFor, type PrototypeFacts } from './hosts.js';
import { arrayStrategy, objectStrategy } from './plain.js';
import { checkSpec, ownSpec, type AnySpec, type Definitions } from './spec.js';
import type { Constructor, Strategy } from './strategy.js';

/** All that is known of the objects with one prototype. */
export interface Type {
  /** For messages and stored data. Empty where the prototype belongs to no class. */
  name: string;
  /** The built-in that the type is or extends, its class in this realm, and its strategy. */
  baseName: string;
  base: Constructor;
  strategy: Strategy;
  /** Undefined for a built-in itself, of any realm. */
  prototype?: object | null;
  /** The nearest class. */
  owner?: Constructor;
  /** The specs of the class and its bases, merged. */
  spec: AnySpec;
  transient: PropertyKey[];
  /** Specs with `revive`, base class first. */
  revivers: AnySpec[];
  /** Why the contents are out of reach: a live 'handle', data that only the 'platform' can copy, or 'private' state. */
  opaque?: 'handle' | 'platform' | 'private';
  /** Every instance is its prototype and its own enumerable properties, so a quick path may read it as a plain object. */
  isOnlyFields?: boolean;
  /** A built-in itself, such as Map or Date, that `read`, `create` and `write` alone can copy where it has no properties. */
  isOnlyItems?: boolean;
}

/** The spec of every type that has none. */
export const NO_SPEC: AnySpec = {};

/** Reading a class's source is slow, and the source never changes. */
let factsCache: WeakMap<object, PrototypeFacts> | undefined;

function builtInType(name: string, strategy: Strategy): Type {
  const base = (globalThis as Fields)[name] as Constructor;
  return classified({ name, baseName: name, base, strategy, spec: NO_SPEC, transient: [], revivers: [] });
}

/** Works out which quick paths a new type may take. */
function classified(type: Type): Type {
  const { strategy } = type;
  const isOrdinary = type.spec === NO_SPEC && !type.opaque;
  type.isOnlyFields = isOrdinary && strategy === objectStrategy;
  type.isOnlyItems =
    isOrdinary &&
    type.prototype === undefined &&
    !!strategy.write &&
    !(strategy.seed || strategy.keys || strategy.incidental);
  return type;
}

const OBJECT = /* @__PURE__ */ builtInType('Object', objectStrategy);
const ARRAY = /* @__PURE__ */ builtInType('Array', arrayStrategy);

/** The type of `prototype`'s instances, given that of its parent's. */
function derive(parent: Type, prototype: object, definitions: Definitions): Type {
  const facts = entryOf((factsCache ??= new WeakMap()), prototype, () => examine(prototype));
  const { platformName, hasPrivate } = facts;
  const definition = definitions.get(prototype);
  const owner = facts.owner ?? (definition?.type as Constructor | undefined);
  const strategy = platformName && builtInStrategy(platformName);
  let type: Type = { ...parent, prototype, name: owner?.name ?? '', owner: owner ?? parent.owner };

  if (parent.baseName === 'Uint8Array' && owner && hasOwn(owner, 'isBuffer')) {
    type = { ...type, name: 'Buffer', baseName: 'Buffer', strategy: nodeBufferStrategy };
  } else if (strategy) {
    const builtIn = builtInType(platformName, strategy);
    type = { ...type, ...builtIn, base: builtIn.base ?? owner, prototype: undefined, opaque: undefined };
    // What a spec says of Error holds for TypeError too.
    if (parent.strategy.layout === 'fields')
      ({ spec: type.spec, transient: type.transient, revivers: type.revivers } = parent);
  } else if (platformName && parent.strategy === objectStrategy) {
    type.name = platformName;
    type.opaque = PLATFORM_DATA.test(platformName) ? 'platform' : 'handle';
  } else if (parent.opaque ? parent.name === 'EventTarget' : hasPrivate) {
    // A program's own subclass of EventTarget holds data, so sharing it would be wrong.
    type.opaque = 'private';
  }

  const spec = definition?.spec ?? ownSpec(owner);
  return classified(spec ? withSpec(type, spec) : type);
}

function withSpec(type: Type, own: AnySpec): Type {
  checkSpec(own, type.name);
  const spec = { ...type.spec, ...own };
  if (!own.build && (own.create || own.write)) spec.build = undefined;
  const { read, build, create, write } = spec;
  const isComplete = build ? read && !own.create && !own.write : !read === !write && (create || !read);
  if (!isComplete || (create && !build && (type.strategy.seed || type.strategy.bytes))) {
    badOption(
      `The spec of ${type.name} needs read with build, or read with create and write. Binary, boxed and RegExp classes take build.`,
    );
  }
  if (type.prototype === undefined && /^(Object|Array)$/.test(type.name))
    badOption(`${type.name} takes no spec. Describe a subclass.`);
  return {
    ...type,
    spec,
    name: own.name ?? type.name,
    transient: [...type.transient, ...(own.transient ?? []).map((key) => (typeof key === 'number' ? `${key}` : key))],
    revivers: own.revive ? [...type.revivers, own] : type.revivers,
    opaque: own.read || own.create ? undefined : type.opaque,
  };
}

/** Finds types, and remembers them for the length of one operation. */
export class TypeLookup {
  /** Whether any object met so far has a `revive` hook. */
  hasRevivers = false;
  readonly #definitions: Definitions;
  // Made on first use, since plain data needs neither.
  #byPrototype: Map<object | null, Type> | undefined;
  #byInstance: Map<object | null, Type> | undefined;

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
  }

  ofPrototype(prototype: object | null): Type {
    return entryOf((this.#byPrototype ??= new Map()), prototype, () =>
      prototype
        ? derive(this.ofPrototype(Object.getPrototypeOf(prototype)), prototype, this.#definitions)
        : { ...OBJECT, name: '', prototype },
    );
  }

  of(value: object): Type {
    const prototype = Object.getPrototypeOf(value);
    const isArray = Array.isArray(value);
    const plain = isArray ? ARRAY : OBJECT;
    if (prototype === plain.base.prototype && !this.#definitions.size) return plain;
    const type = this.#byInstance?.get(prototype) ?? this.#ofFirstInstance(value, prototype);
    if (isArray === (type.strategy === arrayStrategy)) return type;
    // An array is one whatever its prototype says, and so is an object that is none.
    return { ...type, ...plain, name: '', prototype };
  }

  #ofFirstInstance(value: object, prototype: object | null): Type {
    let type = this.ofPrototype(prototype);
    const name = type.prototype && standsFor(value);
    if (name) {
      const strategy = builtInStrategy(name);
      const keys = (): string[] => (strategy ? [] : ['value']);
      type = builtInType(strategy ? name : 'Object', { ...(strategy ?? objectStrategy), keys, hostSymbols: true });
    }
    (this.#byInstance ??= new Map()).set(prototype, type);
    if (type.revivers.length) this.hasRevivers = true;
    return type;
  }
}

/** Prototypes count; the realm of a built-in does not. */
export function sameType(a: Type, b: Type): boolean {
  return a === b || (a.baseName === b.baseName && (a.prototype === b.prototype || a.name + b.name === 'BufferBuffer'));
}

export function isImmutable({ spec, strategy }: Type): boolean {
  return !!(spec.immutable ?? strategy.immutable);
}
