/** The index of the first byte from `start` on where the two differ, or the shorter length. */
export function firstDifference(a: Uint8Array, b: Uint8Array, start = 0): number {
  const length = Math.min(a.length, b.length);
  let index = start;
  if (length - start > 64) {
    const [aWords, bWords] = [a, b].map((bytes) => new DataView(bytes.buffer, bytes.byteOffset, length));
    while (index + 4 <= length && aWords.getInt32(index, true) === bWords.getInt32(index, true)) index += 4;
  }
  while (index < length && a[index] === b[index]) index++;
  return index;
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? a.length === b.length && firstDifference(a, b) === a.length : a === b;
}

/** One character for each code. */
export function fromCodes(codes: Uint8Array | Uint16Array): string {
  let text = '';
  // In pieces, because each code is an argument on the stack.
  for (let start = 0; start < codes.length; start += 8192) {
    text += Reflect.apply(String.fromCharCode, undefined, codes.subarray(start, start + 8192));
  }
  return text;
}

/** One byte for each character, which must be below 256. */
export function toCodes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export function concatBytes(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}
