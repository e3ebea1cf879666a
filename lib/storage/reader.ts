// Builds a graph from tokens, on a stack of its own. Every count and reference is checked before use.
import { Refusal, TruecopyError } from '../support/errors.js';
import { checkSize } from '../support/limits.js';
import { defineOwn, type Fields } from '../support/objects.js';
import { formatPath, type Path } from '../support/paths.js';
import type { Type } from '../strategies/lookup.js';
import { setSparseLength } from '../strategies/plain.js';
import { keyAt, NOTHING, revive, STATE, type Contents } from '../graph/contents.js';
import { builderFor, hasFarIndex, makeRoomless, type Builder } from './builders.js';
import { Catalog } from './catalog.js';
import * as Code from './format.js';
import { isBare, MAX_ITEMS, type StoredType } from './format.js';
import { overLimit, type ReadSettings } from './options.js';
import { malformed, TokenReader } from './token-reader.js';

interface Shape {
  keys: PropertyKey[];
  /** Unset for a plain object, which needs none. */
  builder: Builder | undefined;
  isBare: boolean;
  /** For a plain object: whether a key is inherited, so that assigning it could run a setter. */
  needsDefine: boolean;
  hasFarIndex: boolean;
}

interface Frame {
  /** A plain object or array that is filled directly, or else the values of `pending`. */
  target: object;
  shape: Shape | undefined;
  index: number;
  count: number;
  pending: Pending | undefined;
  parent: Frame | undefined;
  indexInParent: number;
  depth: number;
}

interface Pending {
  builder: Builder;
  parts: Omit<Contents, 'values'>;
  number: number;
  /** How many values `create` waits for. */
  createAt: number;
  /** The counts of repeats and of waiting tasks on entry. */
  repeats: number;
  tasks: number;
}

/** Given in place of a value whose frame has been pushed. */
const DESCENDED = /* @__PURE__ */ Symbol();

export class Reader {
  readonly #tokens: TokenReader;
  #catalog: Catalog | undefined;
  readonly #shapes: Shape[] = [];
  /** By number; NOTHING until an object is created. */
  readonly #objects: unknown[] = [];
  /** Work that waits for complete values, inner objects first. */
  readonly #tasks: (() => void)[] = [];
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
    for (const task of this.#tasks) task();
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
    if (token < Code.FIRST_CODE || token > Code.LAST_CODE || (token | 0) !== token) return token;
    if (token < Code.SHORT_OBJECT) return tokens.newString(token - Code.SHORT_STRING);
    if (token < Code.SHORT_ARRAY) return this.#object(this.#shapes[token - Code.SHORT_OBJECT]);
    if (token < Code.STRING) return this.#array(token - Code.SHORT_ARRAY);
    switch (token) {
      case Code.OBJECT:
        return this.#object(this.#shapes[tokens.count()]);
      case Code.ARRAY:
        return this.#array(this.#itemCount());
      case Code.NEW_SHAPE:
        return this.#object(this.#newShape());
      case Code.SAME_OBJECT: {
        const object = this.#objects[tokens.count()];
        this.#repeats++;
        return object === undefined || object === NOTHING
          ? malformed('it refers to an object that does not exist yet')
          : object;
      }
      default:
        return this.#primitive(token, isParsed);
    }
  }

  #primitive(token: unknown, isParsed: boolean): unknown {
    const tokens = this.#tokens;
    switch (token) {
      case Code.INTEGER:
        return tokens.count();
      case Code.UNDEFINED:
        return undefined;
      case Code.NEGATIVE_ZERO:
        return -0;
      case Code.BIGINT: {
        const digits = this.#string(tokens.next(), true);
        if (!/^-?[\da-f]+$/.test(digits)) malformed('a BigInt has no digits');
        return digits[0] === '-' ? -BigInt(`0x${digits.slice(1)}`) : BigInt(`0x${digits}`);
      }
      case Code.SYMBOL:
        return Symbol.for(this.#string(tokens.next(), true));
      default:
        return this.#string(token, isParsed);
    }
  }

