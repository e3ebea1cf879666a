// Objects that a program shares and never changes, although no mark of a library says so for certain.
// A guess costs little here: they are still copied and recorded, and are only replaced instead of written into.
import { entryOf, isObject, type Fields } from '../support/objects.js';
import { givesNewInstance, hasMutators } from '../strategies/sources.js';
import type { Type } from '../strategies/type.js';
import { hasImmutableMark } from './classes.js';

/** The instances that a class holds in static properties whose names begin with a capital, as those of constants do. */
export function staticInstances({ owner, prototype }: Type): object[] {
  return Object.entries(Object.getOwnPropertyDescriptors(owner ?? {}))
    .map(([key, { value }]) => /^[A-Z]/.test(key) && value)
    .filter((value) => isObject(value) && Object.getPrototypeOf(value) === prototype);
}

export function isPersistent(object: object): boolean {
  return hasImmutableMark(object, 'ITERABLE') || hasImmutableMark(object, 'RECORD');
}

function hasAny(prototype: object, names: string): boolean {
  return names.split(' ').some((name) => name in prototype);
}

/** By type: true where every instance is a constant, else the constants among them. */
const constants = /* @__PURE__ */ new WeakMap<Type, true | Set<object>>();

/** Whether the instance is frozen, is one of its class's constants, or belongs to a library that never changes it. */
export function isConstant(object: object, type: Type): boolean {
  if (!mayBeValue(type)) return false;
  const known = entryOf(constants, type, () => {
    const prototype = type.prototype!;
    const isLuxonZone = 'isUniversal' in prototype && 'formatOffset' in prototype;
    if (isLuxonZone || isPersistent(prototype)) return true;
    // A lone `static INSTANCE` is a singleton to be edited, not a constant.
    const instances = new Set(staticInstances(type));
    return instances.size > 1 ? instances : new Set<object>();
  });
  return known === true || known.has(object) || Object.isFrozen(object);
}

const arithmeticTypes = /* @__PURE__ */ new WeakMap<Type, boolean>();

/** Amounts, dates and durations, whose arithmetic gives a new instance. */
function hasValueArithmetic(prototype: object, sample: object): boolean {
  // What has an id is an entity, such as an account, whatever does its arithmetic.
  if (!hasAny(prototype, 'plus add') || 'id' in sample) return false;
  const addition = (prototype as Fields).plus ?? (prototype as Fields).add;
  return givesNewInstance(addition) && hasAny(prototype, 'minus sub subtract') && !hasMutators(prototype);
}

export function isValueObject(object: object, type: Type): boolean {
  if (!mayBeValue(type)) return false;
  return entryOf(arithmeticTypes, type, () => hasValueArithmetic(type.prototype!, object)) || isConstant(object, type);
}

function mayBeValue({ prototype, strategy }: Type): boolean {
  return !!prototype && !strategy.layout && !strategy.bytes;
}
