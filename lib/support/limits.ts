import { TruecopyError } from './errors.js';

/** What a V8 Map can hold. */
export const MAX_OBJECTS = 2 ** 24;
/** Stops an endless graph long before its open levels fill the heap. */
export const MAX_DEPTH = 2 ** 22;
/** Levels that a walk takes on the call stack before it changes to a stack of its own. */
export const MAX_RECURSION = 128;

export function checkSize(objects: number, depth = 0): void {
  if (objects >= MAX_OBJECTS || depth > MAX_DEPTH) {
    throw new TruecopyError(
      'LIMIT',
      'The value has over 2^24 objects or 2^22 levels, or getters make it endless. Split it, or leave a part out.',
    );
  }
}