  #string(token: unknown, isParsed: boolean): string {
    const tokens = this.#tokens;
    if (token === Code.SAME_STRING) return tokens.sameString(isParsed);
    if (token === Code.STRING) return tokens.newString(tokens.count());
    if (token === Code.UTF16_STRING) return tokens.utf16String();
    const length = Number.isInteger(token) ? (token as number) - Code.SHORT_STRING : -1;
    return length >= 0 && length < Code.SHORT_STRINGS ? tokens.newString(length) : malformed('a string is missing');
  }

  #itemCount(): number {
    const count = this.#tokens.count();
    return count > this.#tokens.tokensLeftAtMost || count > MAX_ITEMS
      ? malformed('it claims more values than it holds')
      : count;
  }

  #newShape(): Shape {
    const tokens = this.#tokens;
    const stored = this.#storedType();
    const keys: PropertyKey[] = [];
    for (let left = this.#itemCount(); left--;) {
      const token = tokens.next();
      if (keys.at(-1) === STATE) malformed('hidden state is not the last key');
      keys.push(token === Code.SYMBOL ? (this.#primitive(token, true) as symbol) : this.#string(token, true));
    }
    if (stored ? stored.built && keys.length : keys.at(-1) === STATE) malformed('a shape has keys that it cannot have');
    const builder =
      stored &&
      builderFor(
        stored,
        keys,
        (this.#catalog ??= new Catalog(this.settings.definitions)),
        this.settings,
        this.shapeTypes?.[this.#shapes.length],
      );
    const shape = {
      keys,
      builder,
      isBare: !stored || isBare(stored),
      needsDefine: keys.some((key) => key in Object.prototype),
      hasFarIndex: hasFarIndex(keys),
    };
    this.#shapes.push(shape);
    return shape;
  }

  /** Undefined for a plain object. */
  #storedType(): StoredType | undefined {
    const tokens = this.#tokens;
    const first = tokens.next();
    if (first === null) return undefined;
    const base = this.#string(first, true);
    const second = tokens.next();
    const name = second === null || second === false ? second : this.#string(second, true);
    const [version, built] = [tokens.next(), tokens.next()];
    if (typeof version !== 'number' || typeof built !== 'boolean') malformed('a type is malformed');
    return { base, name, version, built };
  }

  #array(count: number): unknown {
    // A long list grows as its values arrive, so that a false count allocates nothing.
    const array = count <= 16 ? new Array(count) : [];
    this.#register(array);
    return count ? this.#descend(array, undefined, count, undefined) : array;
  }

  #object(shape: Shape | undefined): unknown {
    if (!shape) malformed('it refers to a shape that does not exist');
    const { keys, builder } = shape;
    if (!builder) {
      const object = {};
      if (shape.hasFarIndex) makeRoomless(object);
      this.#register(object);
      return this.#descend(object, shape, keys.length, undefined);
    }
    const [seedLength, itemCount, bytes] = shape.isBare
      ? [0, 0, null]
      : [this.#itemCount(), this.#itemCount(), this.#tokens.next()];
    if (bytes !== null && !ArrayBuffer.isView(bytes)) malformed('binary content is missing');
    const count = seedLength + itemCount + keys.length;
    const parts = { type: builder.type, seedLength, keys, bytes: (bytes as Uint8Array | null) ?? undefined };
    const createAt = builder.needs === 'all' ? count : builder.needs === 'seed' ? seedLength : 0;
    const pending = {
      builder,
      parts,
      number: this.#register(NOTHING),
      createAt,
      repeats: this.#repeats,
      tasks: this.#tasks.length,
    };
    return this.#descend([], undefined, count, pending);
  }

  #register(object: unknown): number {
    const { maxObjects } = this.settings.limits;
    if (this.#objects.length >= maxObjects) overLimit('maxObjects', maxObjects);
    return this.#objects.push(object) - 1;
  }

  #descend(target: object, shape: Shape | undefined, count: number, pending: Pending | undefined): symbol {
    const parent = this.#frame;
    const depth = parent ? parent.depth + 1 : 0;
    checkSize(0, depth);
    this.#frame = { target, shape, index: 0, count, pending, parent, indexInParent: parent ? parent.index : 0, depth };
    return DESCENDED;
  }

  /** The next step for an object that has a builder: gives its next value, or the object itself. */
  #advance(frame: Frame, pending: Pending): unknown {
    const { builder, parts, number, createAt } = pending;
    const { index, count, parent } = frame;
    const values = frame.target as unknown[];
    // What goes wrong in a builder belongs to the object's place, not to that of its next value.
    this.#frame = parent;
    if (index === createAt) {
      if (builder.type.spec.build)
        for (const task of this.#tasks.splice(this.#repeats > pending.repeats ? 0 : pending.tasks)) task();
      this.#objects[number] = builder.create({ ...parts, values });
    }
    if (index < count) {
      this.#frame = frame;
      return this.#value(index < count - parts.keys.length);
    }
    const object = this.#objects[number] as object;
    const task = builder.fill(object, { ...parts, values });
    if (task) this.#tasks.push(later(task, parent));
    if (builder.isInstance && builder.type.revivers.length)
      this.#revivals.push(later(() => revive(object, builder.type), parent));
    return object;
  }
}

/** A task that remembers its place, for its errors. */
function later(task: () => void, holder: Frame | undefined): () => void {
  const index = holder?.index;
  return () => {
    try {
      task();
    } catch (error) {
      throw located(error, holder, index);
    }
  };
}

/** The path of value `index` of a frame. Frames above it may have moved on, so each child says where it was put. */
function pathOf(frame: Frame | undefined, index = frame?.index ?? 0): Path {
  const path: unknown[] = [];
  for (; frame; index = frame.indexInParent, frame = frame.parent) {
    const { pending, shape, target, count } = frame;
    const key = pending
      ? keyAt({ ...pending.parts, values: padded(target as unknown[], count) }, index)
      : shape
        ? shape.keys[index]
        : index;
    if (key !== NOTHING) path.push(key);
  }
  return path.reverse();
}

function padded(values: unknown[], length: number): unknown[] {
  const copy = [...values];
  setSparseLength(copy, length);
  return copy;
}

/** Whatever a constructor, a hook or a built-in throws at stored data becomes a TruecopyError with its place. */
function located(error: unknown, frame: Frame | undefined, index?: number): unknown {
  if (error instanceof TruecopyError) return error;
  const path = pathOf(frame, index);
  if (error instanceof Refusal) return error.at('load', path);
  const why = (error as Error | undefined)?.message ?? 'a hook threw';
  return new TruecopyError(
    'CORRUPT',
    `Cannot load the value at ${formatPath(path)}: ${why}. Check the stored data, and the spec of its class.`,
    path,
    { cause: error },
  );
}
