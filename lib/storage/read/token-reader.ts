import { fromCodes } from '../../support/bytes.js';
import { LONGEST_PARSED_REPEAT, malformed, SHORTEST_REPEAT } from '../format/codes.js';
import { Blocks, type Block } from './blocks.js';

/** From this length on, V8 makes a slice of a string a view, which keeps the whole string alive. */
const SHORTEST_VIEW = 13;

/** Hands out the tokens of a body, a block at a time. */
export class TokenReader {
  readonly version: number;
  readonly #blocks: Blocks;
  readonly #strings: string[] = [];
  #block: Block = [''];
  #index = 1;
  #text = '';
  #textOffset = 0;

  constructor(body: Uint8Array) {
    this.#blocks = new Blocks(body);
    this.version = checkedCount(this.#blocks.version);
  }

  /** No count in a sound document is larger. */
  get tokensLeftAtMost(): number {
    return this.#block.length - this.#index + this.#blocks.bytesLeft;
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
    if (!this.#blocks.isAtEnd || this.tokensLeftAtMost) malformed('data follows its value');
  }

  #numbered(text: string): string {
    if (text.length >= SHORTEST_REPEAT) this.#strings.push(text);
    return text;
  }

  #nextBlock(): void {
    this.#block = this.#blocks.next();
    this.#index = 1;
    this.#text = this.#block[0];
    // The first character is a filler.
    this.#textOffset = 1;
  }
}

function checkedCount(token: unknown): number {
  if (!Number.isInteger(token) || (token as number) < 0) malformed('a count is not a whole number');
  return token as number;
}
