// Copy the common kinds of object on the call stack, and hand all else to the engine.
// They must give exactly what the engine alone would.
import { MAX_RECURSION } from '../support/limits.js';
import { isObject, setOwn, type Fields } from '../support/objects.js';
import { identityOf, isMarkKey } from '../interop/marks.js';
import { holdsOnlyElements } from '../strategies/plain.js';
import { hasArrayPrototype, hasSymbolKeys } from '../graph/plain.js';
import { VisitedMap } from '../graph/visited.js';
import type { Engine, EngineOptions } from './engine.js';
import { copierFor, MAX_LAYOUT_KEYS, plainCopierFor, type LayoutHost } from './layouts.js';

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
  readonly #newEngine: (path: FastPath) => Engine;
  readonly #compiles: boolean;

  constructor(newEngine: (path: FastPath) => Engine, compiles: boolean) {
    this.#newEngine = newEngine;
    this.#compiles = compiles;
  }

  abstract copy(value: object, depth: number): unknown;

  protected walk(value: object, depth: number, elements?: unknown[]): unknown {
    return this.#startedEngine().walk(value, depth, elements);
  }

  /** For an object that is no array, and has no symbol keys that count. */
  protected copyObject(source: object, depth: number): unknown {
    // Listing the keys of a typed array would make a string for each element.
    if (ArrayBuffer.isView(source)) return this.walk(source, depth);
    let keys = Object.keys(source);
    if (keys.length && isMarkKey(keys[0])) return this.walk(source, depth);
    if (this.omissions) keys = without(keys, this.omissions.keys);
    const compiled = this.#compiles && plainCopierFor(keys)?.(source, this, depth + 1);
    return compiled || this.#copyByType(source, keys, depth);
  }

  #startedEngine(): Engine {
    return (this.engine ??= this.#newEngine(this));
  }

  #copyByType(source: object, keys: string[], depth: number): unknown {
    const prototype = Object.getPrototypeOf(source);
    // Math and its like differ from an empty object only by a symbol, which a tree has not looked for.
    if (prototype === Object.prototype && (keys.length || this.copies || !hasSymbolKeys(source)))
      return this.#copyFields(source, prototype, keys, depth + 1);
    const type = this.#startedEngine().types.of(source);
    if (type.isOnlyFields) {
      const ownPrototype = type.prototype === undefined ? Object.prototype : prototype;
      return this.#copyFields(source, ownPrototype, keys, depth + 1);
    }
    // A pattern can name the key of a Map's entry.
    const isOnlyItems = type.isOnlyItems && !keys.length && !(this.omissions && prototype === Map.prototype);
    return (isOnlyItems && this.#copyBuiltIn(source, prototype, depth + 1)) || this.walk(source, depth);
  }

  /** The three commonest. Going by their strategies took a third of the time of a graph of instances. */
  #copyBuiltIn(source: object, prototype: object, depth: number): object | undefined {
    let copy: Date | Set<unknown> | Map<unknown, unknown>;
    let keys: unknown[] = [];
    let values: unknown[] | undefined;
    try {
      if (prototype === Date.prototype) copy = new Date(Date.prototype.getTime.call(source));
      else if (prototype === Set.prototype) {
        keys = [...Set.prototype.keys.call(source)];
        copy = new Set();
      } else if (prototype === Map.prototype) {
        keys = [...Map.prototype.keys.call(source)];
        values = [...Map.prototype.values.call(source)];
        copy = new Map();
      } else return undefined;
    } catch {
      // It only looks like one. The engine uses its own methods, or says what is wrong with it.
      return undefined;
    }
    this.copies?.set(source, copy);
    for (let index = 0; index < keys.length; index++) {
      const key = this.#copyValue(keys[index], depth);
      if (values) (copy as Map<unknown, unknown>).set(key, this.#copyValue(values[index], depth));
      else (copy as Set<unknown>).add(key);
    }
    return copy;
  }

  #copyValue(value: unknown, depth: number): unknown {
    return isObject(value) ? this.copy(value, depth) : value;
  }

  #copyFields(source: object, prototype: object | null, keys: string[], depth: number): object {
    const isWide = keys.length > MAX_LAYOUT_KEYS;
    const compiled =
      this.#compiles && prototype && !isWide && keys.length && copierFor(keys, prototype)?.(source, this, depth);
    if (compiled) return compiled;

    // Without a prototype there is no setter to look for, and V8 starts with the hash table it would end with.
    const isBare = isWide && prototype === Object.prototype;
    const copy = isBare ? Object.create(null) : prototype === Object.prototype ? {} : Object.create(prototype);
    this.copies?.set(source, copy);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const value = this.#copyValue((source as Fields)[key], depth);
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
    compiles: boolean,
    readonly copies: NonNullable<EngineOptions['copies']> = new VisitedMap(),
  ) {
    super(newEngine, compiles);
  }

  copy(value: object, depth: number): unknown {
    const known = this.engine?.byRaw?.get(value) ?? this.copies.get(value);
    if (known) {
      if (this.engine) this.engine.repeats++;
      return known;
    }
    if (
      depth > MAX_RECURSION ||
      identityOf(value) !== value ||
      hasSymbolKeys(value) ||
      this.omissions?.opened.has(value)
    )
      return this.walk(value, depth);
    if (!Array.isArray(value)) return this.copyObject(value, depth);
    if (!hasArrayPrototype(value)) return this.walk(value, depth);

    const copy = Object.values(value);
    if (!holdsOnlyElements(value, copy)) return this.walk(value, depth, copy);
    this.copies.set(value, copy);
    for (let index = 0; index < copy.length; index++) {
      const element = copy[index];
      if (isObject(element)) copy[index] = this.copy(element, depth + 1);
    }
    return copy;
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
    if (!Array.isArray(value)) return this.copyObject(value, depth);
    const { length } = value;
    // A long array with a hole near its end may be huge and sparse.
    if (!hasArrayPrototype(value) || (length > 64 && !(length - 2 in value))) return this.walk(value, depth);
    const copy = new Array(length);
    for (let index = 0; index < length; index++) {
      const element = value[index];
      if (typeof element === 'object' && element !== null) copy[index] = this.copy(element, depth + 1);
      else if (element !== undefined || index in value) copy[index] = element;
      else if (length > 64) return this.walk(value, depth);
    }
    return copy;
  }
}
