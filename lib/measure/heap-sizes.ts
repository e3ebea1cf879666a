// The sizes are those of V8 on 64 bits without pointer compression, as in Node.
import { entryOf } from '../support/objects.js';
import { isSparse, propertiesStart, STATE, type Contents } from '../graph/contents.js';

const WORD = 8;
const OBJECT_HEADER = 3 * WORD;
const LIST_HEADER = 2 * WORD;
const BOXED_NUMBER = 2 * WORD;
/** A hidden class, its descriptor and the transition to it. */
const HIDDEN_CLASS = 13 * WORD;
/** The internal fields of a built-in other than an array. */
const INTERNAL_FIELDS = 7 * WORD;
/** From this many keys on an object is a hash table. */
const DICTIONARY_KEYS = 128;
/** Parsers keep one instance of each string up to this long. */
const LONGEST_INTERNED = 10;

type Transitions = Map<PropertyKey, Transitions>;

const tableSize = (entries: number, wordsEach: number): number =>
  5 * WORD + 2 ** Math.ceil(Math.log2(Math.max(entries, 4))) * wordsEach * WORD;

/** Estimates heap bytes. What V8 keeps once (short strings, keys, hidden classes) it counts once. */
export class HeapSizes {
  readonly #interned = new Set<string>();
  readonly #transitions: Transitions = new Map();

  /** Beyond the slot that holds it. An object weighs nothing here: it is weighed by its contents. */
  primitive(value: unknown): number {
    if (typeof value === 'string')
      return value.length > LONGEST_INTERNED ? stringSize(value) : this.#internedSize(value);
    if (typeof value === 'number') return Object.is(value | 0, value) ? 0 : BOXED_NUMBER;
    return typeof value === 'bigint' ? 2 * WORD + Math.ceil(value.toString(16).length / 16) * WORD : 0;
  }

  /** An object with the primitives in it. */
  object(contents: Contents): number {
    const { type, values, keys, seedLength, bytes } = contents;
    const { layout, view } = type.strategy;
    const itemCount = propertiesStart(contents) - seedLength;
    let size = OBJECT_HEADER + this.#keys(contents);
    if (layout === 'list') size += WORD + (itemCount && LIST_HEADER + itemCount * WORD);
    else if (layout === 'entries') size += WORD + tableSize(itemCount / 2, 3.5);
    else if (layout === 'members') size += WORD + tableSize(itemCount, 2.5);
    else if (type.baseName !== 'Object') size += INTERNAL_FIELDS + (view ? 0 : (bytes?.length ?? 0));
    else if (!keys.length) size += 4 * WORD;

    // A list of numbers holds them unboxed.
    if (layout === 'list' && values.every((value) => typeof value === 'number')) return size;
    return values.reduce((sum: number, value) => sum + this.primitive(value), size);
  }

  #keys(contents: Contents): number {
    const { keys, type } = contents;
    const isTable = keys.length >= DICTIONARY_KEYS || type.prototype === null || isSparse(contents);
    let size = isTable ? tableSize(keys.length * 1.5, 3) : keys.length * WORD;
    let transitions = this.#transitions;
    for (const key of keys) {
      if (key === STATE || (typeof key === 'string' && `${Number(key) >>> 0}` === key)) continue;
      if (typeof key === 'string') size += this.#internedSize(key);
      if (isTable) continue;
      if (!transitions.has(key)) size += HIDDEN_CLASS;
      transitions = entryOf(transitions, key, () => new Map());
    }
    return size;
  }

  #internedSize(text: string): number {
    if (text.length < 2 || this.#interned.has(text)) return 0;
    // Past what a Set can hold, each occurrence counts.
    if (this.#interned.size < 2 ** 23) this.#interned.add(text);
    return stringSize(text);
  }
}

function stringSize(text: string): number {
  const bytesEach = /[\u0100-\uffff]/.test(text) ? 2 : 1;
  return 2 * WORD + Math.ceil((text.length * bytesEach) / WORD) * WORD;
}
