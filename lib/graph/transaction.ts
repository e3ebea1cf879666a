// Writes into objects that exist: all of the writes or none. They go through the objects as given,
// by plain assignment where that is safe, so that observers see them.
import { sameBytes } from '../support/bytes.js';
import { Refusal } from '../support/errors.js';
import { hasOwn, isObject, lastOf, sameList, setOwn, type Fields } from '../support/objects.js';
import { isMobxObservable } from '../strategies/hosts.js';
import { sameType, type TypeLookup } from '../strategies/lookup.js';
import { setSparseLength } from '../strategies/plain.js';
import { isSparse, itemsOf, open, propertiesOf, STATE, type Contents } from './contents.js';

export interface Write {
  object: object;
  /** What the object is to hold. Its seed is not looked at, and neither is its hidden state. */
  contents: Contents;
  /** Gives the hidden state to write, or nothing to leave it. Asked after all other writes. */
  state?(): [unknown] | undefined;
}

export function readOnly(object: object, name: string, why: string, key?: PropertyKey): Refusal {
  const wayOut = 'Make it writable, or leave it out with ignore';
  return new Refusal(object, name, `${why}. ${wayOut}`, 'READ_ONLY', key === undefined ? [] : [key]);
}

/**
 * Gives the objects that were changed. A derived value is never written. It must come to the wanted value
 * by itself, unless the writes are a restore, after which it may differ because of state elsewhere.
 */
export function writeAll(writes: Write[], types: TypeLookup, isRestore = false): object[] {
  const changed = new Set<object>();
  const undoLog: (() => void)[] = [];
  const laterChecks: (() => void)[] = [];
  const present = (object: object): Contents => {
    const type = types.of(object);
    try {
      return open(object, type);
    } catch (error) {
      throw error instanceof Refusal ? readOnly(object, type.name, 'it is detached') : error;
    }
  };

  try {
    for (const { object, contents } of writes) {
      const before = present(object);
      if (holdsAlready(before, contents)) continue;
      const saved = { ...before, bytes: before.bytes && new Uint8Array(before.bytes) };
      undoLog.push(() => write(object, present(object), saved, []));
      changed.add(object);
      write(object, before, contents, laterChecks);
    }
    for (const { object, contents, state } of writes) {
      const next = state?.();
      if (!next) continue;
      const { spec } = contents.type;
      const saved = spec.read!(object);
      undoLog.push(() => spec.write!(object, saved));
      changed.add(object);
      spec.write!(object, next[0]);
    }
    if (!isRestore) for (const check of laterChecks) check();
  } catch (error) {
    for (const undo of undoLog.reverse()) {
      try {
        undo();
      } catch {
        // The write that failed fails at the same place on the way back, with all before it undone.
      }
    }
    throw error;
  }
  return [...changed];
}

function holdsAlready(present: Contents, wanted: Contents): boolean {
  const slots = ({ values, seedLength, keys }: Contents): unknown[] =>
    values.slice(seedLength, lastOf(keys) === STATE ? -1 : undefined);
  return (
    sameType(present.type, wanted.type) &&
    sameList(present.keys, wanted.keys) &&
    sameList(slots(present), slots(wanted)) &&
    (!wanted.bytes || sameBytes(present.bytes, wanted.bytes))
  );
}

