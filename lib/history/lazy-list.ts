/** A frozen array that is filled only once something asks for more than its length or single items. */
export function lazyList<T>(length: number, itemAt: (index: number) => T): readonly T[] {
  const list: T[] = [];
  const handler: ProxyHandler<T[]> = {
    get(_, key) {
      if (key === 'length') return length;
      const index = typeof key === 'string' ? Number(key) >>> 0 : length;
      return index < length && `${index}` === key ? itemAt(index) : Reflect.get(list, key);
    },
    has: (_, key) => handler.get!(list, key, list) !== undefined,
  };
  const traps = ['ownKeys', 'getOwnPropertyDescriptor', 'isExtensible', 'preventExtensions'] as const;
  for (const trap of [...traps, 'set', 'defineProperty', 'deleteProperty'] as const) {
    handler[trap] = (...parameters: unknown[]) => {
      while (list.length < length) list.push(itemAt(list.length));
      Object.freeze(list);
      return Reflect.apply(Reflect[trap], undefined, parameters) as never;
    };
  }
  return new Proxy(list, handler);
}
