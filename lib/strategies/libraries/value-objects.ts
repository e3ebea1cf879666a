// Objects that a program shares and never changes, although no mark of a library says so for certain.
// A guess costs little here: they are still copied and recorded, and are only replaced instead of written into.
import { entryOf, isObject, type Fields } from '../../support/objects.js';
import { givesNewInstance, hasMutators } from '../sources.js';
import type { Type } from '../type.js';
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

function isValueClass(prototype: object, sample: object): boolean {
  const hasAny = (names: string): boolean => names.split(' ').some((name) => name in prototype);
  // A luxon zone.
  if (isPersistent(prototype) || (hasAny('isUniversal') && hasAny('formatOffset'))) return true;
  // What has an id is an entity, such as an account, whatever does its arithmetic.
  if (!hasAny('plus add') || 'id' in sample) return false;
  // Amounts, dates and durations, whose arithmetic gives a new instance.
  const addition = (prototype as Fields).plus ?? (prototype as Fields).add;
  return givesNewInstance(addition) && hasAny('minus sub subtract') && !hasMutators(prototype);
}

/** By type: true where every instance is a value, else the constants among them. */
const verdicts = /* @__PURE__ */ new WeakMap<Type, true | Set<object>>();

export function isValueObject(object: object, type: Type): boolean {
  const { prototype } = type;
  if (!prototype || type.strategy.layout || type.strategy.bytes) return false;
  const verdict = entryOf(verdicts, type, () => {
    // A lone `static INSTANCE` is a singleton to be edited, not a constant.
    const constants = new Set(staticInstances(type));
    return isValueClass(prototype, object) || (constants.size > 1 ? constants : new Set<object>());
  });
  return verdict === true || verdict.has(object) || Object.isFrozen(object);
}