function write(object: object, present: Contents, wanted: Contents, laterChecks: (() => void)[]): void {
  const { type } = wanted;
  const refuse = (why: string, key?: PropertyKey): never => {
    throw readOnly(object, type.name, why, key);
  };
  if (!sameType(present.type, type)) {
    const prototype = type.prototype === undefined ? type.base.prototype : type.prototype;
    if (!Reflect.setPrototypeOf(object, prototype)) refuse('its prototype is fixed');
  }
  if (wanted.bytes && !sameBytes(present.bytes, wanted.bytes)) {
    const buffer = object as ArrayBuffer;
    const { length } = wanted.bytes;
    if (length !== present.bytes!.length) {
      if (buffer.resizable) buffer.resize(length);
      else refuse('its length has changed');
    }
    type.strategy.bytes!(object).set(wanted.bytes);
  }

  const [has, wants] = [propertiesOf(present), propertiesOf(wanted)];
  const [presentItems, items] = [itemsOf(present), itemsOf(wanted)];
  const isReshaped =
    type.strategy.layout === 'list' && (isSparse(present) || isSparse(wanted) || presentItems.length !== items.length);
  for (const properties of [has, wants]) properties.delete(STATE);
  // Such a write could not be taken back.
  if (isReshaped && !Object.isExtensible(object)) refuse('it is frozen or sealed');
  try {
    if (isSparse(present) || isSparse(wanted)) rewriteSparse(object as unknown[], items, has, wants);
    else if (!sameList(presentItems, items)) type.strategy.write!(object, items);
  } catch (error) {
    if ((error as Error)?.name !== 'TypeError') throw error;
    refuse('it is frozen or read-only');
  }
  writeProperties(object, has, wants, refuse, laterChecks);
}

/** Empties the array and sets its length. That leaves the elements of a sparse one to be written as properties. */
function rewriteSparse(
  array: unknown[],
  items: unknown[],
  has: Map<PropertyKey, unknown>,
  wants: Map<PropertyKey, unknown>,
): void {
  array.length = 0;
  for (const key of has.keys()) if (key === 'length' || !hasOwn(array, key)) has.delete(key);
  for (const item of items) array.push(item);
  if (wants.has('length')) setSparseLength(array, wants.get('length') as number);
  wants.delete('length');
}

function writeProperties(
  object: object,
  has: Map<PropertyKey, unknown>,
  wants: Map<PropertyKey, unknown>,
  refuse: (why: string, key: PropertyKey) => never,
  laterChecks: (() => void)[],
): void {
  const fields = object as Fields;
  const staying = keysInPlace([...has.keys()], [...wants.keys()]);
  const descriptors = new Map<PropertyKey, PropertyDescriptor | undefined>();
  for (const key of [...wants.keys(), ...has.keys()]) {
    if (staying.has(key)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (!Object.isExtensible(object) || descriptor?.configurable === false) refuse('its keys are fixed', key);
    if (has.has(key)) descriptors.set(key, descriptor);
  }
  for (const key of descriptors.keys()) delete fields[key];

  for (const [key, value] of wants) {
    const moved = descriptors.get(key);
    if (moved && !moved.writable && !isMobxObservable(object)) Object.defineProperty(object, key, moved);
    else if (!staying.has(key)) {
      setOwn(object, key, value);
      continue;
    }
    if (Object.is(has.get(key), value)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    if (descriptor?.get && !descriptor.set) {
      // A derived value follows from the other writes, or cannot be had. One made anew on each read has no identity to check.
      laterChecks.push(
        () =>
          Object.is(fields[key], value) ||
          !Object.is(fields[key], fields[key]) ||
          refuse('it has a getter and no setter', key),
      );
    } else if (!Reflect.set(object, key, value) || !(isObject(value) || Object.is(fields[key], value))) {
      refuse('it is frozen or read-only', key);
    }
  }
}

/** The keys that need not move. A new key goes last, so all that must follow it are deleted and added again. */
function keysInPlace(present: PropertyKey[], wanted: PropertyKey[]): Set<PropertyKey> {
  const positions = new Map(present.map((key, index) => [key, index]));
  const staying = new Set<PropertyKey>();
  // Strings and symbols each keep an order of their own, and integer keys sort themselves.
  const last = { string: -1, symbol: -1 };
  for (const key of wanted) {
    const position = positions.get(key);
    const group = typeof key === 'symbol' ? 'symbol' : 'string';
    const isInteger = typeof key === 'string' && `${Number(key) >>> 0}` === key && key !== '4294967295';
    if (position !== undefined && (isInteger || position > last[group])) staying.add(key);
    if (!isInteger) last[group] = staying.has(key) ? position! : Infinity;
  }
  return staying;
}
