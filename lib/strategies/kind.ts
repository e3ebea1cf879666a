// What can be known of an object without specs and without the rules for other libraries. A `Type` adds those.
import { Refusal } from '../support/errors.js';
import { hasOwn, isEnumerable, type Fields } from '../support/objects.js';
import type { PrototypeFacts } from './hosts.js';
import type { Constructor } from './strategy.js';

export interface Kind {
  /** For messages and stored data. Empty where the prototype belongs to no class. */
  name: string;
  /** The built-in that the kind is or extends, and its class in this realm. */
  baseName: string;
  base: Constructor;
  /** Undefined for a built-in itself, of any realm. */
  prototype?: object | null;
  /** The nearest class. */
  owner?: Constructor;
  /** Why the contents are out of reach: a live 'handle', data that only the 'platform' can copy, or 'private' state. */
  opaque?: 'handle' | 'platform' | 'private';
}

export function builtInKind(name: string, owner?: Constructor): Kind {
  const base = ((globalThis as Fields)[name] as Constructor) ?? owner;
  // With every member, all kinds share one hidden class.
  return { name, baseName: name, base, prototype: undefined, owner, opaque: undefined };
}

/** For a prototype that is no built-in's. */
export function subclassKind<K extends Kind>(parent: K, prototype: object, facts: PrototypeFacts): K {
  const { owner, platformName, hasPrivate } = facts;
  let { opaque } = parent;
  // A program's own subclass of EventTarget holds data, so sharing it would be wrong.
  if (opaque && !platformName ? parent.name === 'EventTarget' : hasPrivate) opaque = 'private';
  else if (platformName && parent.baseName === 'Object') opaque = 'handle';
  // A generator's prototype belongs to no class.
  const name = (opaque && platformName) || (owner?.name ?? (opaque ? parent.name : ''));
  return { ...parent, prototype, name, owner: owner ?? parent.owner, opaque };
}

/**
 * What an object without a class is, where it is no plain data: 'Arguments', 'a React element', 'a React component',
 * or the name of a namespace such as Math.
 */
export function disguiseOf(value: Fields): string | false {
  if (hasOwn(value, '$$typeof') && typeof value.$$typeof === 'symbol')
    return `a React ${'props' in value ? 'element' : 'component'}`;
  if (hasOwn(value, Symbol.iterator) && {}.toString.call(value) === '[object Arguments]') return 'Arguments';
  // A namespace is tagged with its global name.
  const tag =
    hasOwn(value, Symbol.toStringTag) &&
    !isEnumerable(value, Symbol.toStringTag) &&
    (value[Symbol.toStringTag] as string);
  return tag && tag in globalThis && tag;
}

export function refuseUnreal(object: object, { name, baseName }: Kind): Refusal {
  return new Refusal(object, name, `it is detached, or not a real ${baseName}. Leave it out`);
}

/** Prototypes count; the realm of a built-in does not. */
export function sameType(a: Kind, b: Kind): boolean {
  const areBuffers = a.name === 'Buffer' && b.name === 'Buffer';
  return a === b || (a.baseName === b.baseName && (a.prototype === b.prototype || areBuffers));
}
