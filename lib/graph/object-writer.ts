// Gives one object new contents. Writes go through the object as given, by plain assignment where that is safe,
// so that a store's watchers hear of them. Each is read back, because a store may ignore it without a word.
import { sameBytes } from '../support/bytes.js';
import { Refusal } from '../support/errors.js';
import { hasOwn, isObject, sameList, setOwn, type Fields } from '../support/objects.js';
import { mobxSymbolOf, targetOf } from '../interop/live.js';
import { identityOf } from '../interop/marks.js';
import { sameType, type TypeLookup } from '../strategies/lookup.js';
import { setSparseLength } from '../strategies/plain.js';
import { isSparse, itemsOf, propertiesOf, STATE, type Contents } from './contents.js';
import { isDerived, looksAlike } from './derived.js';
import { keysInPlace, moveToEnd } from './key-order.js';

type Properties = Map<PropertyKey, unknown>;

export interface Checks {
  types: TypeLookup;
  isRestore: boolean;
  /** To run after all writes of the transaction. */
  later: (() => void)[];
}

const READ_ONLY = 'it is frozen or read-only';

export function readOnly(object: object, name: string, why: string, key?: PropertyKey): Refusal {
  const wayOut = 'Make it writable, or leave it out with ignore';
  return new Refusal(object, name, `${why}. ${wayOut}`, 'READ_ONLY', key === undefined ? [] : [key]);
}

export class ObjectWriter {
  constructor(
    private readonly object: object,
    private readonly wanted: Contents,
    private readonly checks: Checks,
  ) {}

  /** For a plain array, or a plain object that has the wanted keys. */
  writePlain(present: unknown[]): void {
    const { keys, values } = this.wanted;
    if (!keys.length) return this.#writeElements(present, values);
    for (let index = 0; index < keys.length; index++)
      if (!Object.is(present[index], values[index])) this.#assign(keys[index], present[index], values[index]);
  }

  write(present: Contents): void {
    const { object, wanted } = this;
    const { type } = wanted;
    if (!sameType(present.type, type)) {
      const prototype = type.prototype === undefined ? type.base.prototype : type.prototype;
      if (!Reflect.setPrototypeOf(object, prototype)) this.#refuse('its prototype is fixed');
    }
    if (wanted.bytes && !sameBytes(present.bytes, wanted.bytes)) {
      const buffer = object as ArrayBuffer;
      const { length } = wanted.bytes;
      if (length !== present.bytes!.length) {
        if (buffer.resizable) buffer.resize(length);
        else this.#refuse('its length has changed');
      }
      type.strategy.bytes!(object).set(wanted.bytes);
    }

    const [has, wants] = [propertiesOf(present), propertiesOf(wanted)];
    const [presentItems, items] = [itemsOf(present), itemsOf(wanted)];
    for (const properties of [has, wants]) properties.delete(STATE);
    if (isSparse(present) || isSparse(wanted)) this.#rewriteSparse(items, has, wants);
    else if (type.strategy.layout === 'list') this.#writeElements(presentItems, items);
    else if (!sameList(presentItems, items)) this.#writeItems(items);
    this.#writeProperties(has, wants);
  }

