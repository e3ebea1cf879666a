// The fields of a fixed width, which say where a part of a document ends before any of it is decoded.

/** `width` is 4 at most. Each number is to be stored as a byte, which drops its upper bits. */
export function bigEndian(value: number, width: number): number[] {
  return [value >>> 24, value >>> 16, value >>> 8, value].slice(4 - width);
}

export function readBigEndian(bytes: Uint8Array, start: number, width: number): number {
  let value = 0;
  for (let index = start; index < start + width; index++) value = value * 256 + bytes[index];
  return value;
}
