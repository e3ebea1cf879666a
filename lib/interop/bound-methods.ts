// A method that a constructor has bound to its instance is no data: a copy needs one that is bound to the copy.
import { hasOwn, setOwn, type Fields } from '../support/objects.js';
import { perClass } from '../support/per-class.js';
import { objectStrategy } from '../strategies/plain.js';
import { bindingsIn } from '../strategies/sources.js';
import type { Traits, Type } from '../strategies/type.js';

type Method = (...args: unknown[]) => unknown;

const bindingsOf = /* @__PURE__ */ perClass(bindingsIn);

/** The method that belongs under `key`. There is none where the class binds another object's, or binds arguments too. */
function methodFor(key: string, { prototype }: Type): Method | undefined {
  const binding = bindingsOf({ prototype })!.find((one) => one.key === key);
  // A class that binds its methods in a loop shows no binding.
  const method = (!binding || binding.isToInstance) && (prototype as Fields)[binding?.method ?? key];
  return typeof method === 'function' ? (method as Method) : undefined;
}

function isBound(object: object, key: string, type: Type): boolean {
  // Going by the descriptor runs no getter.
  const { value } = Object.getOwnPropertyDescriptor(object, key)!;
  const method = typeof value === 'function' && methodFor(key, type);
  return (
    !!method && value.name === `bound ${method.name}` && value.length === method.length && !type.transient.includes(key)
  );
}

function boundKeys(object: object, type: Type): string[] {
  return Object.keys(object).filter((key) => isBound(object, key, type));
}

function bind(object: object, keys: unknown[], type: Type): void {
  for (const key of keys as string[]) {
    // A class may have lost a method since the instance was stored.
    const method = !hasOwn(object, key) && methodFor(key, type);
    if (method) setOwn(object, key, method.bind(object));
  }
}

/** The items of such an instance are the keys of its bound methods. */
export function boundTraits(type: Type): Traits {
  return {
    baseName: 'Bound',
    strategy: {
      ...objectStrategy,
      read: (object) => boundKeys(object, type),
      keys: (object, bound) => Object.keys(object).filter((key) => !bound.includes(key)),
      write: (object, keys) => bind(object, keys, type),
    },
  };
}

/** A quick test, for each call. A bound method has the key of a method, unless the class's source shows another. */
function mayHaveBindings(object: object, { prototype, strategy }: Type): boolean {
  if (!prototype || strategy.bytes) return false;
  const known = bindingsOf({ prototype })!;
  return known.length > 0 || Object.keys(object).some((key) => key in prototype);
}

/** Undefined where the instance has no bound methods. */
export function bindingTraits(object: object, type: Type): Traits | undefined {
  const { strategy, spec, transient, revivers } = type;
  if (!mayHaveBindings(object, type)) return undefined;
  const keys =
    !type.prototype || type.opaque || spec.build || strategy.bytes || strategy.immutable ? [] : boundKeys(object, type);
  if (!keys.length) return undefined;
  if (strategy === objectStrategy) return boundTraits(type);
  // A subclass of a built-in has items of its own.
  const rebinding = { revive: (instance: object) => bind(instance, keys, type) };
  return { spec: { ...spec }, transient: [...transient, ...keys], revivers: [rebinding, ...revivers] };
}
