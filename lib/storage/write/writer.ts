// Walks a graph depth first and spells it as tokens.
import { Refusal, TruecopyError } from '../../support/errors.js';
import { checkSize, MAX_RECURSION } from '../../support/limits.js';
import { entryOf, isObject } from '../../support/objects.js';
import type { Type, TypeLookup } from '../../strategies/lookup.js';
import { holdsOnlyElements } from '../../strategies/plain.js';
import { identityOf } from '../../interop/marks.js';
import {
  compact,
  entriesOf,
  OMITTED,
  open,
  propertiesStart,
  refuseOpaque,
  STATE,
  type Contents,
} from '../../graph/contents.js';
import { Inspector } from '../../graph/inspector.js';
import { Layouts } from '../../graph/layouts.js';
import { fullLookup } from '../../graph/lookups.js';
import { hasArrayPrototype, hasSymbolKeys, plainKeys, valuesAt } from '../../graph/plain.js';
import { checkSeed } from '../../graph/seeds.js';
import { VisitedMap } from '../../graph/visited.js';
import { isBare, MAX_ITEMS, type StoredType } from '../format/codes.js';
import { Placeholder } from '../format/placeholder.js';
import { Reservations } from '../format/reservations.js';
import { overLimit, type WriteSettings } from '../options.js';
import { PLAIN, StoredTypes } from './stored-types.js';
import { TokenWriter } from './token-writer.js';
import * as Code from '../format/codes.js';

const WAY_OUT = "leave it out with omit or onUncopyable: 'omit'";

interface Frame {
  values: unknown[];
  index: number;
  /** Values before this are a seed or items. */
  parsedEnd: number;
  /** Runs when the seed is written. */
  seed: { length: number; check(): void } | undefined;
  parent: Frame | undefined;
  depth: number;
}

export class Writer {
  /** The type of each shape, for a reader in the same call. */
  readonly shapeTypes: (Type | undefined)[] = [];
  readonly #tokens: TokenWriter;
  readonly #types: TypeLookup;
  readonly #inspector: Inspector;
  readonly #numbers = new VisitedMap<number>();
  /** The numbers of the shapes. */
  readonly #plainShapes = new Layouts<number>();
  readonly #typedShapes = new Map<StoredType, Layouts<number>>();
  readonly #storedTypes: StoredTypes;
  readonly #cleared = new Set<object>();
  readonly #reservations = new Reservations();
  readonly #leavesOut: boolean;
  #frame: Frame | undefined;
  #recursion = 0;
  #objectCount = 0;
  #repeats = 0;

  /** With `namesMatter` false, the reader is given `shapeTypes` and any class will do. */
  constructor(
    root: unknown,
    private readonly settings: WriteSettings,
    namesMatter = true,
  ) {
    this.#tokens = new TokenWriter(settings.version ?? 0, settings.limits.maxBytes);
    this.#types = fullLookup(settings.definitions);
    this.#inspector = new Inspector(this.#types, [root], { hidden: settings.hidden });
    this.#storedTypes = new StoredTypes(namesMatter);
    this.#leavesOut = !!settings.hidden || settings.onUncopyable === 'omit';
  }

  /** The body, in parts. */
  write(): Uint8Array[] {
    const [root] = this.#inspector.roots;
    this.#inspector.locating('store', () => this.#value(this.#isOmitted(root) ? undefined : root, false));
    return this.#tokens.finish();
  }

