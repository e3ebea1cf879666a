// Builds a graph from tokens, on a stack of its own. Every count and reference is checked before use.
// Plain objects and arrays are filled by recursion, which is quicker. Their frames stay up to date, so
// that the loop over the stack can take over at any value: one that needs a builder, or lies too deep.
import { checkSize, MAX_RECURSION } from '../../support/limits.js';
import { defineOwn, hasOwn, type Fields } from '../../support/objects.js';
import type { Type } from '../../strategies/lookup.js';
import { revive } from '../../graph/contents.js';
import type { BuildContext, Builder } from './builder.js';
import { builderFor } from './builders.js';
import { Catalog } from './catalog.js';
import * as Code from '../format/codes.js';
import { isBare, malformed } from '../format/codes.js';
import { readItemCount, readKeys, readPrimitive, readStoredType } from './flat-parts.js';
import { later, located, type Frame, type Pending, type Shape } from './frames.js';
import { hasFarIndex, makeRoomless } from './indexes.js';
import { overLimit, type ReadSettings } from '../options.js';
import { Reservations } from '../format/reservations.js';
import { refuseCycle, Tasks } from './tasks.js';
import { TokenReader } from './token-reader.js';

// V8 folds a module's own constants into optimized code, and loads imported ones each time.
const { FIRST_CODE, LAST_CODE, SHORT_STRING, SHORT_OBJECT, SHORT_ARRAY, STRING, SAME_STRING } = Code;

/** Given in place of a value whose frame has been pushed. */
const DESCENDED = /* @__PURE__ */ Symbol();
/** Holds the number of an object that waits for its seed. */
const UNBORN = /* @__PURE__ */ Symbol();

/** Every so many levels, the call stack is unwound. */
function mayRecurse({ depth }: Frame): boolean {
  return (depth + 1) % MAX_RECURSION > 0;
}

function isInherited(key: PropertyKey): boolean {
  // Asking `in` of a new key would call into V8's runtime.
  return hasOwn(Object.prototype, key);
}

export class Reader {
  readonly #tokens: TokenReader;
  #context: BuildContext | undefined;
  readonly #shapes: Shape[] = [];
  /** By number; UNBORN until an object is created. */
  readonly #objects: unknown[] = [];
  #tasks: Tasks | undefined;
  readonly #revivals: (() => void)[] = [];
  #frame: Frame | undefined;
  #repeats = 0;

  /** `shapeTypes` comes from a writer in the same call, and stands in for names. */
  constructor(
    body: Uint8Array,
    private readonly settings: ReadSettings,
    private readonly shapeTypes?: (Type | undefined)[],
  ) {
    this.#tokens = new TokenReader(body);
  }

  get version(): number {
    return this.#tokens.version;
  }

