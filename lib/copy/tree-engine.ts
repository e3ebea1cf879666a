// Mode 'tree': no visited map, no symbol keys and no named properties on arrays.
import { MAX_RECURSION } from '../support/limits.js';
import type { Type, TypeLookup } from '../strategies/lookup.js';
import { hasArrayPrototype } from '../graph/plain.js';
import { Engine, NOT_A_TREE, type EngineOptions } from './engine.js';
import type { Copies } from './walk.js';

/** A "tree" of this many objects is more likely a graph whose shared parts multiply. */
const MAX_TREE_OBJECTS = 2 ** 23;

/** Many views may share one buffer, so a tree remembers binary data. */
class BufferCopies implements Copies {
  #copies: Map<object, unknown> | undefined;

  get(source: object): unknown {
    return this.#copies?.get(source);
  }

  set(source: object, copy: unknown): void {
    if (ArrayBuffer.isView(copy) || copy instanceof ArrayBuffer) (this.#copies ??= new Map()).set(source, copy);
  }
}

export class TreeEngine extends Engine {
  /** The objects from the root down, by depth. */
  readonly #trail: unknown[] = [undefined];
  #count = 0;

  constructor(types: TypeLookup, options: EngineOptions) {
    super(types, options, new BufferCopies());
    this.visited = undefined;
  }

  /** Arrays are copied right here. With a method of their own, lists of short lists took up to three times as long. */
  override visit<T>(value: T): T {
    if (typeof value !== 'object' || value === null) return value;
    this.#enter(value);
    if (!Array.isArray(value)) return this.#leave(this.copyObject(value, false));
    const { length } = value;
    // A long array with a hole near its end may be huge and sparse.
    if (!hasArrayPrototype(value) || (length > 64 && !(length - 2 in value)))
      return this.#leave(this.frames.walk(value));
    const copy = new Array(length);
    for (let index = 0; index < length; index++) {
      const element = value[index];
      if (typeof element === 'object' && element !== null) copy[index] = this.visit(element);
      else if (element !== undefined || index in value) copy[index] = element;
      else if (length > 64) return this.#leave(this.frames.walk(value));
    }
    return this.#leave(copy);
  }

  protected override copyAs(source: object, type: Type): unknown {
    return this.copies.get(source) ?? super.copyAs(source, type);
  }

  #enter(object: object): void {
    const depth = ++this.place.depth;
    // Floyd's cycle check: in a cycle, the object at depth d sooner or later equals the one at depth d / 2.
    if (depth >= MAX_RECURSION || ++this.#count > MAX_TREE_OBJECTS || this.#trail[depth >> 1] === object)
      throw NOT_A_TREE;
    this.#trail[depth] = object;
  }

  #leave<T>(copy: unknown): T {
    this.place.depth--;
    return copy as T;
  }
}
