// The body is an array of the data version and blocks, which @msgpack/msgpack encodes one at a time.
// A block is a flat array: the text of its strings, then tokens. Being flat and short, it needs no recursion.
import { Encoder, ExtensionCodec } from '@msgpack/msgpack';
import { bigEndian } from '../format/big-endian.js';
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

type Token = number | boolean | null | Uint8Array;

/** The body's header is always the longest, since the number of blocks is not known at its start. */
const ARRAY32 = 0xdd;
const HEADER_BYTES = 5;
/** A block ends once its text has more code units than this, and after a bin of more bytes. */
const BLOCK_TEXT = 2 ** 16;
/** A text starts with a filler, because codecs drop a leading U+FEFF. */
const FILLER = '.';
const RECENT_SLOTS = 4096;
const LONGEST_NUMBER = 9;
const KEPT_BUFFER_BYTES = 2 ** 19;

// Both are kept between calls, because they cost more than a small document.
let keptEncoder: Encoder | undefined;
/** The number of a recent string, by a cheap hash. Entries are checked before use, so stale ones do no harm. */
let spareRecent: Uint32Array | undefined;

export class TokenWriter {
  // A call from a getter finds no spare one, and makes its own.
  readonly #recent = spareRecent ?? new Uint32Array(RECENT_SLOTS);
  readonly #parts: Uint8Array[] = [];
  readonly #strings: string[] = [];
  #block: [text: string, ...Token[]] = [FILLER];
  #text = FILLER;
  /** In this block. */
  #binBytes = 0;
  #size = HEADER_BYTES;

  constructor(
    version: number,
    private readonly maxBytes: number,
  ) {
    spareRecent = undefined;
    this.#addPart(encode(version, LONGEST_NUMBER));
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
    this.#binBytes += bytes.length;
    this.#checkSize(this.#binBytes);
    const endsBlock = bytes.length > BLOCK_TEXT;
    // A getter or a hook may change the bytes while they wait for the end of the block.
    this.push(endsBlock ? bytes : bytes.slice());
    if (endsBlock) this.#flush();
  }

  string(text: string, isParsed: boolean): void {
    const { length } = text;
    if (length >= SHORTEST_REPEAT && this.#repeats(text, isParsed)) return;
    if (!isWellFormed(text)) {
      this.push(UTF16_STRING);
      return this.bytes(utf16Bytes(text));
    }
    if (length >= SHORT_STRINGS) {
      this.#checkSize(length);
      this.push(STRING);
    }
    // The text belongs to the block that holds the token with its length.
    this.#text += text;
    this.push(length < SHORT_STRINGS ? SHORT_STRING + length : length);
    if (this.#text.length > BLOCK_TEXT) this.#flush();
  }

  /** The body, in parts. */
  finish(): Uint8Array[] {
    this.#flush();
    spareRecent = this.#recent;
    return [new Uint8Array([ARRAY32, ...bigEndian(this.#parts.length, 4)]), ...this.#parts];
  }

  /** Writes a reference where the string is a recent one. Otherwise it numbers the string, for the caller to spell. */
  #repeats(text: string, isParsed: boolean): boolean {
    const { length } = text;
    const strings = this.#strings;
    const recent = this.#recent;
    const hash =
      length * 1021 +
      text.charCodeAt(0) * 257 +
      text.charCodeAt(length >> 1) * 67 +
      text.charCodeAt(length - 2) * 19 +
      text.charCodeAt(length - 1);
    const slot = hash & (RECENT_SLOTS - 1);
    const number = recent[slot];
    if (number < strings.length && strings[number] === text && !(isParsed && length > LONGEST_PARSED_REPEAT)) {
      this.push(SAME_STRING);
      this.push(number);
      return true;
    }
    recent[slot] = strings.push(text) - 1;
    return false;
  }

  #flush(): void {
    const block = this.#block;
    if (block.length === 1) return;
    block[0] = this.#text;
    this.#addPart(encode(block, 3 * this.#text.length + LONGEST_NUMBER * block.length + this.#binBytes));
    this.#block = [FILLER];
    this.#text = FILLER;
    this.#binBytes = 0;
  }

  #addPart(part: Uint8Array): void {
    this.#checkSize(part.length);
    this.#size += part.length;
    this.#parts.push(part);
  }

  #checkSize(more: number): void {
    if (this.#size + more > this.maxBytes) overLimit('maxBytes', this.maxBytes);
  }
}

/** A large block gets an Encoder of its own with room for all of it, since one that grows takes twice what it needs. */
function encode(content: unknown, bytesAtMost: number): Uint8Array {
  if (bytesAtMost <= KEPT_BUFFER_BYTES) return (keptEncoder ??= newEncoder()).encode(content);
  return newEncoder(Math.min(bytesAtMost, 2 ** 32 - 1)).encodeSharedRef(content);
}

/** Without the default ExtensionCodec, where the program may have registered extensions of its own. */
function newEncoder(initialBufferSize?: number): Encoder {
  return new Encoder(new ExtensionCodec(), undefined, undefined, initialBufferSize);
}

function isWellFormed(text: string): boolean {
  if (text.isWellFormed) return text.isWellFormed();
  // No regular expression, which would keep the text alive as its last input.
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code > 0xffff) index++;
    else if (code >> 11 === 0xd800 >> 11) return false;
  }
  return true;
}

function utf16Bytes(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), true);
  return new Uint8Array(view.buffer);
}
