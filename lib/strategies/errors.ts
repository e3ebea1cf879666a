import { defineOwn, isEnumerable, type Fields } from '../support/objects.js';
import type { Copier } from './copier.js';
import type { Strategy } from './strategy.js';

/** `message`, `cause`, `errors` and the like. Firefox keeps `stack` on the prototype. Reading it formats it, which is slow. */
function hiddenNames(error: object): string[] {
  return [...new Set(['stack', ...Object.getOwnPropertyNames(error)])].filter(
    (name) =>
      name in error &&
      !isEnumerable(error, name) &&
      (name === 'stack' || typeof (error as Fields)[name] !== 'function'),
  );
}

export const ERRORS = ' Eval Range Reference Syntax Type URI Aggregate Suppressed';

export const errorCopier: Copier = {
  make: (_, base) => Object.setPrototypeOf(new Error(), base.prototype),
  fill(error, copy, walk) {
    for (const name of hiddenNames(copy)) delete (copy as Fields)[name];
    for (const name of hiddenNames(error)) defineOwn(copy, name, walk.visit((error as Fields)[name], name), false);
  },
};

/** Beside `stack`, Safari and Firefox note where an error was made. */
export const ORIGIN_FIELD = /^(stack|line|column|sourceURL|original(Line|Column)|fileName|(line|column)Number)$/;

export const errorStrategy: Strategy = {
  layout: 'fields',
  isError: true,
  create: (base) => Object.setPrototypeOf(new Error(), base.prototype),
  read: (error) => hiddenNames(error).flatMap((name) => [name, (error as Fields)[name]]),
  write(error, items) {
    for (const name of hiddenNames(error)) delete (error as Fields)[name];
    for (let index = 0; index < items.length; index += 2)
      defineOwn(error, items[index] as string, items[index + 1], false);
  },
};