  #value(value: unknown, isParsed: boolean): void {
    const tokens = this.#tokens;
    if (typeof value === 'number') {
      if (value >= Code.FIRST_CODE && value <= Code.LAST_CODE && Number.isInteger(value)) tokens.push(Code.INTEGER);
      if (value === 0 && 1 / value < 0) tokens.push(Code.NEGATIVE_ZERO);
      else tokens.push(value);
    } else if (typeof value === 'string') tokens.string(value, isParsed);
    else if (isObject(value)) this.#object(value);
    else if (typeof value === 'boolean' || value === null) tokens.push(value);
    else this.#rarePrimitive(value);
  }

  #rarePrimitive(value: unknown): void {
    const tokens = this.#tokens;
    if (value === undefined) tokens.push(Code.UNDEFINED);
    else if (typeof value === 'bigint') {
      tokens.push(Code.BIGINT);
      tokens.string(value.toString(16), true);
    } else {
      if (typeof value === 'function') throw refuseOpaque(value, undefined, WAY_OUT);
      if (isUnregistered(value)) throw refuseSymbol(value);
      tokens.push(Code.SYMBOL);
      tokens.string(Symbol.keyFor(value as symbol)!, true);
    }
  }

  #object(object: object): void {
    const identity = identityOf(object);
    const known = this.#numbers.get(identity);
    if (known !== undefined) {
      this.#repeats++;
      this.#tokens.push(Code.SAME_OBJECT);
      return this.#tokens.push(known);
    }
    const { maxObjects } = this.settings.limits;
    if (this.#objectCount >= maxObjects) overLimit('maxObjects', maxObjects);
    this.#numbers.set(identity, this.#objectCount++);

    if (this.#leavesOut) return this.#general(object);
    if (Array.isArray(object)) {
      if (!hasArrayPrototype(object) || hasSymbolKeys(object)) return this.#general(object);
      const elements = Object.values(object);
      return holdsOnlyElements(object, elements) ? this.#array(elements) : this.#general(object, elements);
    }
    const keys = plainKeys(object);
    if (!keys) return this.#general(object);
    this.#shape(PLAIN, keys, undefined);
    this.#descend(valuesAt(object, keys), 0, undefined);
  }

  #array(elements: unknown[]): void {
    checkItems(elements.length);
    this.#tokens.counted(elements.length, Code.SHORT_ARRAY, Code.SHORT_ARRAYS, Code.ARRAY);
    this.#descend(elements, 0, undefined);
  }

  #general(object: object, alreadyRead?: unknown[]): void {
    const type = this.#types.of(object);
    if (type.opaque) throw refuseOpaque(object, type, WAY_OUT);
    const isPlaceholder = object instanceof Placeholder;
    let contents = isPlaceholder
      ? placeholderContents(object, type, this.#fieldsOf(object))
      : alreadyRead
        ? open(object, type, undefined, alreadyRead)
        : this.#inspector.masked(object);
    if (this.#leavesOut && !isPlaceholder) contents = this.#withoutOmitted(contents);
    const { values, keys, seedLength, bytes } = contents;
    const symbol = keys.find(isUnregistered);
    if (symbol) throw refuseSymbol(object, symbol);
    if (!isPlaceholder && keys.indexOf(STATE) !== (type.spec.read && !type.spec.build ? keys.length - 1 : -1))
      throw new Refusal(object, 'a property', 'its key is kept for hidden state. Use another', 'UNCOPYABLE', [STATE]);

    const stored = isPlaceholder ? this.#storedTypes.ofPlaceholder(object) : this.#storedTypes.of(object, type);
    if (stored.base === 'Array' && stored.name === null && !keys.length) return this.#array(values);
    this.#shape(stored, keys, isPlaceholder ? undefined : type);
    if (seedLength && !stored.built) this.#reservations.add(stored.base, values[0]);
    const start = propertiesStart(contents);
    if (!isBare(stored)) {
      checkItems(start - seedLength);
      this.#tokens.push(seedLength);
      this.#tokens.push(start - seedLength);
      if (bytes && !type.strategy.view) this.#tokens.bytes(bytes);
      else this.#tokens.push(null);
    }
    const repeats = this.#repeats;
    const check = (): void => void (this.#repeats > repeats && checkSeed(object, contents, this.#types, this.#cleared));
    this.#descend(values, start, seedLength && !isPlaceholder ? { length: seedLength, check } : undefined);
  }

  #fieldsOf(placeholder: Placeholder): Map<PropertyKey, unknown> {
    const { fields, type } = placeholder;
    if (type.built && fields.size)
      throw new Refusal(placeholder, 'a placeholder', 'its class is built from its seed alone. Remove its fields');
    const contents = this.#leavesOut && this.#withoutOmitted(this.#inspector.masked(fields));
    const kept = contents ? (entriesOf(contents) as typeof fields) : new Map(fields);
    // Hidden state comes last, even where fields were added after it.
    kept.delete(STATE);
    return fields.has(STATE) ? kept.set(STATE, fields.get(STATE)) : kept;
  }

  /** Writes `values` next: on the call stack while that is shallow, else on a stack of frames. */
  #descend(values: unknown[], parsedEnd: number, seed: Frame['seed']): void {
    const parent = this.#frame;
    if (!parent && !seed && this.#recursion < MAX_RECURSION) {
      this.#recursion++;
      for (let index = 0; index < values.length; index++) this.#value(values[index], index < parsedEnd);
      this.#recursion--;
      return;
    }
    const depth = parent ? parent.depth + 1 : this.#recursion;
    checkSize(0, depth);
    this.#frame = { values, index: 0, parsedEnd, seed, parent, depth };
    if (!parent) this.#finishFrames();
  }

  #finishFrames(): void {
    for (let frame; (frame = this.#frame);) {
      const { values, seed } = frame;
      if (seed && frame.index === seed.length) seed.check();
      if (frame.index === values.length) this.#frame = frame.parent;
      else this.#value(values[frame.index], frame.index++ < frame.parsedEnd);
    }
  }

  #isOmitted(value: unknown): boolean {
    if (this.settings.onUncopyable !== 'omit') return false;
    return typeof value === 'function' || isUnregistered(value) || (isObject(value) && !!this.#types.of(value).opaque);
  }

  /** A seed and hidden state cannot be left out, so what is uncopyable there is still refused. */
  #withoutOmitted(contents: Contents): Contents {
    const start = propertiesStart(contents);
    const values = contents.values.map((value, index) => {
      const key = contents.keys[index - start];
      return index >= contents.seedLength && key !== STATE && (this.#isOmitted(value) || this.#isOmitted(key))
        ? OMITTED
        : value;
    });
    return values.includes(OMITTED) ? compact({ ...contents, values }) : contents;
  }

  #shape(stored: StoredType, keys: PropertyKey[], type: Type | undefined): void {
    const tokens = this.#tokens;
    const shapes = stored === PLAIN ? this.#plainShapes : entryOf(this.#typedShapes, stored, newShapes);
    const number = shapes.get(keys);
    if (number !== undefined) return tokens.counted(number, Code.SHORT_OBJECT, Code.SHORT_OBJECTS, Code.OBJECT);
    shapes.set(keys, this.shapeTypes.push(type) - 1);
    tokens.push(Code.NEW_SHAPE);
    if (stored === PLAIN) tokens.push(null);
    else {
      for (const name of [stored.base, stored.name]) this.#value(name, true);
      tokens.push(stored.version);
      tokens.push(stored.built);
    }
    tokens.push(keys.length);
    for (const key of keys) this.#value(key, true);
  }
}

function newShapes(): Layouts<number> {
  return new Layouts();
}

function placeholderContents({ seed, items, bytes }: Placeholder, type: Type, fields: Placeholder['fields']): Contents {
  return {
    type,
    values: seed.concat(items, [...fields.values()]),
    seedLength: seed.length,
    keys: [...fields.keys()],
    bytes,
  };
}

function isUnregistered(value: unknown): boolean {
  return typeof value === 'symbol' && Symbol.keyFor(value) === undefined;
}

function refuseSymbol(subject: unknown, key?: PropertyKey): Refusal {
  return new Refusal(
    subject,
    'a symbol',
    `only those from Symbol.for can be stored. Use that, or ${WAY_OUT}`,
    'UNCOPYABLE',
    key ? [key] : [],
  );
}

function checkItems(count: number): void {
  if (count > MAX_ITEMS)
    throw new TruecopyError('LIMIT', `A collection has more than ${MAX_ITEMS} items. Split it, or use a typed array.`);
}
