import { entryOf } from '../support/objects.js';

interface Claim {
  /** Where the bytes come from; undefined for bytes that must not be written. */
  source: ArrayBufferLike | undefined;
  shift: number;
  start: number;
  end: number;
}

/** Views can overlap, so two writes could disagree about a byte. This grants only writes that cannot. */
export class ByteClaims {
  readonly #claims = new Map<ArrayBufferLike, Claim[]>();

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
    if (this.#claims.get(target.buffer)?.some(clashes)) return false;
    this.#add(target, source.buffer, shift);
    return true;
  }

  #add({ buffer, byteOffset: start, length }: Uint8Array, source: Claim['source'], shift: number): void {
    const claims = entryOf(this.#claims, buffer, () => []);
    const like = claims.find((claim) => claim.source === source && claim.shift === shift);
    if (like) Object.assign(like, { start: Math.min(like.start, start), end: Math.max(like.end, start + length) });
    else claims.push({ source, shift, start, end: start + length });
  }
}
