// Copy plain objects and arrays on the call stack, and hand all else to the engine.
// They must give exactly what the engine alone would.
import { MAX_RECURSION } from '../support/limits.js';
import { isObject, setOwn, type Fields } from '../support/objects.js';
import { holdsOnlyElements } from '../strategies/plain.js';
import { copierFor, MAX_LAYOUT_KEYS, type LayoutHost } from './layouts.js';

export interface Fallback {
  readonly copies: { get(source: object): unknown; set(source: object, copy: unknown): unknown };
  repeats: number;
  /** `elements` are those of an array, where they have been read already. */
  walk(value: object, depth: number, elements?: unknown[]): unknown;
}

/** Thrown when a tree turns out to need a visited map. */
export const NOT_A_TREE: unique symbol = /* @__PURE__ */ Symbol();
/** A "tree" of this many objects is more likely a graph whose shared parts multiply. */
const MAX_TREE_OBJECTS = 2 ** 23;

function copyObject(host: LayoutHost, source: object, depth: number, compile: boolean): object {
  const keys = Object.keys(source);
  const isWide = keys.length > MAX_LAYOUT_KEYS;
  const compiled = compile && !isWide && keys.length && copierFor(keys)?.(source, host, depth);
  if (compiled) return compiled;

  // Without a prototype there is no setter to look for, and V8 starts with the hash table it would end with.
  const copy = isWide ? Object.create(null) : {};
  host.copies?.set(source, copy);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    let value = (source as Fields)[key];
    if (typeof value === 'object' && value !== null) value = host.copy(value, depth);
    if (isWide) copy[key] = value;
    else setOwn(copy, key, value);
  }
  return isWide ? Object.setPrototypeOf(copy, Object.prototype) : copy;
}

export class GraphPath implements LayoutHost {
  readonly copies: Fallback['copies'];
  readonly #engine: Fallback;
  readonly #compile: boolean;

  constructor(engine: Fallback, compile: boolean) {
    this.copies = engine.copies;
    this.#engine = engine;
    this.#compile = compile;
  }

  copy(value: object, depth: number): unknown {
    const isArray = Array.isArray(value);
    if (depth > MAX_RECURSION || Object.getPrototypeOf(value) !== (isArray ? Array.prototype : Object.prototype)) {
      return this.#engine.walk(value, depth);
    }
    const known = this.copies.get(value);
    if (known) {
      this.#engine.repeats++;
      return known;
    }
    if (Object.getOwnPropertySymbols(value).length) return this.#engine.walk(value, depth);
    if (!isArray) return copyObject(this, value, depth + 1, this.#compile);

    const copy = Object.values(value);
    if (!holdsOnlyElements(value, copy)) return this.#engine.walk(value, depth, copy);
    this.copies.set(value, copy);
    for (let index = 0; index < copy.length; index++) {
      const element = copy[index];
      if (isObject(element)) copy[index] = this.copy(element, depth + 1);
    }
    return copy;
  }
}

export class TreePath implements LayoutHost {
  /** The objects from the root down. */
  readonly #trail: object[] = [];
  readonly #engine: Fallback;
  readonly #compile: boolean;
  #count = 0;

  constructor(engine: Fallback, compile: boolean) {
    this.#engine = engine;
    this.#compile = compile;
  }

  copy(value: object, depth: number): unknown {
    // Going round a cycle, the trail comes to hold one object at some depth and at twice that depth.
    if (depth > MAX_RECURSION || ++this.#count > MAX_TREE_OBJECTS || (depth && this.#trail[depth >> 1] === value))
      throw NOT_A_TREE;
    this.#trail[depth] = value;
    if (!Array.isArray(value)) {
      const isPlain = Object.getPrototypeOf(value) === Object.prototype;
      return isPlain ? copyObject(this, value, depth + 1, this.#compile) : this.#engine.walk(value, depth);
    }
    const { length } = value;
    // A long array with a hole near its end may be huge and sparse.
    if (Object.getPrototypeOf(value) !== Array.prototype || (length > 64 && !(length - 2 in value)))
      return this.#engine.walk(value, depth);
    const copy = new Array(length);
    for (let index = 0; index < length; index++) {
      const element = value[index];
      if (typeof element === 'object' && element !== null) copy[index] = this.copy(element, depth + 1);
      else if (element !== undefined || index in value) copy[index] = element;
      else if (length > 64) return this.#engine.walk(value, depth);
    }
    return copy;
  }
}
