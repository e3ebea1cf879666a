// The body is an array of the data version and blocks. A block is a flat array: the text of its
// strings, then tokens. Keeping it flat and short avoids the codec's recursion and its large arrays.
import { Encoder } from '@msgpack/msgpack';
import {
  BLOCK_TOKENS,
  LONGEST_PARSED_REPEAT,
  SAME_STRING,
  SHORTEST_REPEAT,
  SHORT_STRING,
  SHORT_STRINGS,
  STRING,
  UTF16_STRING,
} from '../format/codes.js';
import { overLimit } from '../options.js';

export type Token = number | boolean | null | Uint8Array;

const ARRAY32 = 0xdd;
const BLOCK_TEXT = 2 ** 16;

const LARGEST_KEPT_BUFFER = 2 ** 18;
const RECENT_SLOTS = 4096;

/** The number of a recent string, by a cheap hash. Entries are checked before use, so stale ones do no harm. */
let recent: Uint32Array | undefined;

/** Kept between calls, because its buffer costs as much as writing a small document. */
let encoder: Encoder | undefined;

export class TokenWriter {
  readonly #parts: Uint8Array[] = [];
  readonly #strings: string[] = [];
  readonly #recent = (recent ??= new Uint32Array(RECENT_SLOTS));
  #block: unknown[] = [''];
  /** Starts with a filler, because the codec drops a leading U+FEFF. */
  #text = '.';
  #size = 5;

  constructor(
    version: number,
    private readonly maxBytes: number,
  ) {
    this.#addPart(version);
  }

  push(token: Token): void {
    if (this.#block.push(token) > BLOCK_TOKENS) this.#flush();
  }

  /** A code that carries `number` if it is small, else the general code and the number. */
  counted(number: number, shortCode: number, shortCount: number, code: number): void {
    if (number < shortCount) return this.push(shortCode + number);
    this.push(code);
    this.push(number);
  }

  bytes(bytes: Uint8Array): void {
    if (this.#size + bytes.length > this.maxBytes) overLimit('maxBytes', this.maxBytes);
    this.push(bytes);
    if (bytes.length > BLOCK_TEXT) this.#flush();
  }

  string(text: string, isParsed: boolean): void {
    const { length } = text;
    const strings = this.#strings;
    if (length >= SHORTEST_REPEAT) {
      const hash =
        length * 1021 +
        text.charCodeAt(0) * 257 +
        text.charCodeAt(length >> 1) * 67 +
        text.charCodeAt(length - 2) * 19 +
        text.charCodeAt(length - 1);
      const slot = hash & (RECENT_SLOTS - 1);
      const number = this.#recent[slot];
      if (number < strings.length && strings[number] === text && !(isParsed && length > LONGEST_PARSED_REPEAT)) {
        this.push(SAME_STRING);
        return this.push(number);
      }
      this.#recent[slot] = strings.push(text) - 1;
    }
    if (!isWellFormed(text)) {
      this.push(UTF16_STRING);
      return this.bytes(utf16Bytes(text));
    }
    if (this.#size + length > this.maxBytes) overLimit('maxBytes', this.maxBytes);
    if (length >= SHORT_STRINGS) this.push(STRING);
    // The text belongs to the block that holds the token with its length.
    this.#text += text;
    this.push(length < SHORT_STRINGS ? SHORT_STRING + length : length);
    if (this.#text.length > BLOCK_TEXT) this.#flush();
  }

  /** The body, in parts. */
  finish(): Uint8Array[] {
    this.#flush();
    const count = this.#parts.length;
    return [Uint8Array.of(ARRAY32, count >>> 24, count >>> 16, count >>> 8, count), ...this.#parts];
  }

  #flush(): void {
    if (this.#block.length === 1) return;
    this.#block[0] = this.#text;
    this.#addPart(this.#block);
    this.#block = [''];
    this.#text = '.';
  }

  #addPart(content: unknown): void {
    const part = (encoder ??= new Encoder()).encode(content);
    if (part.length > LARGEST_KEPT_BUFFER) encoder = undefined;
    this.#size += part.length;
    if (this.#size > this.maxBytes) overLimit('maxBytes', this.maxBytes);
    this.#parts.push(part);
  }
}

function isWellFormed(text: string): boolean {
  return text.isWellFormed ? text.isWellFormed() : !/\p{Surrogate}/u.test(text);
}

function utf16Bytes(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), true);
  return new Uint8Array(view.buffer);
}
