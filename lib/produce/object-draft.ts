// The draft of an ordinary object, an instance or an array. It is its own proxy's handler.
import { badOption } from '../support/errors.js';
import { defineOwn, hasOwn, isEnumerable, isObject, type Fields } from '../support/objects.js';
import type { Type } from '../strategies/lookup.js';
import { NO_KEY } from '../graph/contents.js';
import { isKnownPlain, markPlain } from '../graph/plain-arrays.js';
import { guarded, type Method } from './arrow-fields.js';
import { Draft, type DraftScope, type Resolve } from './draft.js';
import { search, SEARCHES } from './lookups.js';
import { shallowCopy } from './shallow-copy.js';

/** A proxy of the base itself could show nothing else where that is frozen. Node's console looks at the target. */
function newTarget(target: object): object {
  defineOwn(target, Symbol.for('nodejs.util.inspect.custom'), show, false);
  return target;
}

function show(this: object): object {
  if (this instanceof Map || this instanceof Set) return this instanceof Map ? new Map(this) : new Set(this);
  return Array.isArray(this) ? [...this] : Object.setPrototypeOf({ ...this }, Object.getPrototypeOf(this));
}

const OBJECT_TARGET = /* @__PURE__ */ newTarget({});
const ARRAY_TARGET = /* @__PURE__ */ newTarget([]);

export class ObjectDraft extends Draft implements ProxyHandler<object> {
  /** The keys under which the copy was given an object. */
  #written: unknown[] | undefined = undefined;
  /** False once a write may have left a hole or a named property in an array. */
  #onlyReplaces = true;
  #changedKey: unknown = undefined;

  constructor(
    scope: DraftScope,
    base: object,
    type: Type,
    holder: Draft | undefined,
    key: unknown,
    isInserted: boolean,
  ) {
    super(scope, base, type, holder, key, isInserted);
    this.handle = new Proxy(Array.isArray(base) ? ARRAY_TARGET : OBJECT_TARGET, this);
  }

  override get isPerPlace(): boolean {
    return this.isInserted && this.key !== NO_KEY && !Object.isExtensible(this.base);
  }

  protected current(): Fields {
    if (this.scope.isClosed) this.scope.refuseLateUse();
    return (this.copy ?? this.base) as Fields;
  }

  protected copyOf(object: object): object {
    return shallowCopy(object, this.type);
  }

  protected ownCopy(): object {
    return (this.copy ??= this.copyOf(this.base));
  }

  protected writable(): Fields {
    this.current();
    this.markChanged();
    return this.ownCopy() as Fields;
  }

  protected read(object: object, key: unknown): unknown {
    return (object as Fields)[key as PropertyKey];
  }

  protected write(object: object, key: unknown, value: unknown): void {
    (object as Fields)[key as PropertyKey] = value;
  }

