// A strategy describes one kind of built-in object, once. Every operation is a walk over these
// descriptions. An object is its seed, its items, its bytes and its own enumerable properties.

/* eslint-disable-next-line @typescript-eslint/no-explicit-any -- each built-in takes its own arguments */
export type Constructor<T = object> = new (...args: any[]) => T;

/**
 * What the items are: the elements of a 'list', the 'members' of a set, or keys and values in turn.
 * The keys of 'entries' are any values, in order; those of 'fields' are names of hidden properties.
 * Without a layout the items are primitives that only mean something together.
 */
export type Layout = 'list' | 'members' | 'entries' | 'fields';

export interface Strategy<T = object> {
  layout?: Layout;
  /** What an instance is made from and keeps for life. A walk finishes these values before `create`. */
  seed?(value: T): unknown[];
  create(type: Constructor<T>, seed: unknown[], bytes?: Uint8Array): T;
  /** The items: what an instance holds that can change. A 'list' adds the values of its `keys`. */
  read?(value: T): unknown[];
  /** Replaces all items. */
  write?(target: T, items: unknown[]): void;
  /** A live window on binary content. */
  bytes?(value: T): Uint8Array;
  /** The bytes belong to the buffer that is first in the seed. */
  view?: boolean;
  /** The string keys of own properties that the rest does not cover. Default: Object.keys. */
  keys?(value: T, items: unknown[]): string[];
  /** Own symbols are the host's bookkeeping, not data. */
  hostSymbols?: boolean;
  /** Some of its fields only tell where it was made, and are kept but never compared. */
  isError?: boolean;
  immutable?: boolean;
}

/** Strategies by the name of their class. */
export type Family = Record<string, Strategy>;

export function construct<T>(type: Constructor<T>, seed: unknown[]): T {
  return new type(...seed);
}

export function hasKeyedItems({ layout }: Strategy): boolean {
  return layout === 'entries' || layout === 'fields';
}