  #refuse(why: string, key?: PropertyKey): never {
    throw readOnly(this.object, this.wanted.type.name, why, key);
  }

  /** Runs a write that the engine may reject with a TypeError, and a read-only Vue proxy may ignore. */
  #attempt(write: () => void): void {
    const { object } = this;
    if (identityOf(object) !== object && (object as Fields).__v_isReadonly) this.#refuse(READ_ONLY);
    try {
      write();
    } catch (error) {
      if ((error as Error)?.name !== 'TypeError') throw error;
      this.#refuse(READ_ONLY);
    }
  }

  /** Such a write could not be taken back. */
  #checkResizable(): void {
    if (!Object.isExtensible(this.object)) this.#refuse('it is frozen or sealed');
  }

  #writeElements(present: unknown[], wanted: unknown[]): void {
    const array = this.object as unknown[];
    if (present.length !== wanted.length) this.#checkResizable();
    else if (sameList(present, wanted)) return;
    this.#attempt(() => {
      for (let index = 0; index < wanted.length; index++) {
        if (index < present.length && Object.is(present[index], wanted[index])) continue;
        array[index] = wanted[index];
        if (!wasTaken(present[index], wanted[index], array[index])) this.#refuse(READ_ONLY);
      }
      if (array.length > wanted.length) array.length = wanted.length;
      if (array.length !== wanted.length) this.#refuse(READ_ONLY);
    });
  }

  #writeItems(items: unknown[]): void {
    const { strategy, baseName } = this.wanted.type;
    this.#attempt(() => strategy.write!(this.object, items));
    if (baseName !== 'Store') return;
    const now = strategy.read!(this.object);
    if (items.some((item, index) => !isObject(item) && !Object.is(item, now[index]))) this.#refuse(READ_ONLY);
  }

  /** Empties the array and sets its length. That leaves the elements of a sparse one to be written as properties. */
  #rewriteSparse(items: unknown[], has: Properties, wants: Properties): void {
    const array = this.object as unknown[];
    const length = wants.get('length') as number | undefined;
    wants.delete('length');
    this.#checkResizable();
    this.#attempt(() => {
      array.length = 0;
      for (const key of has.keys()) if (key === 'length' || !hasOwn(array, key)) has.delete(key);
      for (const item of items) array.push(item);
      if (length === undefined) return;
      if (!mobxSymbolOf(array)) return setSparseLength(array, length);
      // A MobX array has no holes, and allocates every slot.
      array.length = length;
      Object.assign(array, Object.fromEntries(wants));
      wants.clear();
    });
  }

  #writeProperties(has: Properties, wants: Properties): void {
    const { object } = this;
    const staying = keysInPlace([...has.keys()], [...wants.keys()]);
    const descriptors = new Map<PropertyKey, PropertyDescriptor | undefined>();
    for (const key of [...wants.keys(), ...has.keys()]) {
      if (staying.has(key)) continue;
      const descriptor = Object.getOwnPropertyDescriptor(object, key);
      if (!Object.isExtensible(object) || descriptor?.configurable === false) this.#refuse('its keys are fixed', key);
      if (has.has(key)) descriptors.set(key, descriptor);
    }
    // A store would forget the ref or the annotation of a key that is deleted and added again.
    const moving = [...descriptors.keys()].filter((key) => wants.has(key));
    const target = moving.length ? targetOf(object) : undefined;
    const unordered = [...wants.keys()].filter((key) => target && !staying.has(key));
    for (const key of target ? moving : []) if (descriptors.delete(key)) staying.add(key);
    for (const key of descriptors.keys())
      if (!Reflect.deleteProperty(object, key) || hasOwn(object, key)) this.#refuse(READ_ONLY, key);

    for (const [key, value] of wants) {
      const moved = descriptors.get(key);
      if (moved && !moved.writable) Object.defineProperty(object, key, moved);
      else if (!staying.has(key)) {
        setOwn(object, key, value);
        if (!hasOwn(object, key)) this.#refuse(READ_ONLY, key);
        continue;
      }
      if (!Object.is(has.get(key), value)) this.#assign(key, has.get(key), value);
    }
    if (target) moveToEnd(unordered, target, object);
  }

  #assign(key: PropertyKey, present: unknown, value: unknown): void {
    const { object, checks } = this;
    const fields = object as Fields;
    if (isDerived(object, key)) {
      if (!checks.isRestore)
        checks.later.push(
          () => looksAlike(fields[key], value, checks.types) || this.#refuse('it is computed from other state', key),
        );
      return;
    }
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (descriptor?.get && !descriptor.set) {
      // A getter's value follows from the other writes, or cannot be had. One made anew on each read has no identity to check.
      checks.later.push(
        () =>
          Object.is(fields[key], value) ||
          !Object.is(fields[key], fields[key]) ||
          this.#refuse('it has a getter and no setter', key),
      );
      return;
    }
    // A setter may copy an object into the one that is there.
    const mayKeepObject = isObject(value) && !!descriptor?.set;
    if (!Reflect.set(object, key, value) || !(mayKeepObject || wasTaken(present, value, fields[key])))
      this.#refuse(READ_ONLY, key);
  }
}

/** A store may wrap or copy an object that it is given, so only the old value coming back shows that it was ignored. */
function wasTaken(before: unknown, written: unknown, now: unknown): boolean {
  if (Object.is(now, written)) return true;
  return isObject(written) && (!Object.is(now, before) || (isObject(now) && identityOf(now) === identityOf(written)));
}
