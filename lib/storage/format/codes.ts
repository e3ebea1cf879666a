// The constants of format 1, which docs/format.md describes. Released formats never change.
import { TruecopyError } from '../../support/errors.js';

export const FORMAT = 1;

/** Tokens from 64 to 127 are codes. Every other token stands for itself. */
export const FIRST_CODE = 64;
export const LAST_CODE = 127;

// Each of these starts a run of codes that carry a small number.
export const SHORT_STRING = 64;
export const SHORT_STRINGS = 30;
export const SHORT_OBJECT = 94;
export const SHORT_OBJECTS = 16;
export const SHORT_ARRAY = 110;
export const SHORT_ARRAYS = 6;

export const STRING = 116;
export const OBJECT = 117;
export const ARRAY = 118;
export const NEW_SHAPE = 119;
export const SAME_OBJECT = 120;
export const SAME_STRING = 121;
export const UTF16_STRING = 122;
export const INTEGER = 123;
export const UNDEFINED = 124;
export const NEGATIVE_ZERO = 125;
export const BIGINT = 126;
export const SYMBOL = 127;

export const BLOCK_TOKENS = 8192;
/** Strings from this length on are numbered, so that they can be repeated. */
export const SHORTEST_REPEAT = 3;
/** A longer string is repeated only where no one parses it, so that reading takes time that follows the size. */
export const LONGEST_PARSED_REPEAT = 256;
/** V8 cannot grow an array much further. */
export const MAX_ITEMS = 2 ** 26;

/** What stored data says of a type. */
export interface StoredType {
  /** The built-in that it is or extends. */
  base: string;
  /** Null for the built-in itself, false for a null prototype. */
  name: string | null | false;
  version: number;
  /** Its whole value is the state for a spec's `build`. */
  built: boolean;
}

/** Whether instances are properties alone, with no counts before them. */
export function isBare({ base, built }: StoredType): boolean {
  return base === 'Object' && !built;
}

export function corrupt(what: string, wayOut = 'Restore it from a backup'): never {
  throw new TruecopyError('CORRUPT', `Cannot read the document: ${what}. ${wayOut}.`);
}

/** Whatever passes the integrity check and still makes no sense was not written by truecopy. */
export function malformed(what: string): never {
  corrupt(`${what}, though its integrity check holds`, 'Check the program that wrote it');
}

/** The same error, saying which document it is about. */
export function within(place: string, { code, message, path, cause }: TruecopyError): TruecopyError {
  return new TruecopyError(code, `${place}: ${message}`, path, cause === undefined ? undefined : { cause });
}
