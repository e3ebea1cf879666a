// An instance without a spec may keep content where no walk finds it: in a WeakMap, or in a property that is not enumerable.
import { perClass } from '../../support/per-class.js';
import { NO_SPEC, type Type } from '../../strategies/lookup.js';
import { readsWeakMap, usesWeakMap } from '../../strategies/sources.js';
import type { Contents } from '../../graph/contents.js';

const isWeakMapReader = /* @__PURE__ */ perClass(readsWeakMap);
const isWeakMapUser = /* @__PURE__ */ perClass(usesWeakMap);
/** For an instance that an update made, the one that it stems from. Those two differ only in what can be seen. */
const firstVersions = /* @__PURE__ */ new WeakMap<object, object>();

function isUnknownClass({ prototype, spec, ordinary }: Type): boolean {
  return !!prototype && spec === NO_SPEC && !ordinary;
}

/** Whether a copy is likely to lack some of the content. */
export function hidesContent(object: object, { type, keys }: Contents): boolean {
  if (!isUnknownClass(type)) return false;
  if (type.isOnlyFields && (!keys.length || Object.values(Object.getOwnPropertyDescriptors(object)).some(isHiddenData)))
    return true;
  return isWeakMapReader(type)!;
}

/** A method or a getter, such as those that MobX gives each instance, is no data. */
function isHiddenData(descriptor: PropertyDescriptor): boolean {
  return !descriptor.enumerable && 'value' in descriptor && typeof descriptor.value !== 'function';
}

/** It takes weaker signs too, since a needless step does less harm than a missing one. */
function mayHideContent(object: object, contents: Contents): boolean {
  const { type, keys } = contents;
  if (!isUnknownClass(type)) return false;
  if (hidesContent(object, contents) || (type.isOnlyFields && Reflect.ownKeys(object).length > keys.length))
    return true;
  return isWeakMapUser(type)!;
}

/** For two objects of one type that look the same. */
export function mayDifferUnseen(a: object, b: object, contentsOf: (object: object) => Contents): boolean {
  if (firstVersionOf(a) === firstVersionOf(b)) return false;
  return mayHideContent(a, contentsOf(a)) || mayHideContent(b, contentsOf(b));
}

export function noteCopiedInstance(old: object, next: object, type: Type): void {
  if (isUnknownClass(type)) firstVersions.set(next, firstVersionOf(old));
}

function firstVersionOf(object: object): object {
  return firstVersions.get(object) ?? object;
}
