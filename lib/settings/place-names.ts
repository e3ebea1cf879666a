// The places of a type, for an editor to suggest. Any other string stays legal, so the list may stop early.
import type { Atomic, Less } from '../support/writable.js';
import type { Path } from '../support/paths.js';

type Opaque = Atomic | readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** As 'audio' and 'audio.volume'. It goes into no list, whose places have indexes. */
type Names<T, Depth extends number> = Depth extends 0
  ? never
  : T extends Opaque
    ? never
    : T extends object
      ? { [K in keyof T & string]-?: string extends K ? never : NamesAt<K, T[K], Depth> }[keyof T & string]
      : never;

type NamesAt<Key extends string, Value, Depth extends number> = 0 extends 1 & Value
  ? Key
  : Value extends (...args: never) => unknown
    ? never
    : Key | `${Key}.${Names<Value, Less<Depth>>}`;

/**
 * One place in a value: keys joined by dots, or a path for keys that hold dots or are not text.
 * @example
 * const places: Place[] = ['audio.volume', ['rows', 2]];
 */
// The intersection keeps `string` from swallowing the names.
export type Place<T = unknown> = Names<T, 3> | (string & {}) | Path;
