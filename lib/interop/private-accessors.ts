// A class whose `#private` fields each have a getter and a setter, such as one with Svelte's `$state`, is read and
// written through those. Its items are the names and the values of the accessors.
import { Refusal } from '../support/errors.js';
import { isObject, type Fields } from '../support/objects.js';
import { examine } from '../strategies/hosts.js';
import { hasPrivateState, privateAccessors, type PrivateAccessor } from '../strategies/sources.js';
import type { Traits, Type } from '../strategies/type.js';

/** With the prototype that has it, since a subclass may hide an accessor behind one of its own. */
type Accessor = PrivateAccessor & { home: object };

/** Undefined where the class has other private state too. */
export function privateAccessorTraits(type: Type, chain: object[]): Traits | undefined {
  const accessors = new Map<unknown, Accessor>();
  for (const home of chain) {
    const { owner, platformName } = examine(home);
    const own = hasPrivateState(owner, home) ? privateAccessors(owner, home) : [];
    if (!own || platformName || own.some(({ key }) => accessors.has(key)) || type.spec.immutable) return undefined;
    for (const one of own) if (!type.transient.includes(one.key)) accessors.set(one.key, { ...one, home });
  }
  const blanks = new WeakSet<object>();
  let isSingleton: boolean | undefined;

  function create(): object {
    const blank = construct(type);
    isSingleton ??= blank === construct(type);
    if (isSingleton || !Object.isExtensible(blank)) throw refusal(type, 'its constructor gives no new, open instance');
    blanks.add(blank);
    return blank;
  }

  function write(store: object, items: unknown[]): void {
    const values = new Map<Accessor, unknown>();
    for (let index = 0; index < items.length; index += 2)
      if (accessors.has(items[index])) values.set(accessors.get(items[index])!, items[index + 1]);
    writeUntilTaken(store, values, type);
    // The setters may have needed the constructor's fields. The real ones come next.
    if (blanks.delete(store))
      for (const key of Object.keys(store)) if (!type.transient.includes(key)) delete (store as Fields)[key];
  }

  const read = (store: object): unknown[] =>
    [...accessors.values()].flatMap(({ key, home }) => [key, Reflect.get(home, key, store)]);
  return { baseName: 'Store', strategy: { layout: 'fields', create, read, write }, opaque: undefined };
}

/** Only the constructor can make private fields. */
function construct(type: Type): object {
  try {
    return new type.owner!();
  } catch {
    throw refusal(type, 'its constructor needs arguments');
  }
}

/** One setter may depend on another, as `min` does on `max`. So those that did not take their values are tried again. */
function writeUntilTaken(store: object, values: Map<Accessor, unknown>, type: Type): void {
  const lacks = ([{ key, home }, value]: [Accessor, unknown]): boolean =>
    !Object.is(Reflect.get(home, key, store), value);
  // Svelte keeps a proxy of the object that it is given.
  const isCheckable = ([{ form }, value]: [Accessor, unknown]): boolean => form === 'direct' || !isObject(value);
  let pending = [...values].filter(lacks);
  for (let round = 0; pending.length; round++) {
    if (round > values.size) throw refusal(type, `its setter of ${pending[0][0].key} does not keep what it is given`);
    for (const entry of pending) {
      // A field that follows from an earlier one has its value by now, and a write would cut that tie.
      if (!lacks(entry)) continue;
      const [{ key, home }, value] = entry;
      try {
        Reflect.set(home, key, value, store);
      } catch (error) {
        // A check that rejected the value may pass in the next round.
        if (!lacks(entry)) throw error;
      }
    }
    pending = [...values].filter(isCheckable).filter(lacks);
  }
}

function refusal({ name }: Type, why: string): Refusal {
  return new Refusal(undefined, name, `${why}. Give it a typeSpec with read, create and write`);
}
