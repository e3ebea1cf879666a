import { lastOf } from '../support/objects.js';
import { create, fill, revive, seedOf, STATE, type Contents } from './contents.js';

/** An instance with the seed and bytes of the contents. A view gets a buffer of its own. */
export function shellOf(contents: Contents): object {
  const { type, bytes } = contents;
  return create(type, type.strategy.view ? [bytes!.slice().buffer] : seedOf(contents), bytes);
}

/** Gives shells their contents, which may hold the shells themselves. Takes inner objects first. */
export function fillAll(shells: [object, Contents][]): void {
  for (const [shell, contents] of shells) fill(shell, contents);
  for (const [shell, { type, keys, values }] of shells)
    if (lastOf(keys) === STATE) type.spec.write!(shell, lastOf(values));
  for (const [shell, { type }] of shells) revive(shell, type);
}

/** A new object that holds the very values of the contents. */
export function rebuild(contents: Contents): object {
  const shell = shellOf(contents);
  fillAll([[shell, contents]]);
  return shell;
}
