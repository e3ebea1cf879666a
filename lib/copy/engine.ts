// The walk with everything plugged in: the types of a TypeLookup, options, and generated code. It leaves ordinary
// objects to the walk. An object that has a spec, belongs to a library or lies deep must be finished in order,
// and so goes to `Frames`. Under an option that looks at each value, all objects do.
import { MAX_RECURSION } from '../support/limits.js';
import { hasProperties, setOwn, type Fields } from '../support/objects.js';
import { wholeBufferOf } from '../strategies/binary.js';
import { COPIERS } from '../strategies/copiers.js';
import { OBJECT, type Type, type TypeLookup } from '../strategies/lookup.js';
import { holdsOnlyElements } from '../strategies/plain.js';
import { hasKeyedItems } from '../strategies/strategy.js';
import { identityOf, isMarkKey } from '../interop/marks.js';
import { hasArrayPrototype, hasSymbolKeys, isBlank } from '../graph/plain.js';
import { VisitedMap } from '../graph/visited.js';
import { Frames, type FrameOptions } from './frames.js';
import { cloneBareError } from './native.js';
import { Walk, type Copies } from './walk.js';

/** Thrown when a tree turns out to need a visited map. */
export const NOT_A_TREE: unique symbol = /* @__PURE__ */ Symbol();
/** An object with more keys is a hash table. */
export const MAX_LAYOUT_KEYS = 64;

/** Copies an object with the keys that it was made for. Gives undefined, before it reads anything, where it cannot be exact. */
export type LayoutCopier = (source: object, engine: Engine) => object | undefined;

export interface Generator {
  /** For an object whose prototype is not known yet. */
  forPlain(keys: string[]): LayoutCopier | undefined;
  /** Where there is none yet, this counts towards one. */
  forPrototype(keys: string[], prototype: object): LayoutCopier | undefined;
}

/** What the patterns of `omit` leave out. Given these, `choose` is needed for the other objects only. */
export interface Omissions {
  /** Left out of every object. */
  keys: string[];
  /** The objects that the other patterns have opened, by identity. */
  opened: Map<object, unknown>;
}

export interface EngineOptions extends FrameOptions {
  generator?: Generator;
  omissions?: Omissions;
}

export class Engine extends Walk {
  /** Where the copies of ordinary objects are noted. A tree notes none. */
  visited: Copies | undefined;
  protected readonly types: TypeLookup;
  readonly #options: EngineOptions;
  readonly #generator: Generator | undefined;
  readonly #omissions: Omissions | undefined;
  /** Made on first use, since ordinary data needs none. */
  #frames: Frames | undefined;

  constructor(types: TypeLookup, options: EngineOptions, copies = options.copies ?? new VisitedMap()) {
    super(copies);
    this.types = types;
    this.visited = this.copies;
    this.#options = options;
    this.#generator = options.generator;
    this.#omissions = options.omissions;
  }

  /** Copies a root. Several may share one engine; `finish` follows the last. */
  override copy<T>(root: T): T {
    return looksAtEachValue(this.#options) ? (this.frames.copy(root) as T) : this.visit(root);
  }

  writeStates(): void {
    this.#frames?.writeStates();
  }

  finish(): void {
    this.#frames?.finish();
  }

  get frames(): Frames {
    const options = this.#options;
    return (this.#frames ??= new Frames(
      this.types,
      options,
      looksAtEachValue(options) ? undefined : this,
      this.copies,
    ));
  }

  /** It counts the depth alone. Its callers find the place of a refusal in other ways. */
  override visit<T>(value: T): T {
    if (typeof value !== 'object' || value === null) return value;
    const known = this.find(value);
    if (known) return known as T;
    const { place } = this;
    const copy = ++place.depth < MAX_RECURSION ? this.copyNew(value) : this.copyDeep(value);
    place.depth--;
    return copy as T;
  }

  protected find(source: object): unknown {
    return this.#frames ? this.#frames.find(source) : this.copies.get(source);
  }

  protected copyDeep(source: object): unknown {
    return this.frames.walk(source, true);
  }

