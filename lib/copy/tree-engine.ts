// Mode 'tree': no visited map, no symbol keys and no named properties on arrays.
import { hasArrayPrototype } from '../graph/plain.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { Engine, NOT_A_TREE, type EngineOptions } from './engine.js';

/** A "tree" of this many objects is more likely a graph whose shared parts multiply. */
const MAX_TREE_OBJECTS = 2 ** 23;

export class TreeEngine extends Engine {
  /** The objects from the root down. */
  readonly #trail: object[] = [];
  #count = 0;
  /** Many views may share one buffer, so those are remembered. */
  readonly #buffers: Map<object, unknown>;

  constructor(types: TypeLookup, options: EngineOptions) {
    const buffers = new Map<object, unknown>();
    const set = (source: object, copy: unknown): unknown =>
      'byteLength' in source && types.of(source).strategy.bytes && buffers.set(source, copy);
    super(types, { ...options, copies: { get: (source) => buffers.get(source), set } });
    this.#buffers = buffers;
    this.visited = undefined;
  }

  protected override find(source: object): unknown {
    return this.#buffers.size ? this.#buffers.get(source) : undefined;
  }

  protected override copyDeep(): never {
    throw NOT_A_TREE;
  }

  protected override copyNew(source: object): unknown {
    const { depth } = this.place;
    // Floyd's cycle check: in a cycle, the object at depth d sooner or later equals the one at depth d / 2.
    if (++this.#count > MAX_TREE_OBJECTS || this.#trail[depth >> 1] === source) throw NOT_A_TREE;
    this.#trail[depth] = source;
    if (!Array.isArray(source)) return this.copyObject(source, false);
    const { length } = source;
    // A long array with a hole near its end may be huge and sparse.
    if (!hasArrayPrototype(source) || (length > 64 && !(length - 2 in source))) return this.frames.walk(source);
    const copy = new Array(length);
    for (let index = 0; index < length; index++) {
      const element = source[index];
      if (typeof element === 'object' && element !== null) copy[index] = this.visit(element);
      else if (element !== undefined || index in source) copy[index] = element;
      else if (length > 64) return this.frames.walk(source);
    }
    return copy;
  }
}
