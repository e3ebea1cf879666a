import type { Fields } from '../support/objects.js';
import { objectStrategy } from './plain.js';
import type { AnySpec } from './spec.js';
import type { Constructor, Strategy } from './strategy.js';

/** All that is known of the objects with one prototype. */
export interface Type {
  /** For messages and stored data. Empty where the prototype belongs to no class. */
  name: string;
  /** A spec or a key of `types` gave the name, so no minifier changes it. */
  isNamed?: boolean;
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
  /** For an enum, the type of each member. */
  members?: Map<object, Type>;
  /** For a member of an enum, the name of the static property that holds it. */
  member?: string;
  /** The type without what is known of its library. Format 1 documents may hold its instances in that form. */
  ordinary?: Type;
}

/** What is to be different in a type. */
export type Traits = Partial<Type>;

/** The spec of every type that has none. */
export const NO_SPEC: AnySpec = {};

/** A new type, which knows the quick paths that it may take. */
export function withTraits(parent: Type, traits?: Traits): Type {
  const type = { ...parent, ...traits };
  const { strategy } = type;
  const isOrdinary = type.spec === NO_SPEC && !type.opaque && !type.members;
  type.isOnlyFields = isOrdinary && strategy === objectStrategy;
  type.isOnlyItems =
    isOrdinary &&
    type.prototype === undefined &&
    !!strategy.write &&
    !(strategy.seed || strategy.keys || strategy.incidental);
  return type;
}

/** Sets every trait, so that it can also replace those of another type. */
export function builtInType(name: string, strategy: Strategy): Type {
  const base = (globalThis as Fields)[name] as Constructor;
  const nothing = { prototype: undefined, opaque: undefined, spec: NO_SPEC, transient: [], revivers: [] };
  return withTraits({ name, baseName: name, base, strategy, ...nothing });
}

/** Prototypes count; the realm of a built-in does not. */
export function sameType(a: Type, b: Type): boolean {
  return a === b || (a.baseName === b.baseName && (a.prototype === b.prototype || a.name + b.name === 'BufferBuffer'));
}

export function isImmutable({ spec, strategy }: Type): boolean {
  return !!(spec.immutable ?? strategy.immutable);
}
