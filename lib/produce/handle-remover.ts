// An edit can put a handle anywhere in the objects that it makes: `value.rows = value.rows.filter(...)`.
// This finds them and puts real objects in their place. An object that holds a handle was made or changed by
// the edit, so it is written in place. Only one that cannot be written, such as a frozen one, is made anew.
import { checkSize } from '../support/limits.js';
import { entryOf, isObject, lastOf, sameList } from '../support/objects.js';
import type { Type } from '../strategies/lookup.js';
import { create, itemsOf, open, refuseOpaque, seedOf, STATE } from '../graph/contents.js';
import { tryOpening } from '../graph/inspector.js';
import { plainElements, plainKeys, valuesAt } from '../graph/plain.js';
import { reach } from '../graph/reach.js';
import type { DraftScope } from './draft.js';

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
  /** Each object that was searched, with the values that it holds. */
  readonly #met = new Map<object, unknown[]>();
  readonly #slots = new Map<object, Slots | undefined>();
  /** The objects that lead to a handle. Inner ones come first. */
  #affected: object[] = [];
  /** Those of them that have not been rewritten yet. */
  #pending = new Set<object>();
  readonly #replacements = new Map<object, object>();
  /** Instances that take their state only when they are built, and so are built again. */
  readonly #unbuilt = new Set<object>();

  constructor(
    private readonly scope: DraftScope,
    inserted: object[],
  ) {
    // A changed stand-in is its own handle, and is searched like any other object.
    const isStale = (object: object): boolean => scope.objectOf(object) !== object;
    const met = this.#met;
    const [nearest, nearestToEdited] = [new Set<object>(), new Set<object>()];
    const meet = (object: object): void => {
      if (!met.has(object)) checkSize(met.set(object, this.#valuesIn(object)).size);
    };
    for (const object of inserted) if (!isStale(object)) meet(object);
    met.forEach((values, object) => {
      for (const value of values) {
        if (!isObject(value)) continue;
        if (!isStale(value)) meet(value);
        else {
          nearest.add(object);
          if (scope.find(value)!.base === value) nearestToEdited.add(object);
        }
      }
    });
    if (nearest.size) this.#plan([...nearest].reverse(), nearestToEdited);
  }

  /** Works out which objects are affected, and which of them have to be made anew. */
  #plan(nearest: object[], nearestToEdited: Set<object>): void {
    const { scope } = this;
    const holders = new Map<unknown, object[]>();
    this.#met.forEach((values, object) => {
      for (const value of values) if (this.#met.has(value as object)) entryOf(holders, value, () => []).push(object);
    });
    this.#pending = reach(nearest, (object) => holders.get(object));
    this.#affected = [...this.#pending];

    // To hold an edited object itself, and not its handle, is no sign of being the edit's own: it may be a constant.
    const copies = new Set(scope.changed.map(({ copy }) => copy));
    const foreign = reach(nearestToEdited, (object) => (copies.has(object) ? undefined : holders.get(object)));
    for (const object of this.#affected) {
      const { type, seed, properties } = this.#slotsOf(object)!;
      const isFixed = Array.isArray(object) ? Object.isFrozen(object) : properties.some(holdsFixedObject);
      if (type.spec.build) this.#unbuilt.add(object);
      else if (isFixed || (foreign.has(object) && !copies.has(object))) {
        if (type.opaque) throw refuseOpaque(object, type, 'give it a deepCopy of the value').at('finish', []);
        this.#replacements.set(object, create(type, seed));
      }
    }
  }

  hasMet(object: object): boolean {
    return this.#met.has(object);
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

  /** Most of what an edit brings is plain data with no handle in it, which this passes quickly. */
  #valuesIn(object: object): unknown[] {
    if (Array.isArray(object)) return plainElements(object) ?? valuesOf(this.#slotsOf(object));
    const keys = plainKeys(object);
    const isAllVisible = keys && keys.length === Object.getOwnPropertyNames(object).length;
    return isAllVisible ? valuesAt(object, keys) : valuesOf(this.#slotsOf(object));
  }

  #slotsOf(object: object): Slots | undefined {
    return entryOf(this.#slots, object, () => this.#read(object));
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
