import { defineOwn, isEnumerable, type Fields } from '../support/objects.js';
import type { Family, Strategy } from './strategy.js';

/** In workerd, the `stack` of a DOMException is an enumerable accessor. */
function isHostStack(error: object, name: unknown): boolean {
  return name === 'stack' && isEnumerable(error, name) && !!Object.getOwnPropertyDescriptor(error, name)!.set;
}

/** In workerd, a DOMException has read-only properties for what browsers keep on its prototype. */
function isHostField(error: object, name: string): boolean {
  const descriptor = /^(code|name|message|stack)$/.test(name) && Object.getOwnPropertyDescriptor(error, name);
  // There, `code` is all that is left of a name that the program has redefined.
  return (
    !!descriptor &&
    !!descriptor.enumerable &&
    !descriptor.writable &&
    !!descriptor.configurable &&
    (name !== 'code' || isHostField(error, 'name'))
  );
}

/** `message`, `cause`, `errors` and the like. Firefox keeps `stack` on the prototype. */
function hiddenNames(error: object): string[] {
  return [...new Set(['stack', ...Object.getOwnPropertyNames(error)])].filter(
    (name) =>
      name in error &&
      (!isEnumerable(error, name) || isHostStack(error, name)) &&
      typeof (error as Fields)[name] !== 'function',
  );
}

const errorStrategy: Strategy = {
  layout: 'fields',
  // Beside `stack`, Safari and Firefox note where an error was made.
  incidental: /^(stack|line|column|sourceURL|original(Line|Column)|fileName|(line|column)Number)$/,
  create: (type) => Object.setPrototypeOf(new Error(), type.prototype),
  read: (error) => hiddenNames(error).flatMap((name) => [name, (error as Fields)[name]]),
  write(error, items) {
    for (const name of hiddenNames(error)) if (!isHostStack(error, name)) delete (error as Fields)[name];
    for (let index = 0; index < items.length; index += 2) {
      if (isHostStack(error, items[index])) (error as Fields).stack = items[index + 1];
      else defineOwn(error, items[index] as string, items[index + 1], false);
    }
  },
};

const domExceptionStrategy: Strategy<DOMException> = {
  ...(errorStrategy as Strategy<DOMException>),
  hostSymbols: true,
  // An own property of either name only hides the real one.
  seed: (error) =>
    ['message', 'name'].map((key) =>
      Reflect.get(isHostField(error, key) ? error : Object.getPrototypeOf(error), key, error),
    ),
  create: (type, seed) => new type(...seed),
  keys: (error) => Object.keys(error).filter((name) => !isHostField(error, name)),
};

export const errors: Family = { DOMException: domExceptionStrategy };
for (const kind of ' Eval Range Reference Syntax Type URI Aggregate Suppressed'.split(' ')) {
  errors[`${kind}Error`] = errorStrategy;
}
