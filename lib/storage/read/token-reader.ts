import { fromCodes } from '../../support/bytes.js';
import { BLOCK_TOKENS, corrupt, LONGEST_PARSED_REPEAT, SHORTEST_REPEAT } from '../format/codes.js';
import * as Pack from '../format/messagepack.js';
import { numberWidth, readBigEndian, readNumber } from '../format/messagepack.js';
import { decodeUtf8 } from '../format/utf8.js';

/** From this length on, V8 makes a slice of a string a view, which keeps the whole string alive. */
const SHORTEST_VIEW = 13;

/** Whatever passes the integrity check and still makes no sense was not written by truecopy. */
export function malformed(what: string): never {
  corrupt(`${what}, though its integrity check holds`, 'Check the program that wrote it');
}

/** Hands out the tokens of a body, straight from its bytes. */
export class TokenReader {
  readonly version: number;
  readonly #body: Uint8Array;
  readonly #view: DataView;
  readonly #strings: string[] = [];
  #offset = 0;
  #blocksLeft: number;
  /** In this block. */
  #tokensLeft = 0;
  #text = '';
  #textOffset = 0;

  constructor(body: Uint8Array) {
    this.#body = body;
    this.#view = new DataView(body.buffer, body.byteOffset, body.length);
    this.#blocksLeft = this.#arrayHeader() - 1;
    this.version = checkedCount(this.#scalar());
  }

  /** No count in a sound document is larger. */
  get tokensLeftAtMost(): number {
    return this.#body.length - this.#offset;
  }

  next(): unknown {
    if (!this.#tokensLeft) this.#nextBlock();
    this.#tokensLeft--;
    return this.#scalar();
  }

  count(): number {
    return checkedCount(this.next());
  }

  newString(length: number): string {
    const end = this.#textOffset + length;
    if (end > this.#text.length) malformed('a string runs past its text');
    const text = this.#text.slice(this.#textOffset, end);
    this.#textOffset = end;
    // Slicing a joined string first copies its parts into one, so that the result holds only that copy.
    return this.#numbered(length < SHORTEST_VIEW ? text : ` ${text}`.slice(1));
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
    if (this.#blocksLeft || this.#tokensLeft || this.tokensLeftAtMost) malformed('data follows its value');
  }

  #numbered(text: string): string {
    if (text.length >= SHORTEST_REPEAT) this.#strings.push(text);
    return text;
  }

  /** Kept short, so that the optimizer inlines it: most tokens are one byte. */
  #scalar(): unknown {
    const first = this.#body[this.#offset++];
    return first < 0x80 ? first : this.#longScalar(first);
  }

  #longScalar(first: number): unknown {
    const width = numberWidth(first);
    if (width) return readNumber(this.#view, this.#skip(width), first);
    if (first >= Pack.NEGATIVE_FIXINT) return first - 256;
    if (first === Pack.NIL) return null;
    if (first === Pack.FALSE || first === Pack.TRUE) return first === Pack.TRUE;
    if (first >= Pack.BIN8 && first <= Pack.BIN8 + 2) return this.#bytes(this.#field(1 << (first - Pack.BIN8)));
    const length = this.#textLength(first);
    // A string is never a token. Whoever asked says what should be there.
    return length < 0 ? malformed('a block is cut short or is not flat') : decodeUtf8(this.#bytes(length));
  }

  #nextBlock(): void {
    if (this.#blocksLeft-- <= 0) malformed('it ends within a value');
    this.#tokensLeft = this.#arrayHeader() - 1;
    if (this.#tokensLeft < 1 || this.#tokensLeft > BLOCK_TOKENS) malformed('a block has a wrong length');
    const length = this.#textLength(this.#field(1));
    if (length < 0) malformed('a block has no text');
    this.#text = decodeUtf8(this.#bytes(length));
    this.#textOffset = 1;
  }

  /** In bytes, or -1 where `first` starts no string. */
  #textLength(first: number): number {
    if (first >= Pack.FIXSTR && first < Pack.NIL) return first - Pack.FIXSTR;
    return first >= Pack.STR8 && first <= Pack.STR8 + 2 ? this.#field(1 << (first - Pack.STR8)) : -1;
  }

  #arrayHeader(): number {
    const first = this.#body[this.#offset++];
    if (first >= Pack.FIXARRAY && first < Pack.FIXSTR) return first - Pack.FIXARRAY;
    if (first !== Pack.ARRAY16 && first !== Pack.ARRAY32) malformed('its body is not an array of blocks');
    return this.#field(first === Pack.ARRAY16 ? 2 : 4);
  }

  #field(width: number): number {
    return readBigEndian(this.#body, this.#skip(width), width);
  }

  #bytes(length: number): Uint8Array {
    return this.#body.subarray(this.#skip(length), this.#offset);
  }

  /** Gives the offset of the bytes that it skips. */
  #skip(length: number): number {
    const start = this.#offset;
    if (length > this.#body.length - start) malformed('a block is cut short');
    this.#offset = start + length;
    return start;
  }
}

function checkedCount(token: unknown): number {
  if (!Number.isInteger(token) || (token as number) < 0) malformed('a count is not a whole number');
  return token as number;
}
