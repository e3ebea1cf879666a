// The causes that `audit` looks for. These signs are too weak to decide a result, but good enough for a warning.
import { entryOf, hasOwn, isEnumerable, type Fields } from '../support/objects.js';
import { perClass } from '../support/per-class.js';
import { isComputedSignal } from '../interop/kinds.js';
import { isLive } from '../interop/live.js';
import { isSolidStore } from '../interop/unwritable.js';
import { isValueObject, staticInstances } from '../interop/value-objects.js';
import type { Type } from '../strategies/lookup.js';
import {
  closesOverInstance,
  fieldsComparedByIdentity,
  fieldsFilledByReads,
  hasMutators,
  readsWeakMap,
  usesProperty,
} from '../strategies/sources.js';

export interface Visit {
  object: object;
  type: Type;
  /** What holds the object, on the shortest way from the root. */
  holder: Visit | undefined;
  key: unknown;
  depth: number;
}

/** Gives the message where the cause applies. */
type Check = (visit: Visit) => string | false | undefined;

const HIDDEN_STATE = 'Give it a spec with read, create and write.';
/** How many holders up to look for the constructor that made a closure. */
const NEAR = 3;

function nameOf({ name, owner }: Type): string {
  return name === 'Object' ? 'An object' : name || `An object that inherits from ${owner?.name ?? 'nothing'}`;
}

function sharing({ name }: Type): string {
  return `pass defineType(${name || 'ItsClass'}, { immutable: true }) in types`;
}

function nearby(visit: Visit | undefined, count = NEAR): Visit[] {
  return visit && count >= 0 ? [visit, ...nearby(visit.holder, count - 1)] : [];
}

/** The own properties that operations see. */
function fieldsOf({ object, type }: Visit): [string, unknown][] {
  if (type.spec.build || type.strategy.bytes || type.strategy.layout === 'list') return [];
  const keys = type.strategy.keys?.(object, type.strategy.read?.(object) ?? []) ?? Object.keys(object);
  return keys
    .filter((key) => !type.transient.includes(key))
    .map((key) => [key, Object.getOwnPropertyDescriptor(object, key)?.value]);
}

const privateState: Check = ({ type }) =>
  type.opaque === 'private' && `${nameOf(type)} has #private state, so every operation refuses it. ${HIDDEN_STATE}`;

const keepsStateInWeakMap = /* @__PURE__ */ perClass(readsWeakMap);

const weakMapState: Check = ({ type }) =>
  !type.opaque &&
  !type.spec.read &&
  type.baseName !== 'Store' &&
  keepsStateInWeakMap(type) &&
  `${nameOf(type)} keeps state in a WeakMap, which a copy lacks and an undo does not see. ${HIDDEN_STATE}`;

const closures: Check = (visit) => {
  const { type } = visit;
  const keys = fieldsOf(visit)
    .filter(([key, value]) => {
      if (typeof value !== 'function' || key === 'constructor' || type.opaque) return false;
      if (/^bound /.test(value.name)) return !!type.prototype;
      return nearby(visit).some(({ type: { prototype } }) => prototype && closesOverInstance(value, prototype));
    })
    .map(([key]) => key);
  return (
    keys.length > 0 &&
    `${nameOf(type)} holds functions that belong to one instance (${keys.join(', ')}), so in a copy they act on the original. ` +
      'Make them methods, or list them as transient in a spec and make them anew in revive.'
  );
};

const unknownStore: Check = ({ object, type }) => {
  const has = (name: string): boolean => name in object && typeof (object as Fields)[name] === 'function';
  if (type.opaque || type.spec.read || !has('subscribe') || isLive(object, type)) return undefined;
  if (!['get', 'getState', 'getValue', 'set', 'setState', 'update'].some(has)) return undefined;
  const wayOut = type.prototype
    ? 'Give it a spec with read, create and write that goes through its methods.'
    : 'Pass its state instead, and write the result back through the store.';
  return `${nameOf(type)} is a store whose way of writing is not known, so its subscribers would miss a change. ${wayOut}`;
};

