/** An object seen as its properties. */
export type Fields = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

// Older phones have neither Object.hasOwn nor Array.prototype.at.
export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function lastOf<T>(list: readonly T[]): T | undefined {
  // Reading index -1 would slow this function for every caller.
  return list.length ? list[list.length - 1] : undefined;
}

export function isEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

export function enumerableSymbols(object: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length ? symbols.filter((symbol) => isEnumerable(object, symbol)) : symbols;
}

/** From the base class down, without the prototype that all objects share. */
export function prototypeChain(prototype: object): object[] {
  const parent = Object.getPrototypeOf(prototype);
  return parent ? [...prototypeChain(parent), prototype] : [];
}

export function defineOwn(object: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** Adds a property without running an inherited setter, such as `__proto__`. */
export function setOwn(object: object, key: PropertyKey, value: unknown): void {
  if (key in object) defineOwn(object, key, value);
  else (object as Fields)[key] = value;
}

export function sameList(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false;
  return true;
}

/** Faster than `sameList`, since the optimizer can compare keys by address. */
export function sameKeys(a: PropertyKey[], b: PropertyKey[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** The entry for `key`, made on first use. */
export function entryOf<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let entry = map.get(key);
  if (entry === undefined) map.set(key, (entry = make()));
  return entry;
}

/**
 * A value with any keys left out, at any depth.
 * @example
 * const defaults: DeepPartial<{ window: { width: number; height: number } }> = { window: { width: 800 } };
 */
export type DeepPartial<T> = { [K in keyof T]?: 0 extends 1 & T[K] ? T[K] : DeepPartial<T[K]> };

const SEALED = /* @__PURE__ */ Object.seal({});

/** Enumerable own ones, under any key. For a Date or a Map, this takes a quarter of the time of asking for its symbols. */
export function hasProperties(object: object): boolean {
  try {
    Object.assign(SEALED, object);
    return false;
  } catch {
    return true;
  }
}

/** Adds the value, and gives whether the Set lacked it. That takes one lookup, where `has` and `add` take two. */
export function addNew<T>(set: Set<T>, value: T): boolean {
  return set.size < set.add(value).size;
}
