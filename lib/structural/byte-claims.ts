import { entryOf } from '../support/objects.js';

interface Claim {
  /** Where the bytes come from; undefined for bytes that must not be written. */
  source: ArrayBufferLike | undefined;
  shift: number;
  start: number;
  end: number;
}

const MIN_PAGE = 256;

/** Views can overlap, so two writes could disagree about a byte. This grants only writes that cannot. */
export class ByteClaims {
  /** For each buffer, the claims on each of its pages, so that a claim is held against its neighbours alone. */
  readonly #pages = new Map<ArrayBufferLike, Map<number, Claim[]>>();

  protect(window: Uint8Array): void {
    this.#add(window, undefined, 0);
  }

  /** Whether `source` can be written into `target` beside all claims so far. */
  claim(target: Uint8Array, source: Uint8Array): boolean {
    const shift = target.byteOffset - source.byteOffset;
    const clashes = (claim: Claim): boolean =>
      (claim.source !== source.buffer || claim.shift !== shift) &&
      claim.start < target.byteOffset + target.length &&
      target.byteOffset < claim.end;
    if (this.#pagesOf(target).some((claims) => claims.some(clashes))) return false;
    this.#add(target, source.buffer, shift);
    return true;
  }

  #pagesOf({ buffer, byteOffset, length }: Uint8Array): Claim[][] {
    const pages = entryOf(this.#pages, buffer, () => new Map<number, Claim[]>());
    // The square root keeps down both the pages of a large window and the small windows on a page.
    const size = Math.max(MIN_PAGE, Math.ceil(Math.sqrt(buffer.byteLength)));
    const touched: Claim[][] = [];
    for (let page = Math.floor(byteOffset / size); page * size < byteOffset + length; page++)
      touched.push(entryOf(pages, page, () => []));
    return touched;
  }

  #add(window: Uint8Array, source: Claim['source'], shift: number): void {
    const [start, end] = [window.byteOffset, window.byteOffset + window.length];
    for (const claims of this.#pagesOf(window)) {
      const joined = claims.find(
        (claim) => claim.source === source && claim.shift === shift && claim.start <= end && start <= claim.end,
      );
      if (joined) [joined.start, joined.end] = [Math.min(joined.start, start), Math.max(joined.end, end)];
      else claims.push({ source, shift, start, end });
    }
  }
}
