// The sizes are those of V8 on 64 bits without pointer compression, as in Node.
import { entryOf } from '../support/objects.js';
import { propertiesStart, STATE, type Contents } from '../graph/contents.js';

const WORD = 8;
const OBJECT_HEADER = 3 * WORD;
const LIST_HEADER = 2 * WORD;
const BOXED_NUMBER = 2 * WORD;
const DESCRIPTOR = 3 * WORD;
/** A hidden class with the descriptor of its last name. */
const HIDDEN_CLASS = 9 * WORD + DESCRIPTOR;
/** The header of a list of descriptors, and an entry in a list of transitions. */
const BRANCH = 8 * WORD;
/** The room that an empty object is given. */
const SPARE_FIELDS = 4 * WORD;
/** The internal fields of a built-in other than an array. */
const INTERNAL_FIELDS = 7 * WORD;
/** From this many keys on an object is a hash table. */
const DICTIONARY_KEYS = 128;
/** From this version of V8 on, as in Node 22, JSON.parse interns fewer strings. */
const SPARING_V8 = 12;

type Transitions = Map<PropertyKey, Transitions>;

const tableSize = (entries: number, wordsEach: number): number =>
  5 * WORD + 2 ** Math.ceil(Math.log2(Math.max(entries, 4))) * wordsEach * WORD;

const dictionarySize = (entries: number): number => tableSize(Math.floor(entries * 1.5), 3);

const isIndex = (key: PropertyKey): boolean => typeof key === 'string' && `${Number(key) >>> 0}` === key;

/** Integer keys lie in a list up to the highest, unless a table takes less than a third of that. */
function elementsSize(count: number, length: number): number {
  const [list, table] = [LIST_HEADER + length * WORD, dictionarySize(count)];
  return list < 3 * table ? list : table;
}

/** Estimates heap bytes. What V8 keeps once (short strings, keys, hidden classes) it counts once. */
export class HeapSizes {
  readonly #interned = new Set<string>();
  readonly #transitions: Transitions = new Map();
  readonly #internsSparingly = parseInt(globalThis.process?.versions?.v8 ?? '') >= SPARING_V8;
  /** JSON.parse keeps one instance of each string up to this long. */
  readonly #longestInterned = this.#internsSparingly ? 9 : 10;
  #hasWideText = false;
  #savings = 0;

  /** Whether the savings are real. Newer engines intern only the keys of a text that has any character beyond Latin-1. */
  get internsValues(): boolean {
    return !(this.#internsSparingly && this.#hasWideText);
  }

  /** The bytes that interned values have left out of the sizes since the last call. */
  takeSavings(): number {
    const savings = this.#savings;
    this.#savings = 0;
    return savings;
  }

  /** Beyond the slot that holds it. An object weighs nothing here: it is weighed by its contents. */
  primitive(value: unknown): number {
    if (typeof value === 'string') return this.#stringValue(value);
    if (typeof value === 'number') return Object.is(value | 0, value) ? 0 : BOXED_NUMBER;
    return typeof value === 'bigint' ? 2 * WORD + Math.ceil(value.toString(16).length / 16) * WORD : 0;
  }

  /** An object with the primitives in it. */
  object(contents: Contents): number {
    const { type, values, seedLength, bytes } = contents;
    const { layout, view } = type.strategy;
    const itemCount = propertiesStart(contents) - seedLength;
    let size = OBJECT_HEADER + this.#keys(contents);
    if (layout === 'list') size += WORD + (itemCount && LIST_HEADER + itemCount * WORD);
    else if (layout === 'entries') size += WORD + tableSize(itemCount / 2, 3.5);
    else if (layout === 'members') size += WORD + tableSize(itemCount, 2.5);
    else if (type.baseName !== 'Object') size += INTERNAL_FIELDS + (view ? 0 : (bytes?.length ?? 0));

    // A list of numbers holds them unboxed.
    if (layout === 'list' && values.every((value) => typeof value === 'number')) return size;
    return values.reduce((sum: number, value) => sum + this.primitive(value), size);
  }

  #keys({ keys, type }: Contents): number {
    const names: PropertyKey[] = [];
    let [indexCount, length] = [0, 0];
    for (const key of keys) {
      if (isIndex(key)) [indexCount, length] = [indexCount + 1, Math.max(length, Number(key) + 1)];
      else if (key !== STATE) names.push(key);
    }
    let size = indexCount && elementsSize(indexCount, length);
    for (const name of names) if (typeof name === 'string' && !this.#wasInterned(name)) size += this.#stringSize(name);
    if (names.length >= DICTIONARY_KEYS || type.prototype === null) return size + dictionarySize(names.length);
    if (!names.length) return size + (type.baseName === 'Object' ? SPARE_FIELDS : 0);
    return size + names.length * WORD + this.#hiddenClasses(names);
  }

  /** Objects with as many names share a tree of hidden classes, with a level for each name. A new branch copies the descriptors above it. */
  #hiddenClasses(names: PropertyKey[]): number {
    let size = 0;
    let transitions = entryOf(this.#transitions, names.length, () => new Map());
    names.forEach((name, level) => {
      if (!transitions.has(name)) size += HIDDEN_CLASS + (transitions.size && BRANCH + level * DESCRIPTOR);
      transitions = entryOf(transitions, name, () => new Map());
    });
    return size;
  }

  #stringValue(text: string): number {
    const size = this.#stringSize(text);
    if (text.length > this.#longestInterned || !this.#wasInterned(text)) return size;
    this.#savings += size;
    return 0;
  }

  #wasInterned(text: string): boolean {
    if (this.#interned.has(text)) return true;
    // Past what a Set can hold, each occurrence counts.
    if (this.#interned.size < 2 ** 23) this.#interned.add(text);
    return false;
  }

  #stringSize(text: string): number {
    const isWide = /[\u0100-\uffff]/.test(text);
    this.#hasWideText ||= isWide;
    // V8 has a table of single characters.
    return text.length < 2 ? 0 : 2 * WORD + Math.ceil((text.length * (isWide ? 2 : 1)) / WORD) * WORD;
  }
}
