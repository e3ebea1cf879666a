import { builtInKind, type Kind } from './kind.js';
import { argumentsStrategy, arrayStrategy, objectStrategy } from './plain.js';
import type { AnySpec } from './spec.js';
import type { Constructor, Strategy } from './strategy.js';

/** All that is known of the objects with one prototype. */
export interface Type extends Kind {
  strategy: Strategy;
  /** No spec and no library has a say in it, and it can change. So its built-in's copier is all that a copy needs. */
  isOrdinary?: boolean;
  /** A spec or a key of `types` gave the name, so no minifier changes it. */
  isNamed?: boolean;
  /** The specs of the class and its bases, merged. */
  spec: AnySpec;
  transient: PropertyKey[];
  /** Specs with `revive`, base class first. */
  revivers: AnySpec[];
  /** Every instance is its prototype and its own enumerable properties, so a quick path may read it as a plain object. */
  isOnlyFields?: boolean;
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

/** A new type, which knows whether it may take a quick path. */
export function withTraits(parent: Type, traits?: Traits): Type {
  const type = { ...parent, ...traits };
  const isUndescribed = type.spec === NO_SPEC && !type.opaque && !type.members;
  type.isOnlyFields = isUndescribed && type.strategy === objectStrategy;
  type.isOrdinary = isUndescribed && !type.ordinary && !type.strategy.immutable;
  return type;
}

/** Sets every trait, so that it can also replace those of another type. */
export function builtInType(name: string, strategy: Strategy, owner?: Constructor): Type {
  const nothing = { spec: NO_SPEC, transient: [], revivers: [] };
  return withTraits({ ...builtInKind(name, owner), strategy, ...nothing });
}

export const OBJECT = /* @__PURE__ */ builtInType('Object', objectStrategy);
export const ARRAY = /* @__PURE__ */ builtInType('Array', arrayStrategy);
export const BARE = /* @__PURE__ */ withTraits(OBJECT, { name: '', prototype: null });
export const ARGUMENTS = /* @__PURE__ */ builtInType('Arguments', argumentsStrategy);

export function isImmutable({ spec, strategy }: Type): boolean {
  return !!(spec.immutable ?? strategy.immutable);
}
