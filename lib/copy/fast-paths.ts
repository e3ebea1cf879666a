// Copy the common kinds of object on the call stack, and hand all else to the engine.
// They must give exactly what the engine alone would.
import { MAX_RECURSION } from '../support/limits.js';
import { isObject, setOwn, type Fields } from '../support/objects.js';
import { identityOf, isMarkKey } from '../strategies/libraries/marks.js';
import { holdsOnlyElements } from '../strategies/plain.js';
import { hasArrayPrototype, hasSymbolKeys } from '../graph/plain.js';
import { VisitedMap } from '../graph/visited.js';
import type { Engine, EngineOptions } from './engine.js';
import { copierFor, MAX_LAYOUT_KEYS, type LayoutHost } from './layouts.js';

/** Thrown when a tree turns out to need a visited map. */
export const NOT_A_TREE: unique symbol = /* @__PURE__ */ Symbol();
/** A "tree" of this many objects is more likely a graph whose shared parts multiply. */
const MAX_TREE_OBJECTS = 2 ** 23;

/** What the patterns of `omit` ask of a fast path. */
export interface Omissions {
  /** Left out of every object. */
  keys: string[];
  /** Objects that the other patterns have opened, by identity. The engine goes on from their contents. */
  opened: Map<object, unknown>;
}

export abstract class FastPath implements LayoutHost {
  abstract readonly copies: EngineOptions['copies'];
  /** Made on first use, since plain data needs none. */
  engine: Engine | undefined;
  omissions: Omissions | undefined;

  constructor(
    private readonly newEngine: (path: FastPath) => Engine,
    private readonly compile: boolean,
  ) {}

  abstract copy(value: object, depth: number): unknown;

  protected get fallback(): Engine {
    return (this.engine ??= this.newEngine(this));
  }

  /** For an object that is no array, and has no symbol keys that count. `identity` is its key in `copies`. */
  protected copyObject(source: object, identity: object, depth: number): unknown {
    const prototype = Object.getPrototypeOf(source);
    if (prototype !== Object.prototype) return this.copyInstance(source, identity, depth);
    const keys = Object.keys(source);
    // Math and its like differ from an empty object only by a symbol.
    const isDisguised = keys.length ? isMarkKey(keys[0]) : !this.copies && hasSymbolKeys(source);
    return isDisguised
      ? this.fallback.walk(source, depth)
      : this.copyFields(source, identity, prototype, keys, depth + 1);
  }

  /** In place. */
  protected copyItems(items: unknown[], depth: number): unknown[] {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (isObject(item)) items[index] = this.copy(item, depth);
    }
    return items;
  }

  private copyInstance(source: object, identity: object, depth: number): unknown {
    const engine = this.fallback;
    const type = engine.types.of(source);
    const { strategy, prototype = Object.prototype } = type;
    if (type.isOnlyFields) return this.copyFields(source, identity, prototype, Object.keys(source), depth + 1);
    // A pattern can name the key of a Map's entry.
    if (!type.isOnlyItems || (this.omissions && strategy.layout) || Object.keys(source).length)
      return engine.walk(source, depth);
    let items: unknown[];
    try {
      items = strategy.read!(source);
    } catch {
      // The engine says what is wrong with it.
      return engine.walk(source, depth);
    }
    const copy = strategy.create(type.base, []);
    this.copies?.set(identity, copy);
    strategy.write!(copy, this.copyItems(items, depth + 1));
    return copy;
  }

  private copyFields(
    source: object,
    identity: object,
    prototype: object | null,
    keys: string[],
    depth: number,
  ): object {
    if (this.omissions) keys = without(keys, this.omissions.keys);
    const isWide = keys.length > MAX_LAYOUT_KEYS;
    const compiled =
      this.compile &&
      prototype &&
      !isWide &&
      keys.length &&
      copierFor(keys, prototype)?.(source, identity, this, depth);
    if (compiled) return compiled;

    // Without a prototype there is no setter to look for, and V8 starts with the hash table it would end with.
    const isBare = isWide && prototype === Object.prototype;
    const copy = isBare ? Object.create(null) : prototype === Object.prototype ? {} : Object.create(prototype);
    this.copies?.set(identity, copy);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      let value = (source as Fields)[key];
      if (typeof value === 'object' && value !== null) value = this.copy(value, depth);
      if (isBare) copy[key] = value;
      else setOwn(copy, key, value);
    }
    return isBare ? Object.setPrototypeOf(copy, prototype) : copy;
  }
}

function without(keys: string[], omitted: string[]): string[] {
  return omitted.some((key) => keys.includes(key)) ? keys.filter((key) => !omitted.includes(key)) : keys;
}

export class GraphPath extends FastPath {
  constructor(
    newEngine: (path: FastPath) => Engine,
    compile: boolean,
    readonly copies: NonNullable<EngineOptions['copies']> = new VisitedMap(),
  ) {
    super(newEngine, compile);
  }

  copy(value: object, depth: number): unknown {
    const identity = identityOf(value);
    const known = this.copies.get(identity);
    if (known) {
      if (this.engine) this.engine.repeats++;
      return known;
    }
    if (depth > MAX_RECURSION || hasSymbolKeys(value) || this.omissions?.opened.has(identity))
      return this.fallback.walk(value, depth);
    if (!Array.isArray(value)) return this.copyObject(value, identity, depth);
    if (!hasArrayPrototype(value)) return this.fallback.walk(value, depth);

    const copy = Object.values(value);
    if (!holdsOnlyElements(value, copy)) return this.fallback.walk(value, depth, copy);
    this.copies.set(identity, copy);
    return this.copyItems(copy, depth + 1);
  }
}

export class TreePath extends FastPath {
  readonly copies = undefined;
  /** The objects from the root down. */
  readonly #trail: object[] = [];
  #count = 0;

  copy(value: object, depth: number): unknown {
    // Floyd's cycle check: in a cycle, the object at depth d sooner or later equals the one at depth d / 2.
    if (depth > MAX_RECURSION || ++this.#count > MAX_TREE_OBJECTS || (depth && this.#trail[depth >> 1] === value))
      throw NOT_A_TREE;
    this.#trail[depth] = value;
    if (!Array.isArray(value)) return this.copyObject(value, value, depth);
    const { length } = value;
    // A long array with a hole near its end may be huge and sparse.
    if (!hasArrayPrototype(value) || (length > 64 && !(length - 2 in value))) return this.fallback.walk(value, depth);
    const copy = new Array(length);
    for (let index = 0; index < length; index++) {
      const element = value[index];
      if (typeof element === 'object' && element !== null) copy[index] = this.copy(element, depth + 1);
      else if (element !== undefined || index in value) copy[index] = element;
      else if (length > 64) return this.fallback.walk(value, depth);
    }
    return copy;
  }
}