  /** What the edit gets for the value under a key. */
  protected child(key: unknown, value: unknown): unknown {
    if (!isObject(value)) return value;
    // A value that the base does not hold was written by the edit, or has just been made by a getter.
    if (!this.isInserted && this.read(this.base, key) === value) return this.scope.handleFor(value, this, key);
    const handle = this.scope.handleFor(value, this, key, true);
    if (handle !== value && this.scope.find(handle)!.isPerPlace) {
      // Nothing else leads from this place to that draft.
      this.write(this.ownCopy(), key, handle);
      (this.#written ??= []).push(key);
    }
    return handle;
  }

  /** Whether writing the value would change nothing. */
  protected holdsAlready(key: unknown, present: unknown, value: unknown): boolean {
    if (!isObject(value) || !isObject(present)) return Object.is(present, value);
    const draft = this.scope.find(value);
    if (present === value) {
      if (draft) this.scope.noteWrite(value, this, key);
      return true;
    }
    if (draft?.base !== present || !draft.isFoundByBase) return false;
    draft.addPlace(this, key);
    return true;
  }

  protected noteWrite(key: unknown, value: unknown): void {
    if (!isObject(value)) return;
    (this.#written ??= []).push(key);
    this.scope.noteWrite(value, this, key);
  }

  childChanged(key: unknown, child: Draft): void {
    if (this.windowOf) this.markChanged();
    // The edit may have put something else in that place since.
    if (this.read(this.copy ?? this.base, key) !== (child.isPerPlace ? child.handle : child.base)) return;
    this.#changedKey = key;
    // The copy of a stand-in or of an inserted object may yet be replaced, and an inserted holder's copy is searched.
    const isFinal = !this.isInserted && !child.isInserted && child.handle !== child.copy;
    this.write(this.writable(), key, isFinal ? child.copy : child.handle);
    if (!isFinal) (this.#written ??= []).push(key);
  }

  resolveWrites(resolve: Resolve): unknown[] | undefined {
    const { base, copy } = this as { base: object; copy: object };
    if (this.#onlyReplaces && Array.isArray(base) && isKnownPlain(base))
      markPlain(copy as unknown[], Number(this.#changedKey ?? 0));
    const keys = this.#written;
    this.#written = undefined;
    return keys?.map((key) => {
      const value = this.read(copy, key);
      const resolved = resolve(value);
      if (!Object.is(resolved, value)) this.write(copy, key, resolved);
      return value;
    });
  }

  get(_: object, key: PropertyKey, receiver: object): unknown {
    const source = this.current();
    if (!hasOwn(source, key)) return this.#inherited(source, key, receiver);
    const value = Reflect.get(source, key, receiver);
    if (typeof value === 'function') return guarded(value as Method, source, key, this);
    // A hidden symbol holds a library's bookkeeping, which is no part of the value.
    return typeof key === 'symbol' && !isEnumerable(source, key) ? value : this.child(key, value);
  }

  /** Asks the prototype, because a reactive base would answer with methods of its own that work on the base. */
  #inherited(source: object, key: PropertyKey, receiver: object): unknown {
    const prototype = Object.getPrototypeOf(source);
    const value = prototype === null ? undefined : Reflect.get(prototype, key, receiver);
    return typeof value === 'function' && Array.isArray(source) ? this.#arrayMethod(key, value) : value;
  }

  #arrayMethod(name: PropertyKey, method: Method): Method {
    const { scope, handle } = this;
    if (name === 'splice') {
      // An edit may return the removed rows by accident, and they are then no new state.
      return (...args) => {
        const removed = method.apply(handle, args) as unknown[];
        scope.noteInserted(removed);
        return removed;
      };
    }
    return SEARCHES.includes(name) ? (...args) => search(this.current() as never, method, args, scope) : method;
  }

  set(_: object, key: PropertyKey, value: unknown, receiver: object): boolean {
    const source = this.current();
    this.scope.hasAssigned = true;
    if (hasOwn(source, key)) {
      if (this.holdsAlready(key, source[key], value)) return true;
      if (key === 'length') this.#onlyReplaces &&= (value as number) < (source.length as number);
    } else if (key in source) return Reflect.set(Object.getPrototypeOf(source), key, value, receiver);
    else this.#onlyReplaces &&= Array.isArray(source) && key === `${source.length}`;
    this.writable()[key] = value;
    this.noteWrite(key, value);
    return true;
  }

  defineProperty(_: object, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    this.#onlyReplaces = false;
    // A proxy cannot report a fixed property that its target lacks, and a handle in one could not be replaced.
    if (descriptor.configurable === false) this.preventExtensions();
    const isLength = key === 'length' && Array.isArray(this.base);
    const loose = isLength ? descriptor : { ...descriptor, configurable: true };
    if ('value' in descriptor && !isLength) loose.writable = true;
    const isDefined = Reflect.defineProperty(this.writable(), key, loose);
    this.noteWrite(key, descriptor.value);
    return isDefined;
  }

  deleteProperty(_: object, key: PropertyKey): boolean {
    const source = this.current();
    if (!hasOwn(source, key)) return true;
    this.#onlyReplaces = false;
    return Reflect.deleteProperty(this.writable(), key);
  }

  has(_: object, key: PropertyKey): boolean {
    return key in this.current();
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.current());
  }

  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    const found = Reflect.getOwnPropertyDescriptor(this.current(), key);
    if (!found) return undefined;
    const configurable = target !== ARRAY_TARGET || key !== 'length';
    return { value: this.get(target, key, this.handle), writable: true, enumerable: found.enumerable, configurable };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.current());
  }

  setPrototypeOf(_: object, prototype: object | null): boolean {
    this.#onlyReplaces = false;
    return Reflect.setPrototypeOf(this.writable(), this.scope.objectOf(prototype) as object | null);
  }

  preventExtensions(): never {
    badOption(`${this.scope.owner}: an edit cannot freeze or seal the value that it is given. Freeze the result.`);
  }
}
