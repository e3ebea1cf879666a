// What the prototype alone tells of another library's class. Loading has no instance to ask.
import { Refusal } from '../support/errors.js';
import { hasOwn, isObject, prototypeChain, type Fields } from '../support/objects.js';
import { objectStrategy, valueStrategy } from '../strategies/plain.js';
import { assignsField, decoratedAccessors, freezesInstances } from '../strategies/sources.js';
import type { Constructor } from '../strategies/strategy.js';
import { withTraits, type Traits, type Type } from '../strategies/type.js';
import { isSignal } from './kinds.js';
import { privateAccessorTraits } from './private-accessors.js';

/* eslint-disable-next-line @typescript-eslint/no-explicit-any -- each library has methods of its own */
type Store = any;

export function classTraits(type: Type): Traits | undefined {
  const { prototype, spec } = type;
  if (!prototype || type.strategy !== objectStrategy || spec.read) return undefined;
  const chain = prototypeChain(prototype);
  if (type.opaque) return type.opaque === 'private' ? privateAccessorTraits(type, chain) : undefined;
  const accessors = [...new Set(chain.flatMap(decoratedAccessors))];
  if (accessors.length)
    return accessorTraits(
      type,
      accessors.filter((key) => !type.transient.includes(key)),
    );
  if (spec.create) return undefined;
  return cellTraits(prototype, chain) ?? persistentTraits(type) ?? enumTraits(type);
}

/** A store's items are the names and values of what it holds. */
function storeTraits(
  create: () => object,
  names: string[],
  get: (store: Store, name: string) => unknown,
  set: (store: Store, value: unknown, name: string) => unknown,
  keys?: (store: object) => string[],
): Traits {
  const read = (store: object): unknown[] => names.flatMap((name) => [name, get(store, name)]);
  const write = (store: object, items: unknown[]): void =>
    items.forEach(
      (name, index) => index % 2 || (names.includes(name as string) && set(store, items[index + 1], name as string)),
    );
  return { baseName: 'Store', strategy: { layout: 'fields', create, read, write, keys } };
}

/** Only the constructor can set up decorated accessors. */
function accessorTraits({ owner, name }: Type, accessors: string[]): Traits {
  const create = (): object => {
    if (owner!.length)
      throw new Refusal(undefined, name, 'its constructor needs arguments. Give it a typeSpec with create');
    return new owner!();
  };
  return storeTraits(create, accessors, Reflect.get, (store, value, key) => (store[key] = value));
}

/** Signals, boxes and subjects. The fields that a new one starts with are its bookkeeping. */
function cellTraits(prototype: object, chain: object[]): Traits | undefined {
  const cell = (
    method: string,
    get: (store: Store) => unknown,
    set: (store: Store, value: unknown) => unknown,
  ): Traits => {
    const base = chain.find((link) => hasOwn(link, method)) as Fields;
    // MobX wants a function that makes values observable. The others ignore it.
    const create = (): object => new (base.constructor as Constructor)(undefined, (value: unknown) => value);
    const keys = (store: object): string[] => {
      const blank = base === prototype ? store : create();
      return Object.keys(store).filter((key) => !hasOwn(blank, key));
    };
    return storeTraits(create, method === 'asObservable' ? [] : ['value'], get, set, keys);
  };
  if (isSignal(prototype))
    return cell(
      'peek',
      (signal) => signal.value,
      (signal, value) => (signal.value = value),
    );
  if ('isMobXObservableValue' in prototype)
    return cell(
      'get',
      (box) => box.get(),
      (box, value) => box.set(value),
    );
  if (!('asObservable' in prototype && 'lift' in prototype)) return undefined;
  return cell(
    'getValue' in prototype ? 'getValue' : 'asObservable',
    (subject) => subject._value,
    (subject, value) => subject.next(value),
  );
}

/** Whether Immutable.js has given the object the mark of that name. */
export function hasImmutableMark(object: object, mark: string): boolean {
  return `@@__IMMUTABLE_${mark}__@@` in object;
}

/** Immutable.js collections go by their members. Their trees depend on how they were built, and hash objects by identity. */
function persistentTraits({ prototype, spec }: Type): Traits | undefined {
  const has = (mark: string): boolean => hasImmutableMark(prototype!, mark);
  if (!has('ITERABLE') || has('SEQ')) return undefined;
  return {
    strategy: { ...objectStrategy, keys: () => [] },
    spec: {
      ...spec,
      create: () => ({}),
      read(collection: Store) {
        // A blank one cannot be iterated.
        const members = collection.size ? [...collection] : [];
        return has('ORDERED') ? members : has('KEYED') ? new Map(members) : new Set(members);
      },
      write: (blank, members) => void Object.assign(blank, new (blank.constructor as Constructor)(members)),
    },
  };
}

/** A name in lower case, such as `current`, may be a variable's. Capitals, digits and `_` sort before `a`. */
function isConstantName(name: string): boolean {
  return name < 'a';
}

/**
 * Frozen instances that their class holds in static properties. A lone `DEFAULT` is no member, nor is a preset of
 * a class whose methods edit it, because a program copies those in order to edit the copy.
 */
function enumTraits(type: Type): Traits | undefined {
  const { owner, prototype } = type;
  const members = new Map<object, Type>();
  for (const [member, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner ?? {}))) {
    if (!isObject(value) || Object.getPrototypeOf(value) !== prototype) continue;
    const fields = Object.values(value);
    const isConstant = isConstantName(member) && (Object.isFrozen(owner) || freezesInstances(owner));
    const knowsName = fields.some((field) => typeof field === 'string' && field.toUpperCase() === member.toUpperCase());
    if ((isConstant || knowsName) && [value, ...fields].every(Object.isFrozen))
      members.set(value, withTraits(type, { member, strategy: valueStrategy }));
  }
  return members.size > 1 && !assignsField(prototype!) ? { members } : undefined;
}
