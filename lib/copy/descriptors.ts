import type { Fields } from '../support/objects.js';
import type { Type } from '../strategies/lookup.js';

/**
 * Gives a finished copy its source's accessors and enumerability.
 * The function returned adds what forbids writing, and is for after `revive`.
 */
export function copyDescriptors(source: object, copy: object, type: Type): () => void {
  const describe = (overrides?: PropertyDescriptor): void => {
    for (const key of type.strategy.bytes ? [] : Reflect.ownKeys(copy)) {
      let descriptor = Object.getOwnPropertyDescriptor(source, key);
      if (!descriptor || (type.strategy.hostSymbols && typeof key === 'symbol')) continue;
      // The copy of an arguments object is a strict one, whose `callee` throws.
      if (key === 'callee' && type.baseName === 'Arguments') continue;
      // Newer engines show `stack` as an accessor, which on the copy would give the copy's own stack.
      if ('value' in descriptor || (key === 'stack' && type.strategy.isError)) {
        const { enumerable, configurable, writable = configurable } = descriptor;
        descriptor = { enumerable, configurable, writable: writable || !!overrides, value: (copy as Fields)[key] };
      }
      // The `length` of an array and the like refuse to become configurable, and need not.
      Reflect.defineProperty(copy, key, { ...descriptor, ...overrides });
    }
  };
  describe({ configurable: true });
  return () => {
    describe();
    if (!Object.isExtensible(source)) Object.preventExtensions(copy);
  };
}