  protected copyNew(source: object): unknown {
    if (identityOf(source) !== source || this.#omissions?.opened.has(source)) return this.frames.walk(source);
    if (!Array.isArray(source)) return this.copyObject(source, true);
    const isEmpty = isBlank(source);
    if (!hasArrayPrototype(source) || (!isEmpty && hasSymbolKeys(source))) return this.frames.walk(source);
    const copy = isEmpty ? [] : Object.values(source);
    if (!holdsOnlyElements(source, copy)) return this.frames.walk(source, false, copy);
    this.copies.set(source, copy);
    for (let index = 0; index < copy.length; index++) {
      const element = copy[index];
      if (typeof element === 'object' && element !== null) copy[index] = this.visit(element);
    }
    return copy;
  }

  /** Takes a short cut for an object that is only its fields. */
  protected copyObject(source: object, mindsSymbols: boolean): unknown {
    // Listing the keys of a typed array would make a string for each element.
    if (ArrayBuffer.isView(source)) return this.copyView(source);
    let keys = Object.keys(source);
    if (!keys.length || isMarkKey(keys[0]) || (mindsSymbols && hasSymbolKeys(source)))
      return this.copyAs(source, this.types.of(source));
    if (this.#omissions) keys = without(keys, this.#omissions.keys);
    const copy = this.#generator?.forPlain(keys)?.(source, this);
    if (copy) return copy;
    const type = Object.getPrototypeOf(source) === Object.prototype ? OBJECT : this.types.of(source);
    return type.isOnlyFields ? this.#copyFields(source, keys, type.prototype) : this.copyAs(source, type);
  }

  /** Takes a short cut for a typed array that has a buffer to itself, as nearly all have. */
  protected copyView(view: object): unknown {
    const type = this.types.of(view);
    const buffer = isPlainBuiltIn(type) && !hasSymbolKeys(view) && wholeBufferOf(view);
    if (!buffer || !isPlainBuiltIn(this.types.of(buffer)) || hasProperties(buffer) || this.copies.get(buffer))
      return this.copyAs(view, type);
    const copy = new type.base(view) as ArrayBufferView;
    this.copies.set(buffer, copy.buffer);
    this.copies.set(view, copy);
    return copy;
  }

  #copyFields(source: object, keys: string[], prototype: object | null = Object.prototype): object {
    const isWide = keys.length > MAX_LAYOUT_KEYS;
    const generated =
      prototype && !isWide && keys.length && this.#generator?.forPrototype(keys, prototype)?.(source, this);
    if (generated) return generated;
    // Without a prototype there is no setter to look for, and V8 starts with the hash table it would end with.
    const isBare = isWide && prototype === Object.prototype;
    const copy = isBare ? Object.create(null) : prototype === Object.prototype ? {} : Object.create(prototype);
    this.visited?.set(source, copy);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const value = this.visit((source as Fields)[key]);
      if (isBare) copy[key] = value;
      else setOwn(copy, key, value);
    }
    return isBare ? Object.setPrototypeOf(copy, prototype) : copy;
  }

  protected copyAs(source: object, type: Type): unknown {
    const copier = type.isOrdinary && COPIERS[type.baseName];
    if (!copier || this.#mayLeaveOutKeys(source, type)) return this.frames.walk(source);
    const clone = type.strategy.isError && type.prototype === undefined && cloneBareError(source as Error);
    if (clone) {
      this.copies.set(source, clone);
      return clone;
    }
    return this.copyBy(copier, source, type);
  }

  /** A copier leaves out no key, as a pattern of `omit` or a tree would. */
  #mayLeaveOutKeys(source: object, type: Type): boolean {
    if (this.#options.stringKeysOnly && hasSymbolKeys(source)) return true;
    return !!this.#omissions && mayHaveKeys(source, type);
  }

  /** Its strategy uses the object's own methods, or says what is wrong with it. */
  protected copyUnreal(source: object): unknown {
    return this.frames.walk(source);
  }
}

function isPlainBuiltIn({ isOrdinary, prototype }: Type): boolean {
  return !!isOrdinary && prototype === undefined;
}

/** Asking a plain object would run its getters, and asking a typed array would make a string for each element. */
function mayHaveKeys(source: object, { prototype, strategy, isOnlyFields }: Type): boolean {
  return (
    prototype !== undefined || !!(isOnlyFields || strategy.view) || hasKeyedItems(strategy) || hasProperties(source)
  );
}

function without(keys: string[], omitted: string[]): string[] {
  return omitted.some((key) => keys.includes(key)) ? keys.filter((key) => !omitted.includes(key)) : keys;
}

function looksAtEachValue({
  omissions,
  choose,
  contentsOf,
  descriptors,
  tracksPath,
  onUncopyable = 'share',
}: EngineOptions): boolean {
  return !!(tracksPath || descriptors || onUncopyable !== 'share' || (!omissions && (choose || contentsOf)));
}
