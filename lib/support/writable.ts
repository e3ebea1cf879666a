// Types that let an edit write to a readonly state. Code that compiled against the state's own type must still compile,
// and that shapes all of them.

/** Nothing inside these is edited. The last stands for DOM nodes, whose types are large. */
export type Atomic =
  ((...args: never) => unknown) | Date | RegExp | ArrayBuffer | ArrayBufferView | { addEventListener: unknown };

/** Counts the levels that a recursive type has left. */
export type Less<Depth extends number> = [0, 0, 1, 2, 3, 4, 5, 6, 7][Depth];

type IsSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
type HasReadonlyKey<T> = IsSame<{ [K in keyof T]: 0 }, { -readonly [K in keyof T]: 0 }> extends true ? never : true;

/** True, or never. The compiler remembers the answer for each type and level, so a recursive type costs little. */
type FindReadonly<T, Depth extends number = 8> = T extends Atomic
  ? never
  : T extends object
    ? Depth extends 0
      ? never
      : FindReadonlyIn<T, Less<Depth>>
    : never;

type FindReadonlyIn<T, Depth extends number> = T extends readonly (infer Item)[]
  ? FindReadonly<Item, Depth> | (T extends unknown[] ? never : true)
  : T extends ReadonlyMap<unknown, infer Item>
    ? FindReadonly<Item, Depth> | (T extends { clear: unknown } ? never : true)
    : T extends ReadonlySet<infer Item>
      ? FindReadonly<Item, Depth> | (T extends { clear: unknown } ? never : true)
      : FindReadonly<T[keyof T], Depth> | HasReadonlyKey<T>;

/**
 * The `this` of a signature that applies only where `T` is known to have readonly parts. Any other type, and one that
 * is still generic, goes on to the next signature and stays exactly itself.
 */
export type IfReadonly<T> = (0 extends 1 & T ? never : FindReadonly<T>) extends infer Found
  ? true extends Found
    ? unknown
    : never
  : never;

/** `NoInfer`, which TypeScript 5.0 lacks. */
export type Given<T> = [T][T extends unknown ? 0 : never];

/**
 * A type without `readonly`, as an edit gets it.
 * @example
 * const addTag = (value: Writable<{ readonly tags: readonly string[] }>) => void value.tags.push('new');
 */
export type Writable<T> = Unlocked<T, 8>;

/**
 * The `update` of a history or a form. Its edit may write to a readonly state.
 * @example
 * const rename = (update: Update<{ readonly name: string }>) => update((value) => void (value.name = 'Ada'));
 */
export interface Update<T, Options = never, Result = void> {
  // With `T` in the place of `S`, the compiler would take seconds to learn the variance of each type with an `update`.
  <S = T>(this: IfReadonly<S>, edit: (value: Writable<Given<S>>) => void, options?: Options): Result;
  (edit: (value: T) => void, options?: Options): Result;
}

/**
 * Each part must go on taking values of its own type, as in `let best = value.rows[0]; best = row`. The depth is
 * limited, or the compiler would give up on comparing two recursive types.
 */
type Unlocked<T, Depth extends number> = true extends FindReadonly<T, Depth> ? UnlockedLevel<T, Less<Depth>> : T;

type UnlockedLevel<T, Depth extends number> = T extends object
  ? T extends Atomic
    ? T
    : T extends readonly (infer Item)[]
      ? readonly Item[] extends Readonly<T>
        ? Collections<never, Item, Depth>[T extends unknown[] ? 'list' : 'readonlyList']
        : UnlockedTuple<T, Depth>
      : T extends ReadonlyMap<infer Key, infer Item>
        ? Collections<Key, Item, Depth>[T extends { clear: unknown } ? 'map' : 'readonlyMap'] & Own<T, Map<Key, Item>>
        : T extends ReadonlySet<infer Item>
          ? Collections<never, Item, Depth>[T extends { clear: unknown } ? 'set' : 'readonlySet'] & Own<T, Set<Item>>
          : UnlockedFields<T, Depth> & Own<T, { [K in keyof T]: T[K] }>
  : T;

type UnlockedFields<T, Depth extends number> = { -readonly [K in keyof T]: Unlocked<T[K], Depth> };

type UnlockedTuple<T, Depth extends number> = T extends unknown[]
  ? UnlockedFields<T, Depth>
  : T & UnlockedFields<Pick<T, keyof T & `${number}`>, Depth>;

/** What a subclass adds to its built-in, or the private members of a class. */
type Own<T, Visible> = Visible extends T ? unknown : T;

/** A readonly collection lacks the methods that write, so a type that takes one can only have them as optional. */
interface Collections<Key, Item, Depth extends number> {
  list: Unlocked<Item, Depth>[];
  map: Map<Key, Unlocked<Item, Depth>>;
  set: Set<Unlocked<Item, Depth>>;
  readonlyList: readonly Unlocked<Item, Depth>[] & Record<number, Unlocked<Item, Depth>> & Untyped<ListWriter>;
  readonlyMap: ReadonlyMap<Key, Unlocked<Item, Depth>> & Untyped<'set' | 'delete' | 'clear'>;
  readonlySet: ReadonlySet<Unlocked<Item, Depth>> & Untyped<'add' | 'delete' | 'clear'>;
}

type ListWriter = Exclude<keyof unknown[], keyof (readonly unknown[])>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any other optional type could not be called
type Untyped<Names extends PropertyKey> = { [Name in Names]?: any };
