import { deflateSync, Inflate } from 'fflate';
import { corrupt } from './codes.js';

/** DEFLATE cannot do better than this. */
const MAX_RATIO = 1032;
/** Small enough that one slice of a bomb inflates in milliseconds. */
const SLICE_BYTES = 2048;
/** More than the largest stored block, which gives no output until it is whole. */
const MAX_IDLE_BYTES = 2 ** 17;

export function compress(body: Uint8Array): Uint8Array {
  return deflateSync(body);
}

/** Stops as soon as the output passes `size`. */
export function decompress(compressed: Uint8Array, size: number): Uint8Array {
  if (size > compressed.length * MAX_RATIO) corrupt('it claims more content than it can hold');
  const body = new Uint8Array(size);
  let length = 0;
  try {
    const inflate = new Inflate((part) => {
      body.set(part, length);
      length += part.length;
    });
    // Slices grow with the honest part that is left, since each one has a fixed cost.
    for (let start = 0, idle = 0, end; start < compressed.length; start = end) {
      end = start + Math.max(SLICE_BYTES, Math.floor((size - length) / MAX_RATIO));
      const before = length;
      inflate.push(compressed.subarray(start, end), end >= compressed.length);
      // fflate copies all unused input at each slice, so a long tail after the last block takes quadratic time.
      idle = length > before ? 0 : idle + Math.min(end, compressed.length) - start;
      if (idle > MAX_IDLE_BYTES) throw new RangeError();
    }
  } catch {
    length = -1;
  }
  if (length !== size) corrupt('its compressed content is damaged');
  return body;
}
