import type { Fields } from '../support/objects.js';
import { typeOfPrototype } from './derive.js';
import { disguiseOf } from './kind.js';
import { arrayStrategy, valueStrategy } from './plain.js';
import type { Definitions } from './spec.js';
import { ARGUMENTS, ARRAY, NO_SPEC, OBJECT, withTraits, type Type } from './type.js';

export { sameType } from './kind.js';
export { ARRAY, isImmutable, NO_SPEC, OBJECT, type Type } from './type.js';

/** What is known of other libraries' classes. Each function gives the type that it is given, or a better one. */
export interface LibraryRules {
  /** All that can be known without an instance. */
  ofClass(type: Type): Type;
  /** What an instance tells of its whole class. It gets the type from `ofClass`. */
  ofInstance(value: object, type: Type): Type;
}

/** An element of React is compared by its type, key and props. */
const ELEMENT = /* @__PURE__ */ withTraits(OBJECT, { strategy: valueStrategy });

/** Up to here, asking again for a built-in's type is quicker than making a Map. */
const FEW_BUILT_INS = 8;

/** Finds types for one operation, under its `types` option. */
export class TypeLookup {
  /** Whether any object met so far has a `revive` hook. */
  hasRevivers = false;
  /** Whether an instance of a library's class has been met, which may be a store. */
  hasLibraries = false;
  readonly #definitions: Definitions;
  readonly #rules: LibraryRules | undefined;
  #builtInCount = 0;
  /** Made on first use, since a few built-ins need none. */
  #byPrototype: Map<object | null, Type> | undefined;

  constructor(definitions: Definitions, rules?: LibraryRules) {
    this.#definitions = definitions;
    this.#rules = rules;
  }

  ofPrototype(prototype: object | null): Type {
    const type = typeOfPrototype(prototype, this.#definitions);
    return this.#rules?.ofClass(type) ?? type;
  }

  of(value: object): Type {
    const prototype = Object.getPrototypeOf(value);
    const isArray = Array.isArray(value);
    const plain = isArray ? ARRAY : OBJECT;
    const type =
      prototype === (isArray ? Array.prototype : Object.prototype) && !this.#definitions.size
        ? plain
        : (this.#byPrototype?.get(prototype) ?? this.#ofFirstInstance(value, prototype));
    // An array is one whatever its prototype says, and so is an object that is none.
    if (isArray !== (type.strategy === arrayStrategy)) return withTraits(type, { ...plain, name: '', prototype });
    if (type.isOnlyFields && !(type.prototype && type.name)) return disguisedType(value) ?? type;
    return type.members?.get(value) ?? type;
  }

  #ofFirstInstance(value: object, prototype: object | null): Type {
    let type = typeOfPrototype(prototype, this.#definitions);
    const isBuiltIn = !type.prototype && type.spec === NO_SPEC && !this.#definitions.size;
    if (isBuiltIn && this.#builtInCount++ < FEW_BUILT_INS) return type;
    if (type.prototype && this.#rules) type = this.#rules.ofInstance(value, this.#rules.ofClass(type));
    if (type.revivers.length) this.hasRevivers = true;
    if (type.ordinary && !type.strategy.immutable) this.hasLibraries = true;
    (this.#byPrototype ??= new Map()).set(prototype, type);
    return type;
  }
}

function disguisedType(value: object): Type | undefined {
  const name =
    disguiseOf(value as Fields) || ('__v_isVNode' in value ? 'a Vue node' : value === globalThis && 'globalThis');
  if (!name) return undefined;
  return name === 'Arguments'
    ? ARGUMENTS
    : name === 'a React element'
      ? ELEMENT
      : withTraits(OBJECT, { name, opaque: 'handle' });
}
