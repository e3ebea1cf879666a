import { Decoder } from '@msgpack/msgpack';
import { fromCodes } from '../../support/bytes.js';
import { readBigEndian } from '../format/envelope.js';
import { BLOCK_TOKENS, corrupt, LONGEST_PARSED_REPEAT, SHORTEST_REPEAT } from '../format/codes.js';

/** Whatever passes the integrity check and still makes no sense was not written by truecopy. */
export function malformed(what: string): never {
  corrupt(`${what}, though its integrity check holds`, 'Check the program that wrote it');
}

/** Hands out the tokens of a body, a block at a time. */
export class TokenReader {
  readonly version: number;
  readonly #decoder = new Decoder();
  readonly #body: Uint8Array;
  readonly #strings: string[] = [];
  #offset = 0;
  #blocksLeft: number;
  #block: unknown[] = [];
  #index = 0;
  #text = '';
  #textOffset = 0;

  constructor(body: Uint8Array) {
    this.#body = body;
    this.#blocksLeft = this.#arrayHeader() - 1;
    this.version = checkedCount(this.#decodeUpTo(this.#offset, skipScalars(body, this.#offset, 1)));
  }

  /** No count in a sound document is larger. */
  get tokensLeftAtMost(): number {
    return this.#block.length - this.#index + this.#body.length - this.#offset;
  }

  next(): unknown {
    if (this.#index === this.#block.length) this.#nextBlock();
    return this.#block[this.#index++];
  }

  count(): number {
    return checkedCount(this.next());
  }

  newString(length: number): string {
    const end = this.#textOffset + length;
    if (end > this.#text.length) malformed('a string runs past its text');
    const text = this.#text.slice(this.#textOffset, end);
    this.#textOffset = end;
    return this.#numbered(text);
  }

  utf16String(): string {
    const bytes = this.next();
    if (!ArrayBuffer.isView(bytes) || bytes.byteLength % 2) malformed('a string is not UTF-16');
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    return this.#numbered(
      fromCodes(new Uint16Array(view.byteLength / 2).map((_, index) => view.getUint16(index * 2, true))),
    );
  }

  sameString(isParsed: boolean): string {
    const text = this.#strings[this.count()];
    if (text === undefined || (isParsed && text.length > LONGEST_PARSED_REPEAT))
      malformed('it repeats a string that it may not');
    return text;
  }

  checkEnd(): void {
    if (this.#blocksLeft || this.tokensLeftAtMost) malformed('data follows its value');
  }

  #numbered(text: string): string {
    if (text.length >= SHORTEST_REPEAT) this.#strings.push(text);
    return text;
  }

  #nextBlock(): void {
    if (this.#blocksLeft-- <= 0) malformed('it ends within a value');
    const start = this.#offset;
    const count = this.#arrayHeader();
    if (count < 2 || count > BLOCK_TOKENS + 1) malformed('a block has a wrong length');
    this.#block = this.#decodeUpTo(start, skipScalars(this.#body, this.#offset, count)) as unknown[];
    const [text] = this.#block;
    if (typeof text !== 'string') malformed('a block has no text');
    this.#text = text;
    this.#textOffset = this.#index = 1;
  }

  #decodeUpTo(start: number, end: number): unknown {
    this.#offset = end;
    return this.#decoder.decode(this.#body.subarray(start, end));
  }

  #arrayHeader(): number {
    const first = this.#body[this.#offset++];
    // fixarray, array 16, array 32
    if (first >> 4 === 0x9) return first & 0xf;
    const width = first === 0xdc ? 2 : first === 0xdd ? 4 : malformed('its body is not an array of blocks');
    this.#offset += width;
    if (this.#offset > this.#body.length) malformed('it ends within a header');
    return readBigEndian(this.#body, this.#offset - width, width);
  }
}

function checkedCount(token: unknown): number {
  if (!Number.isInteger(token) || (token as number) < 0) malformed('a count is not a whole number');
  return token as number;
}

// By first byte from 0xc0 on: the bytes that follow it, negative where they give a length, or no scalar at all.
const NO = NaN;
// prettier-ignore
const WIDTHS = [
  0, NO, 0, 0, // nil, unused, false, true
  -1, -2, -4, NO, NO, NO, // bin, ext
  4, 8, 1, 2, 4, 8, 1, 2, 4, 8, // float, uint, int
  NO, NO, NO, NO, NO, -1, -2, -4, NO, NO, NO, NO, // fixext, str, array, map
];

/** The codec allocates whatever a header claims, so it gets only blocks that are known to be flat and all there. */
function skipScalars(bytes: Uint8Array, offset: number, count: number): number {
  for (; count && offset < bytes.length; count--) {
    const first = bytes[offset++];
    // A fixint has no more bytes, and a fixstr tells how many.
    if (first < 0x80 || first >= 0xe0) continue;
    const width = first >= 0xc0 ? WIDTHS[first - 0xc0] : first >= 0xa0 ? first - 0xa0 : NO;
    offset += width < 0 ? readBigEndian(bytes, offset, -width) - width : width;
  }
  if (count || !(offset <= bytes.length)) malformed('a block is cut short or is not flat');
  return offset;
}
