import { entryOf } from './objects.js';

/** Asks a question about a class once. A type without a prototype of its own has no answer. */
export function perClass<T>(ask: (prototype: object) => T): (type: { prototype?: object | null }) => T | undefined {
  const answers = new WeakMap<object, T>();
  return ({ prototype }) => (prototype ? entryOf(answers, prototype, () => ask(prototype)) : undefined);
}