const getters: Check = (visit) => {
  const { object, type } = visit;
  if (type.opaque || type.spec.read || isLive(object, type)) return undefined;
  const descriptorOf = (key: string): PropertyDescriptor | undefined => Object.getOwnPropertyDescriptor(object, key);
  const names = Array.isArray(object) ? ['0'] : fieldsOf(visit).map(([key]) => key);
  const keys = names.filter((key) => descriptorOf(key)?.get);
  if (isSolidStore(object)) {
    return (
      keys.length > 0 &&
      !keys.some((key) => descriptorOf(key)!.set) &&
      "A store of Solid's createStore takes no writes, so an undo or a commit is refused. Keep copies of it in an immutable history and write them back with reconcile, or use createMutable."
    );
  }
  return (
    keys.length > 0 &&
    `${nameOf(type)} has getters of its own (${keys.join(', ')}), and a copy turns each into a fixed value. ` +
      'Put them into a class, or leave them out with omit or ignore.'
  );
};

const hiddenProperties: Check = ({ object, type }) => {
  if (type.opaque || type.spec.read || !/^(Object|Bound)$/.test(type.baseName) || isLive(object, type))
    return undefined;
  const keys = Object.getOwnPropertyNames(object).filter((key) => {
    const { value } = Object.getOwnPropertyDescriptor(object, key)!;
    const isData = value !== undefined && typeof value !== 'function' && !key.startsWith('__');
    return isData && !isEnumerable(object, key) && !type.transient.includes(key);
  });
  return (
    keys.length > 0 &&
    `${nameOf(type)} has properties that are not enumerable (${keys.join(', ')}), and they are left out. ` +
      (type.prototype ? HIDDEN_STATE : 'Make them enumerable.')
  );
};

const constantsByType = /* @__PURE__ */ new WeakMap<Type, object[]>();

const constants: Check = ({ object, type }) => {
  const instances =
    type.prototype && !type.spec.read ? entryOf(constantsByType, type, () => staticInstances(type)) : [];
  return (
    instances.length > 1 &&
    instances.includes(object) &&
    `${nameOf(type)} has constants in static properties, and a copy of one is not identical to it. ` +
      'Freeze them in the constructor, or give it a spec with immutable, and read with a build that looks the constant up.'
  );
};

const comparedByIdentity = /* @__PURE__ */ perClass(fieldsComparedByIdentity);

const sharedParts: Check = ({ object, type, holder, key }) =>
  !!holder &&
  !!type.prototype &&
  !type.spec.read &&
  type.prototype !== holder.type.prototype &&
  comparedByIdentity(holder.type)?.has(key) &&
  // A parent or an owner is copied with its parts, and stays theirs.
  !Object.values(object).some(
    (part) => part === holder.object || (Array.isArray(part) && part.includes(holder.object)),
  ) &&
  `${nameOf(holder.type)} compares its ${type.name} by identity, and a copy gets another one. To share it, ${sharing(type)}.`;

const filledByReads = /* @__PURE__ */ perClass(fieldsFilledByReads);

const caches: Check = ({ type }) => {
  const keys = type.isOnlyFields || type.transient.length ? filledByReads(type) : undefined;
  const missing = keys?.filter((key) => !type.spec.read && !type.transient.includes(key)) ?? [];
  return (
    missing.length > 0 &&
    `${nameOf(type)} fills ${missing.join(', ')} when it is read, which counts as an edit. If that is a cache, list it as transient in a spec.`
  );
};

const isUnchanging = /* @__PURE__ */ perClass((prototype) => 'equals' in prototype && !hasMutators(prototype));

/** An entity's `equals` goes by its id. That of a value goes by all of its fields. */
const values: Check = ({ object, type }) => {
  if (!type.isOnlyFields || !isUnchanging(type) || isValueObject(object, type)) return undefined;
  const keys = Object.keys(object);
  return (
    keys.length > 0 &&
    `${keys}` !== 'id' &&
    keys.every((key) => usesProperty((object as Fields).equals, key)) &&
    `${nameOf(type)} looks like a value, and copyInto and applyChanges would write into an instance that others share. If it never changes, ${sharing(type)}.`
  );
};

const derived: Check = ({ object, type }) =>
  !!type.ordinary &&
  (isComputedSignal(object) || ('effect' in object && !!(object as Fields).deps)) &&
  'A computed value is copied and stored as a fixed { value }, which does not follow the copy. Leave it out with omit, and make it anew.';

const preactNodes: Check = ({ object }) =>
  hasOwn(object, 'constructor') &&
  object.constructor === undefined &&
  'props' in object &&
  "A Preact element leads to Preact's own state. Leave it out with share or ignore.";

export const CHECKS: Check[] = [
  privateState,
  weakMapState,
  closures,
  unknownStore,
  getters,
  hiddenProperties,
  constants,
  sharedParts,
  caches,
  values,
  derived,
  preactNodes,
];
