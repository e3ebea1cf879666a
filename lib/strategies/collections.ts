import type { Copier } from './copier.js';
import type { Strategy } from './strategy.js';

export const IMMER_DRAFT: unique symbol = /* @__PURE__ */ Symbol.for('immer-state');

type AnyMap = Map<unknown, unknown>;
type AnySet = Set<unknown>;

/**
 * A real collection is used through the built-in methods, so that no override in a subclass runs.
 * An observable or a draft only looks like one, and is used through its own.
 */
function methodsOf<T extends AnyMap | AnySet>(collection: T, builtIn: T): T {
  try {
    builtIn.has.call(collection, 0);
    return IMMER_DRAFT in collection ? collection : builtIn;
  } catch {
    return collection;
  }
}

/** Gives the methods to fill it with. */
function emptied<T extends AnyMap | AnySet>(collection: T, builtIn: T): T {
  const methods = methodsOf(collection, builtIn);
  // Clearing allocates, even where there is nothing to clear.
  if (Object.getPrototypeOf(collection) !== builtIn || collection.size) methods.clear.call(collection);
  return methods;
}

export const mapCopier: Copier<AnyMap> = {
  make(map) {
    Map.prototype.has.call(map, 0);
    return new Map();
  },
  fill(map, copy, walk) {
    // As it is now: a getter in it may go on to change it.
    const values = [...Map.prototype.values.call(map)];
    let index = 0;
    for (const key of [...Map.prototype.keys.call(map)])
      Map.prototype.set.call(copy, walk.visit(key, key), walk.visit(values[index++], key));
  },
};

export const mapStrategy: Strategy<AnyMap> = {
  layout: 'entries',
  create: () => new Map(),
  read(map) {
    const items: unknown[] = [];
    methodsOf(map, Map.prototype).forEach.call(map, (value, key) => items.push(key, value));
    return items;
  },
  write(map, items) {
    const { set } = emptied(map, Map.prototype);
    for (let index = 0; index < items.length; index += 2) set.call(map, items[index], items[index + 1]);
  },
};

export const setCopier: Copier<AnySet> = {
  make(set) {
    Set.prototype.has.call(set, 0);
    return new Set();
  },
  fill(set, copy, walk) {
    let index = 0;
    for (const member of [...Set.prototype.keys.call(set)]) Set.prototype.add.call(copy, walk.visit(member, index++));
  },
};

export const setStrategy: Strategy<AnySet> = {
  layout: 'members',
  create: () => new Set(),
  read(set) {
    const items: unknown[] = [];
    methodsOf(set, Set.prototype).forEach.call(set, (member) => items.push(member));
    return items;
  },
  write(set, items) {
    const { add } = emptied(set, Set.prototype);
    for (const member of items) add.call(set, member);
  },
};
