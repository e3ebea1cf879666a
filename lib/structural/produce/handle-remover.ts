// An edit can put a handle anywhere in the objects that it makes: `value.rows = value.rows.filter(...)`.
// This finds them and puts real objects in their place. An object that holds a handle was made or changed by
// the edit, so it is written in place. Only one that cannot be written, such as a frozen one, is made anew.
import { entryOf, isObject, lastOf, sameList } from '../../support/objects.js';
import type { Type } from '../../strategies/lookup.js';
import { create, itemsOf, open, refuseOpaque, seedOf, STATE } from '../../graph/contents.js';
import { tryOpening } from '../../graph/inspector.js';
import { plainElements } from '../../graph/plain.js';
import { reach } from '../../graph/reach.js';
import type { Scope } from './scope.js';

/** Every slot of an object that could hold a handle, the ones that a copy leaves out included. */
interface Slots {
  type: Type;
  seed: unknown[];
  items: unknown[];
  properties: [PropertyKey, PropertyDescriptor][];
  /** Hidden state, if there is any. */
  state: unknown[];
}

export class HandleRemover {
  readonly #slots = new Map<object, Slots | undefined>();
  /** The objects that lead to a handle and still hold it. Inner ones come first. */
  readonly #pending: Set<object>;
  readonly #affected: object[];
  readonly #replacements = new Map<object, object>();

  /** Instances that take their state only when they are built, and so are built again. */
  readonly #unbuilt = new Set<object>();

  constructor(
    private readonly scope: Scope,
    brought: object[],
  ) {
    const holders = new Map<object, object[]>();
    const stale: object[] = [];
    // A changed stand-in is its own handle, and is searched like any other object.
    reach(brought, (object) => {
      if (scope.objectOf(object) !== object) return void stale.push(object);
      const values = valuesOf(entryOf(this.#slots, object, () => this.#read(object))).filter(isObject);
      for (const value of values) entryOf(holders, value, () => []).push(object);
      return values;
    });
    const holdersOf = (objects: object[]): object[] => objects.flatMap((object) => holders.get(object) ?? []);
    this.#pending = reach(holdersOf(stale.reverse()), (object) => holders.get(object));
    this.#affected = [...this.#pending];
    if (!this.#affected.length) return;

    // To hold an edited object itself, and not its handle, is no sign of being the edit's own: it may be a constant.
    const copies = new Set(scope.changed.map(({ copy }) => copy));
    const edited = stale.filter((object) => scope.find(object)!.base === object);
    const foreign = reach(holdersOf(edited), (object) => (copies.has(object) ? undefined : holders.get(object)));
    for (const object of this.#affected) {
      const { type, seed, properties } = this.#slots.get(object)!;
      const isFixed = Array.isArray(object) ? Object.isFrozen(object) : properties.some(holdsFixedObject);
      if (type.spec.build) this.#unbuilt.add(object);
      else if (isFixed || (foreign.has(object) && !copies.has(object))) {
        if (type.opaque) throw refuseOpaque(object, type, 'give it a deepCopy of the value').at('finish', []);
        this.#replacements.set(object, create(type, seed));
      }
    }
  }

  hasMet(object: object): boolean {
    return this.#slots.has(object);
  }

  readonly resolve = (value: unknown): unknown => {
    const object = this.scope.objectOf(value);
    if (!isObject(object)) return object;
    if (this.#unbuilt.delete(object)) this.#rebuild(object);
    return this.#replacements.get(object) ?? object;
  };

  finish(): void {
    for (const object of this.#pending) this.#rewrite(object);
    for (const object of this.#affected) {
      const { type, state } = this.#slots.get(object)!;
      if (state.length) type.spec.write!(this.resolve(object) as object, this.resolve(state[0]));
    }
  }

  #read(object: object): Slots | undefined {
    const { types } = this.scope;
    const type = types.of(object);
    const slots: Slots = { type, seed: [], items: [], properties: [], state: [] };
    const elements = Array.isArray(object) && plainElements(object);
    if (elements) return { ...slots, items: elements };
    if (type.opaque && type.opaque !== 'private') return undefined;
    const contents = type.isOnlyFields ? undefined : tryOpening(object, types, () => open(object, type));
    if (contents) {
      if (contents.bytes && !contents.keys.length) return undefined;
      slots.seed = seedOf(contents);
      if (type.spec.build) return slots;
      slots.items = itemsOf(contents);
      if (lastOf(contents.keys) === STATE) slots.state = [lastOf(contents.values)];
    }
    const hasInternals = contents && (contents.bytes || type.strategy.hostSymbols);
    for (const key of hasInternals ? contents.keys : Reflect.ownKeys(object)) {
      const descriptor = Object.getOwnPropertyDescriptor(object, key);
      if (descriptor) slots.properties.push([key, descriptor]);
    }
    return slots;
  }

  /** Gives the values that the object held, or nothing if it was done before. */
  #rewrite(object: object): unknown[] | undefined {
    if (!this.#pending.delete(object)) return undefined;
    const slots = this.#slots.get(object)!;
    const { type, items, properties } = slots;
    if (type.spec.build) return undefined;
    const target = this.#replacements.get(object) ?? object;
    const isNew = target !== object;
    const newItems = items.map(this.resolve);
    if (isNew || !sameList(items, newItems)) type.strategy.write?.(target, newItems);
    for (const [key, descriptor] of properties) {
      const value = this.resolve(descriptor.value);
      if (!Object.is(value, descriptor.value)) Object.defineProperty(target, key, { ...descriptor, value });
      else if (isNew) Object.defineProperty(target, key, descriptor);
    }
    if (isNew && Object.isFrozen(object)) Object.freeze(target);
    return valuesOf(slots);
  }

  /** The constructor may read all of the state, so that is finished first. */
  #rebuild(object: object): void {
    const { type, seed } = this.#slots.get(object)!;
    reach(seed, (inner) => {
      const draft = this.scope.find(inner);
      if (draft?.handle !== inner || (draft.isChanged && draft.copy === inner)) return this.#rewrite(inner);
      return [this.scope.objectOf(inner), ...(draft.resolveWrites(this.resolve) ?? [])];
    });
    this.#replacements.set(object, create(type, seed.map(this.resolve)));
  }
}

function valuesOf(slots: Slots | undefined): unknown[] {
  if (!slots) return [];
  return [...slots.seed, ...slots.items, ...slots.properties.map(([, { value }]) => value), ...slots.state];
}

function holdsFixedObject([, { value, writable, configurable }]: Slots['properties'][number]): boolean {
  return isObject(value) && !writable && !configurable;
}
