// Objects that a program shares and never changes, although no mark of a library says so for certain.
// A guess costs little here: they are still copied and recorded, and are only replaced instead of written into.
import { entryOf, isObject, type Fields } from '../../support/objects.js';
import { memberSources, prototypeChain, sourceOf } from '../sources.js';
import type { Type } from '../type.js';
import { hasImmutableMark } from './classes.js';

const MUTATION =
  /\bthis(\.[\w$#]+|\[[^\]]*])+\s*(=[^=]|[-+*/|&?]+=|\+\+|--)|(\+\+|--|delete |assign\()this\b|\bthis\.[\w$#.]+\.(push|pop|shift|unshift|splice|set\w*|delete|clear)\(/;

/** Whether some method or setter changes its instance. */
export function hasMutators(prototype: object): boolean {
  return prototypeChain(prototype).some((link) => memberSources(link).some((source) => MUTATION.test(source)));
}

/** The instances that a class holds in static properties whose names begin with a capital, as those of constants do. */
export function staticInstances({ owner, prototype }: Type): object[] {
  return Object.entries(Object.getOwnPropertyDescriptors(owner ?? {}))
    .map(([key, { value }]) => /^[A-Z]/.test(key) && value)
    .filter((value) => isObject(value) && Object.getPrototypeOf(value) === prototype);
}

export function isPersistent(object: object): boolean {
  return hasImmutableMark(object, 'ITERABLE') || hasImmutableMark(object, 'RECORD');
}

/** An addition that gives its own instance, or something of one of its fields, as in `return this.tags.add(tag)`. */
const NO_NEW_INSTANCE = /\bthis;?\s*}$|^[^{]*\{\s*return this\.(?!constructor)[\w$]+[^\w$(?]+[^?]*$/;

function isValueClass(prototype: object, sample: object): boolean {
  const hasAny = (names: string): boolean => names.split(' ').some((name) => name in prototype);
  // A luxon zone.
  if (isPersistent(prototype) || (hasAny('isUniversal') && hasAny('formatOffset'))) return true;
  // What has an id is an entity, such as an account, whatever does its arithmetic.
  if (!hasAny('plus add') || 'id' in sample) return false;
  // Amounts, dates and durations, whose arithmetic gives a new instance.
  const addition = sourceOf((prototype as Fields).plus ?? (prototype as Fields).add);
  const givesResult = /\breturn\b/.test(addition) && !NO_NEW_INSTANCE.test(addition);
  return givesResult && hasAny('minus sub subtract') && !hasMutators(prototype);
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
