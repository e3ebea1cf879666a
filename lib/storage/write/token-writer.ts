// The body is an array of the data version and blocks. A block is a flat array: the text of its
// strings, then tokens. Keeping it flat and short lets any MessagePack codec read it without recursion.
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
import * as Pack from '../format/messagepack.js';
import { LONGEST_NUMBER, writeField, writeNumber, writeUnsigned } from '../format/messagepack.js';
import { encodeUtf8, isWellFormed } from '../format/utf8.js';
import { overLimit } from '../options.js';

/** A block ends once its text has more code units than this, and after a bin of more bytes. */
const BLOCK_TEXT = 2 ** 16;
const TOKEN_ROOM = BLOCK_TOKENS * LONGEST_NUMBER;
const TEXT_ROOM = 3 * (BLOCK_TEXT + SHORT_STRINGS);
/** A text starts with a filler, because codecs drop a leading U+FEFF. */
const FILLER = '.';
const RECENT_SLOTS = 4096;

/** Where a block is put together. It holds bytes and numbers alone. */
class Scratch {
  readonly tokens = new Uint8Array(TOKEN_ROOM);
  readonly view = new DataView(this.tokens.buffer);
  readonly text = new Uint8Array(TEXT_ROOM);
  /** The number of a recent string, by a cheap hash. Entries are checked before use, so stale ones do no harm. */
  readonly recent = new Uint32Array(RECENT_SLOTS);
}

/** Kept between calls, because it costs more than a small document. A call from a getter finds none, and makes its own. */
let spare: Scratch | undefined;

export class TokenWriter {
  readonly #scratch = spare ?? new Scratch();
  readonly #parts: Uint8Array[] = [];
  readonly #strings: string[] = [];
  // These start as the scratch's, and are replaced where a bin needs more room.
  #tokens = this.#scratch.tokens;
  #view = this.#scratch.view;
  #tokenCount = 0;
  #tokenEnd = 0;
  #text = FILLER;
  #blockCount = 0;
  #size = 0;

  constructor(
    version: number,
    private readonly maxBytes: number,
  ) {
    spare = undefined;
    // `finish` puts the body's header before the version.
    this.#addPart(this.#tokens.slice(0, writeNumber(this.#tokens, this.#view, 5, version)));
  }

  /** A token of one byte: a code, a count below 128, NIL, FALSE or TRUE. */
  byte(byte: number): void {
    this.#tokens[this.#tokenEnd++] = byte;
    if (++this.#tokenCount === BLOCK_TOKENS) this.#flush();
  }

  number(number: number): void {
    this.#tokenEnd = writeNumber(this.#tokens, this.#view, this.#tokenEnd, number);
    if (++this.#tokenCount === BLOCK_TOKENS) this.#flush();
  }

  /** A code that carries `number` if it is small, else the general code and the number. */
  counted(number: number, shortCode: number, shortCount: number, code: number): void {
    if (number < shortCount) return this.byte(shortCode + number);
    this.byte(code);
    this.number(number);
  }

  bytes(bytes: Uint8Array): void {
    const { length } = bytes;
    this.#checkSize(this.#tokenEnd + length);
    this.#tokens = withRoom(this.#tokens, this.#tokenEnd, length + TOKEN_ROOM);
    if (this.#view.byteLength < this.#tokens.length) this.#view = new DataView(this.#tokens.buffer);
    const start = writeUnsigned(this.#tokens, this.#tokenEnd, Pack.BIN8, length);
    this.#tokens.set(bytes, start);
    this.#tokenEnd = start + length;
    if (++this.#tokenCount === BLOCK_TOKENS || length > BLOCK_TEXT) this.#flush();
  }

  string(text: string, isParsed: boolean): void {
    const { length } = text;
    if (length >= SHORTEST_REPEAT && this.#repeats(text, isParsed)) return;
    if (!isWellFormed(text)) {
      this.byte(UTF16_STRING);
      return this.bytes(utf16Bytes(text));
    }
    if (length >= SHORT_STRINGS) {
      this.#checkSize(length);
      this.byte(STRING);
    }
    // The text belongs to the block that holds the token with its length.
    this.#text += text;
    if (length < SHORT_STRINGS) this.byte(SHORT_STRING + length);
    else this.number(length);
    if (this.#text.length > BLOCK_TEXT) this.#flush();
  }

  /** The body, in parts. The last ones are views of the scratch, to be copied before any other document is written. */
  finish(): Uint8Array[] {
    if (this.#tokenCount) this.#endBlock('subarray');
    writeField(this.#parts[0], 0, Pack.ARRAY32, this.#blockCount + 1, 4);
    spare = this.#scratch;
    return this.#parts;
  }

  /** Writes a reference where the string is a recent one. Otherwise it numbers the string, for the caller to spell. */
  #repeats(text: string, isParsed: boolean): boolean {
    const { length } = text;
    const strings = this.#strings;
    const { recent } = this.#scratch;
    const hash =
      length * 1021 +
      text.charCodeAt(0) * 257 +
      text.charCodeAt(length >> 1) * 67 +
      text.charCodeAt(length - 2) * 19 +
      text.charCodeAt(length - 1);
    const slot = hash & (RECENT_SLOTS - 1);
    const number = recent[slot];
    if (number < strings.length && strings[number] === text && !(isParsed && length > LONGEST_PARSED_REPEAT)) {
      this.byte(SAME_STRING);
      this.number(number);
      return true;
    }
    recent[slot] = strings.push(text) - 1;
    return false;
  }

  #flush(): void {
    this.#endBlock('slice');
    this.#tokenCount = this.#tokenEnd = 0;
    this.#text = FILLER;
  }

  #endBlock(take: 'slice' | 'subarray'): void {
    const room = withRoom(this.#scratch.text, 0, 3 * this.#text.length);
    const text = room[take](0, encodeUtf8(this.#text, room));
    const tokens = this.#tokens[take](0, this.#tokenEnd);
    const headers = new Uint8Array(8);
    const count = this.#tokenCount + 1;
    let end =
      count < 16 ? writeField(headers, 0, Pack.FIXARRAY + count, 0, 0) : writeField(headers, 0, Pack.ARRAY16, count, 2);
    if (text.length < 32) headers[end++] = Pack.FIXSTR + text.length;
    else end = writeUnsigned(headers, end, Pack.STR8, text.length);
    this.#addPart(headers.slice(0, end));
    this.#addPart(text);
    this.#addPart(tokens);
    this.#blockCount++;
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

/** `bytes`, or a larger array that starts with the same `used` bytes. */
function withRoom(bytes: Uint8Array<ArrayBuffer>, used: number, room: number): Uint8Array<ArrayBuffer> {
  if (used + room <= bytes.length) return bytes;
  const larger = new Uint8Array(Math.min(2 * used + room, 2 ** 32 - 1));
  larger.set(bytes.subarray(0, used));
  return larger;
}

function utf16Bytes(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), true);
  return new Uint8Array(view.buffer);
}
