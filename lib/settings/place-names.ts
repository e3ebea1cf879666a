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

/** A `Place` in a value of type `T`. The intersection keeps `string` from swallowing the names. */
export type PlaceIn<T> = Names<T, 3> | (string & {}) | Path;
