// The draft of a Map or a Set. Their own methods refuse a proxy, so it has methods of its own.
import { entryOf, isObject, type Fields } from '../support/objects.js';
import { NO_KEY } from '../graph/contents.js';
import type { Draft, Resolve } from './draft.js';
import { heldForm } from './lookups.js';
import { ObjectDraft } from './object-draft.js';

type AnyMap = Map<unknown, unknown>;
type Collection = AnyMap | Set<unknown>;
type Methods = Record<PropertyKey, (...args: never[]) => unknown>;

/** Tells the key of an entry from the name of a property. */
class KeyAndValue {
  constructor(readonly key: unknown) {}
}

export class CollectionDraft extends ObjectDraft {
  readonly #isMap = this.type.strategy.layout === 'entries';
  readonly #entries = new Map<unknown, KeyAndValue>();
  /** Keys and members that are to be replaced. That waits for the end, since keeping the order means refilling. */
  readonly #newKeys = new Map<unknown, object>();
  #methods: Methods | undefined;

  get #collection(): AnyMap {
    return this.current() as unknown as AnyMap;
  }

  protected override copyOf(collection: object): object {
    return this.#isMap ? new Map(collection as AnyMap) : new Set(collection as Set<unknown>);
  }

  protected override read(object: object, key: unknown): unknown {
    return key instanceof KeyAndValue ? (object as AnyMap).get(key.key) : super.read(object, key);
  }

  protected override write(object: object, key: unknown, value: unknown): void {
    if (key instanceof KeyAndValue) (object as AnyMap).set(key.key, value);
    else super.write(object, key, value);
  }

  override pathKey(key: unknown): unknown {
    return key instanceof KeyAndValue ? key.key : key;
  }

  override childChanged(key: unknown, child: Draft): void {
    if (key !== NO_KEY) return super.childChanged(key, child);
    if (!this.#collection.has(child.base)) return;
    this.writable();
    this.#newKeys.set(child.base, child.handle);
  }

  override resolveWrites(resolve: Resolve): unknown[] | undefined {
    const values = super.resolveWrites(resolve);
    if (!this.#newKeys.size) return values;
    const newKeys = new Map(this.#newKeys);
    this.#newKeys.clear();
    const { read, write } = this.type.strategy;
    const isKey = (index: number): boolean => !this.#isMap || index % 2 === 0;
    const items = read!(this.copy!);
    write!(
      this.copy!,
      items.map((item, index) => (isKey(index) && newKeys.has(item) ? resolve(newKeys.get(item)) : item)),
    );
    return [...(values ?? []), ...newKeys.values()];
  }

  override get(target: object, name: PropertyKey, receiver: object): unknown {
    const collection = this.#collection;
    if (name === 'size') return collection.size;
    // immer freezes a collection by hiding its methods behind ones that throw, so the prototype is asked.
    const prototype = Object.getPrototypeOf(collection);
    if (!(name in prototype) || name in Object.prototype) return super.get(target, name, receiver);
    const builtIn = (prototype as Fields)[name];
    if (typeof builtIn !== 'function') return builtIn;
    // The methods that are not listed, such as `union`, only read.
    return (
      (this.#methods ??= this.#makeMethods())[name] ??
      ((...args: unknown[]) => builtIn.apply(this.copyOf(this.handle), args))
    );
  }

  #keyOf(given: unknown): unknown {
    const collection = this.#collection;
    const key = heldForm(given, (form) => collection.has(form), this.scope);
    // To look an object up is to reach it by one more path.
    if (key !== given && isObject(key)) this.#keyHandle(key);
    return key;
  }

  #keyHandle(key: unknown): unknown {
    return isObject(key) ? this.scope.handleFor(key, this, NO_KEY, this.isInserted || this.#newKeys.has(key)) : key;
  }

  #entry(key: unknown): KeyAndValue {
    return entryOf(this.#entries, key, () => new KeyAndValue(key));
  }

  #valueAt(key: unknown): unknown {
    if (!this.#isMap) return this.#keyHandle(key);
    const value = this.#collection.get(key);
    return isObject(value) ? this.child(this.#entry(key), value) : value;
  }

  #put(given: unknown, value?: unknown): object {
    const key = this.#keyOf(given);
    const isNew = !this.#collection.has(key);
    if (!isNew && (!this.#isMap || this.holdsAlready(this.#entry(key), this.#collection.get(key), value)))
      return this.handle;
    const copy = this.writable() as unknown as Collection;
    if (copy instanceof Map) copy.set(key, value);
    else copy.add(key);
    if (isObject(value)) this.noteWrite(this.#entry(key), value);
    if (isNew && isObject(key)) {
      this.#newKeys.set(key, key);
      this.scope.noteInserted(key);
    }
    return this.handle;
  }

  /** Goes over the copy, so that it sees what the loop adds and deletes. */
  *#iterate<T>(give: (key: unknown) => T): Generator<T> {
    this.current();
    for (const key of (this.ownCopy() as Collection).keys()) yield give(key);
  }

  #makeMethods(): Methods {
    const has = (key: unknown): boolean => this.#collection.has(this.#keyOf(key));
    const get = (key: unknown): unknown => this.#valueAt(this.#keyOf(key));
    const values = (): Iterable<unknown> => this.#iterate((key) => this.#valueAt(key));
    const entries = (): Iterable<unknown[]> => this.#iterate((key) => [this.#keyHandle(key), this.#valueAt(key)]);
    const getOrInsertComputed = (key: unknown, make: (key: unknown) => unknown): unknown => {
      if (!has(key)) this.#put(key, make(key));
      return get(key);
    };
    return {
      has,
      get,
      values,
      entries,
      getOrInsertComputed,
      getOrInsert: (key: unknown, value: unknown) => getOrInsertComputed(key, () => value),
      keys: () => this.#iterate((key) => this.#keyHandle(key)),
      [Symbol.iterator]: this.#isMap ? entries : values,
      set: (key: unknown, value: unknown) => this.#put(key, value),
      add: (member: unknown) => this.#put(member),
      delete: (key: unknown) => has(key) && (this.writable() as unknown as Collection).delete(this.#keyOf(key)),
      clear: () => void (this.#collection.size && (this.writable() as unknown as Collection).clear()),
      forEach: (visit: (...args: unknown[]) => void, thisArg: unknown) => {
        for (const [key, value] of entries()) visit.call(thisArg, value, key, this.handle);
      },
    };
  }
}
