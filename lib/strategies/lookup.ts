import { badOption } from '../support/errors.js';
import { entryOf, hasOwn, sameList } from '../support/objects.js';
import { nodeBufferStrategy } from './binary.js';
import { builtInStrategy } from './built-ins.js';
import { examine, PLATFORM_DATA, type PrototypeFacts } from './hosts.js';
import { bindingTraits } from '../interop/bound-methods.js';
import { classTraits } from '../interop/classes.js';
import { disguisedType, instanceTraits } from '../interop/kinds.js';
import { decimalTraits, markedValueTraits } from '../interop/marked-values.js';
import { arrayStrategy, objectStrategy } from './plain.js';
import { checkSpec, ownSpec, type AnySpec, type Definition, type Definitions } from './spec.js';
import type { Constructor } from './strategy.js';
import { builtInType, withTraits, type Traits, type Type } from './type.js';
import { platformDataStrategy } from './web.js';

export { isImmutable, NO_SPEC, sameType, type Type } from './type.js';

export const OBJECT = /* @__PURE__ */ builtInType('Object', objectStrategy);
export const ARRAY = /* @__PURE__ */ builtInType('Array', arrayStrategy);
const BARE = /* @__PURE__ */ withTraits(OBJECT, { name: '', prototype: null });

// A class is asked each question once, since reading its source is slow.
const facts = /* @__PURE__ */ new WeakMap<object, PrototypeFacts>();
/** The latest type of each prototype, with all that it was derived from. */
const derivations = /* @__PURE__ */ new WeakMap<object, [inputs: unknown[], Type]>();
const classTypes = /* @__PURE__ */ new WeakMap<Type, Type>();
const instanceTypes = /* @__PURE__ */ new WeakMap<Type, Type>();

/** The type of `prototype`'s instances, given that of its parent's. It knows of no library. */
function derive(parent: Type, prototype: object, definition: Definition | undefined): Type {
  const known = entryOf(facts, prototype, () => examine(prototype));
  const owner = known.owner ?? (definition?.type as Constructor | undefined);
  const spec = definition?.spec ?? ownSpec(owner);
  const inputs: unknown[] = [parent, owner, owner?.name, definition?.name, !spec];
  for (const entry of spec ? Object.entries(spec) : []) inputs.push(...entry);
  const latest = derivations.get(prototype);
  if (latest && sameList(latest[0], inputs)) return latest[1];

  let type: Type = {
    ...parent,
    prototype,
    // A generator's prototype belongs to no class.
    name: owner?.name ?? (parent.opaque ? parent.name : ''),
    isNamed: false,
    owner: owner ?? parent.owner,
    ...platformTraits(parent, known),
  };
  if (spec) type = withSpec(type, spec);
  const name = type.prototype && type.name !== 'Buffer' && definition?.name;
  type = withTraits(type, name ? { name, isNamed: true } : {});
  derivations.set(prototype, [inputs, type]);
  return type;
}

function platformTraits(parent: Type, { owner, platformName, hasPrivate }: PrototypeFacts): Traits | undefined {
  if (parent.baseName === 'Uint8Array' && owner && hasOwn(owner, 'isBuffer'))
    return { name: 'Buffer', baseName: 'Buffer', strategy: nodeBufferStrategy };
  const strategy = platformName && builtInStrategy(platformName);
  if (strategy) {
    const builtIn = builtInType(platformName, strategy);
    // What a spec says of Error holds for TypeError too.
    const { spec, transient, revivers } = parent.strategy.layout === 'fields' ? parent : builtIn;
    return { ...builtIn, base: builtIn.base ?? owner, spec, transient, revivers };
  }
  if (platformName && parent.baseName === 'Object') {
    return PLATFORM_DATA.test(platformName)
      ? { name: platformName, opaque: 'platform', strategy: platformDataStrategy(platformName) }
      : { name: platformName, opaque: 'handle' };
  }
  // A program's own subclass of EventTarget holds data, so sharing it would be wrong.
  return (parent.opaque ? parent.name === 'EventTarget' : hasPrivate) ? { opaque: 'private' } : undefined;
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
    isNamed: !!own.name,
    transient: [...type.transient, ...(own.transient ?? []).map((key) => (typeof key === 'number' ? `${key}` : key))],
    revivers: own.revive ? [...type.revivers, own] : type.revivers,
    opaque: own.read || own.create ? undefined : type.opaque,
  };
}

function refined(ordinary: Type, traits: Traits | undefined): Type {
  return traits ? withTraits(ordinary, { ordinary, ...traits }) : ordinary;
}

/** Finds types, and remembers them for the length of one operation. It knows what a copy needs to know. */
export class CopyLookup {
  /** Whether any object met so far has a `revive` hook. */
  hasRevivers = false;
  readonly #definitions: Definitions;
  // Made on first use, since plain data needs neither.
  #byPrototype: Map<object, Type> | undefined;
  #byInstance: Map<object | null, Type> | undefined;

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
  }

  /** All that can be known without an instance. */
  ofPrototype(prototype: object | null): Type {
    const type = this.#derived(prototype);
    return entryOf(classTypes, type, () => refined(type, classTraits(type)));
  }

  of(value: object): Type {
    const prototype = Object.getPrototypeOf(value);
    const isArray = Array.isArray(value);
    const plain = isArray ? ARRAY : OBJECT;
    const type =
      prototype === plain.base.prototype && !this.#definitions.size
        ? plain
        : (this.#byInstance?.get(prototype) ?? this.#remember(prototype, this.ofFirstInstance(value, prototype)));
    // An array is one whatever its prototype says, and so is an object that is none.
    if (isArray !== (type.strategy === arrayStrategy)) return withTraits(type, { ...plain, name: '', prototype });
    if (type.isOnlyFields && !(type.prototype && type.name)) return disguisedType(value) ?? type;
    return type.members?.get(value) ?? type;
  }

  #derived(prototype: object | null): Type {
    return prototype
      ? entryOf((this.#byPrototype ??= new Map()), prototype, () =>
          derive(this.#derived(Object.getPrototypeOf(prototype)), prototype, this.#definitions.get(prototype)),
        )
      : BARE;
  }

  protected ofFirstInstance(value: object, prototype: object | null): Type {
    const classType = this.ofPrototype(prototype);
    if (!classType.prototype) return classType;
    const type = entryOf(instanceTypes, classType, () => refined(classType, instanceTraits(value, classType)));
    return refined(type, bindingTraits(value, type));
  }

  #remember(prototype: object | null, type: Type): Type {
    (this.#byInstance ??= new Map()).set(prototype, type);
    if (type.revivers.length) this.hasRevivers = true;
    return type;
  }
}

const decimalTypes = /* @__PURE__ */ new WeakMap<Type, Type>();
const valueTypes = /* @__PURE__ */ new WeakMap<Type, Type>();

/** Also knows the value objects of other libraries, as comparing, writing and storing must. */
export class TypeLookup extends CopyLookup {
  /** Whether an instance of a library's class has been met, which may be a store. */
  hasLibraries = false;

  override ofPrototype(prototype: object | null): Type {
    const type = super.ofPrototype(prototype);
    return entryOf(decimalTypes, type, () => refined(type, decimalTraits(type)));
  }

  protected override ofFirstInstance(value: object, prototype: object | null): Type {
    const type = super.ofFirstInstance(value, prototype);
    if (type.ordinary && !type.strategy.immutable) this.hasLibraries = true;
    return type.prototype ? entryOf(valueTypes, type, () => refined(type, markedValueTraits(value, type))) : type;
  }
}