  /** The root, with all done but `revive`. */
  read(): unknown {
    let root: unknown;
    try {
      root = this.#readGraph();
    } catch (error) {
      throw located(error, this.#frame);
    }
    this.#tokens.checkEnd();
    this.#tasks?.runFrom(0);
    return root;
  }

  revive(): void {
    for (const revival of this.#revivals) revival();
  }

  #readGraph(): unknown {
    let value = this.#value(false);
    for (let frame; (frame = this.#frame);) {
      const { target, shape, pending } = frame;
      if (value !== DESCENDED) {
        const index = frame.index++;
        if (!shape) (target as unknown[])[index] = value;
        else if (shape.needsDefine) defineOwn(target, shape.keys[index], value);
        else (target as Fields)[shape.keys[index]] = value;
      }
      if (pending) value = this.#advance(frame, pending);
      else if (frame.index < frame.count) value = this.#value(false);
      else {
        this.#frame = frame.parent;
        value = target;
      }
    }
    return value;
  }

  #value(isParsed: boolean): unknown {
    const tokens = this.#tokens;
    const token = tokens.next();
    if (typeof token !== 'number')
      return token === null || typeof token === 'boolean' ? token : malformed('a value is of no known kind');
    if (token < FIRST_CODE || token > LAST_CODE || (token | 0) !== token) return token;
    if (token < SHORT_OBJECT) return tokens.newString(token - SHORT_STRING);
    if (token < SHORT_ARRAY) return this.#object(this.#shapes[token - SHORT_OBJECT]);
    if (token < STRING) return this.#array(token - SHORT_ARRAY);
    if (token === SAME_STRING) return tokens.sameString(isParsed);
    switch (token) {
      case Code.OBJECT:
        return this.#object(this.#shapes[tokens.count()]);
      case Code.ARRAY:
        return this.#array(readItemCount(tokens));
      case Code.NEW_SHAPE:
        return this.#object(this.#newShape());
      case Code.SAME_OBJECT: {
        const object = this.#objects[tokens.count()];
        this.#repeats++;
        return object === undefined || object === UNBORN ? this.#refuseEarly(object) : object;
      }
      default:
        return readPrimitive(tokens, token, isParsed);
    }
  }

  #refuseEarly(object: unknown): never {
    // A class that has gained `build` can meet a cycle that its older version stored.
    for (let frame = this.#frame; frame && object === UNBORN; frame = frame.parent)
      if (frame.pending?.builder.needs === 'all') throw refuseCycle(frame.pending.builder.type);
    malformed('it refers to an object that does not exist yet');
  }

  #newShape(): Shape {
    const stored = readStoredType(this.#tokens);
    const keys = readKeys(this.#tokens, stored);
    const builder = stored && builderFor(stored, keys, this.#buildContext(), this.shapeTypes?.[this.#shapes.length]);
    const shape = {
      keys,
      builder,
      isBare: !stored || isBare(stored),
      isBuilt: !!stored?.built,
      needsDefine: keys.some(isInherited),
      hasFarIndex: hasFarIndex(keys),
    };
    this.#shapes.push(shape);
    return shape;
  }

  /** Made on first use, since plain data needs none. */
  #buildContext(): BuildContext {
    if (this.#context) return this.#context;
    const { settings } = this;
    const catalog = new Catalog(settings.definitions);
    this.#tasks = new Tasks(catalog.types, this.#objects);
    return (this.#context = { catalog, settings, reservations: new Reservations(), spread: new Set() });
  }

  #array(count: number): unknown {
    // A long list grows as its values arrive, so that a false count allocates nothing.
    const array = count <= 16 ? new Array(count) : [];
    this.#register(array);
    if (!count) return array;
    const frame = this.#descend(array, undefined, count, undefined);
    if (!mayRecurse(frame)) return DESCENDED;
    for (let index = 0; index < count; frame.index = ++index) {
      const value = this.#value(false);
      if (this.#frame !== frame) return DESCENDED;
      array[index] = value;
    }
    this.#frame = frame.parent;
    return array;
  }

  #object(shape: Shape | undefined): unknown {
    if (!shape) malformed('it refers to a shape that does not exist');
    if (shape.builder) return this.#instance(shape, shape.builder);
    const { keys } = shape;
    const object: Fields = {};
    if (shape.hasFarIndex) makeRoomless(object);
    this.#register(object);
    const frame = this.#descend(object, shape, keys.length, undefined);
    if (shape.needsDefine || !mayRecurse(frame)) return DESCENDED;
    for (let index = 0; index < keys.length; frame.index = ++index) {
      const value = this.#value(false);
      if (this.#frame !== frame) return DESCENDED;
      object[keys[index]] = value;
    }
    this.#frame = frame.parent;
    return object;
  }

  #instance(shape: Shape, builder: Builder): symbol {
    const { keys } = shape;
    const [seedLength, itemCount, bytes] = shape.isBare
      ? [0, 0, null]
      : [readItemCount(this.#tokens), readItemCount(this.#tokens), this.#tokens.next()];
    if (bytes !== null && !ArrayBuffer.isView(bytes)) malformed('binary content is missing');
    if (shape.isBuilt && (seedLength !== 1 || itemCount || bytes)) malformed('a built object is more than its state');
    const count = seedLength + itemCount + keys.length;
    const parts = { type: builder.type, seedLength, keys, bytes: (bytes as Uint8Array | null) ?? undefined };
    const createAt = builder.needs === 'all' ? count : builder.needs === 'seed' ? seedLength : 0;
    const pending = {
      builder,
      parts,
      number: this.#register(UNBORN),
      createAt,
      repeats: this.#repeats,
      tasks: this.#tasks!.count,
    };
    this.#descend([], undefined, count, pending);
    return DESCENDED;
  }

  #register(object: unknown): number {
    const { maxObjects } = this.settings.limits;
    if (this.#objects.length >= maxObjects) overLimit('maxObjects', maxObjects);
    return this.#objects.push(object) - 1;
  }

  #descend(target: object, shape: Shape | undefined, count: number, pending: Pending | undefined): Frame {
    const parent = this.#frame;
    const depth = parent ? parent.depth + 1 : 0;
    checkSize(0, depth);
    const indexInParent = parent ? parent.index : 0;
    return (this.#frame = { target, shape, index: 0, count, pending, parent, indexInParent, depth });
  }

  /** The next step for an object that has a builder: gives its next value, or the object itself. */
  #advance(frame: Frame, pending: Pending): unknown {
    const { builder, parts, number, createAt } = pending;
    const { index, count, parent } = frame;
    const values = frame.target as unknown[];
    // What goes wrong in a builder belongs to the object's place, not to that of its next value.
    this.#frame = parent;
    if (index === createAt) {
      if (builder.type.spec.build) {
        if (this.#repeats > pending.repeats) this.#tasks!.runReachable(values, parent, builder.type);
        this.#tasks!.runFrom(pending.tasks);
      }
      this.#objects[number] = builder.create({ ...parts, values });
    }
    if (index < count) {
      this.#frame = frame;
      return this.#value(index < count - parts.keys.length);
    }
    const object = this.#objects[number] as object;
    const task = builder.fill(object, { ...parts, values });
    if (task) this.#tasks!.add(object, values, later(task, parent));
    if (builder.isInstance && builder.type.revivers.length)
      this.#revivals.push(later(() => revive(object, builder.type), parent));
    return object;
  }
}
