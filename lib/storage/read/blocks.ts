// Cuts a body into its blocks, and has @msgpack/msgpack decode them one at a time.
// The Decoder allocates whatever an array's header claims, so a few nested headers could fill the heap.
// It therefore gets only a block that is known to be flat and all there.
import { Decoder } from '@msgpack/msgpack';
import { readBigEndian } from '../format/big-endian.js';
import { BLOCK_TOKENS, malformed } from '../format/codes.js';

const NO = NaN;
/** By first byte from 0xc0 on: how many bytes follow it. Negative where those give a length, and NO for no scalar. */
// prettier-ignore
const WIDTHS = [
  0, NO, 0, 0, // nil, unused, false, true
  -1, -2, -4, NO, NO, NO, // bin, ext
  4, 8, 1, 2, 4, 8, 1, 2, 4, 8, // float, uint, int
  NO, NO, NO, NO, NO, -1, -2, -4, NO, NO, NO, NO, // fixext, str, array, map
];

export type Block = [text: string, ...tokens: unknown[]];

export class Blocks {
  /** The data version, not yet checked. */
  readonly version: unknown;
  readonly #decoder = new Decoder();
  readonly #body: Uint8Array;
  #offset = 0;
  #blocksLeft: number;

  constructor(body: Uint8Array) {
    this.#body = body;
    this.#blocksLeft = this.#arrayLength() - 1;
    this.version = this.#decode(this.#offset, 1);
  }

  get bytesLeft(): number {
    return this.#body.length - this.#offset;
  }

  get isAtEnd(): boolean {
    return !this.#blocksLeft && !this.bytesLeft;
  }

  next(): Block {
    if (this.#blocksLeft-- <= 0) malformed('it ends within a value');
    const start = this.#offset;
    const length = this.#arrayLength();
    if (length < 2 || length > BLOCK_TOKENS + 1) malformed('a block has a wrong length');
    const block = this.#decode(start, length) as Block;
    return typeof block[0] === 'string' ? block : malformed('a block has no text');
  }

  /** Decodes from `start` to the end of the next `count` scalars. */
  #decode(start: number, count: number): unknown {
    this.#offset = endOfScalars(this.#body, this.#offset, count);
    const bytes = this.#body.subarray(start, this.#offset);
    try {
      return this.#decoder.decode(bytes);
    } catch {
      // A browser's TextDecoder refuses a view of a shared or resizable buffer.
      return this.#decoder.decode(bytes.slice());
    }
  }

  #arrayLength(): number {
    const first = this.#body[this.#offset++];
    // fixarray, array 16, array 32
    if (first >> 4 === 0x9) return first & 0xf;
    const width = first === 0xdc ? 2 : first === 0xdd ? 4 : malformed('its body is not an array of blocks');
    if (width > this.bytesLeft) malformed('a block is cut short');
    this.#offset += width;
    return readBigEndian(this.#body, this.#offset - width, width);
  }
}

function endOfScalars(bytes: Uint8Array, offset: number, count: number): number {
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
