// The part of MessagePack that format 1 uses: scalars, and the headers of arrays. It is read and written
// here, a token at a time, because a general codec needs each block as an array first, which doubles the work.

// First bytes. The three of a str, bin or int differ by one, for a field of 1, 2 or 4 bytes; an int has a fourth, of 8.
export const FIXARRAY = 0x90;
export const FIXSTR = 0xa0;
export const NIL = 0xc0;
export const FALSE = 0xc2;
export const TRUE = 0xc3;
export const BIN8 = 0xc4;
export const FLOAT32 = 0xca;
export const FLOAT64 = 0xcb;
export const UINT8 = 0xcc;
export const UINT32 = 0xce;
export const INT8 = 0xd0;
export const STR8 = 0xd9;
export const ARRAY16 = 0xdc;
export const ARRAY32 = 0xdd;
export const NEGATIVE_FIXINT = 0xe0;

/** A first byte and a field of 8. */
export const LONGEST_NUMBER = 9;

export function readBigEndian(bytes: Uint8Array, start: number, width: number): number {
  let value = 0;
  for (let index = start; index < start + width; index++) value = value * 256 + bytes[index];
  return value;
}

// The functions that write give the offset after what they wrote.

/** A first byte, then a field of 1, 2 or 4 bytes. */
export function writeField(bytes: Uint8Array, offset: number, first: number, field: number, width: number): number {
  bytes[offset++] = first;
  for (let shift = 8 * width; (shift -= 8) >= 0;) bytes[offset++] = field >>> shift;
  return offset;
}

/** In the narrowest field. `first` is BIN8, STR8 or UINT8. */
export function writeUnsigned(bytes: Uint8Array, offset: number, first: number, value: number): number {
  const kind = value < 2 ** 8 ? 0 : value < 2 ** 16 ? 1 : 2;
  return writeField(bytes, offset, first + kind, value, 1 << kind);
}

/** `view` is a view of all of `bytes`. */
export function writeNumber(bytes: Uint8Array, view: DataView, offset: number, value: number): number {
  if (!Number.isSafeInteger(value)) {
    bytes[offset] = FLOAT64;
    view.setFloat64(offset + 1, value);
    return offset + LONGEST_NUMBER;
  }
  if (value >= -32 && value < 128) {
    bytes[offset] = value;
    return offset + 1;
  }
  if (value >= 2 ** 32 || value < -(2 ** 31)) {
    view.setUint32(offset + 5, value);
    return writeField(bytes, offset, (value < 0 ? INT8 : UINT8) + 3, Math.floor(value / 2 ** 32), 4) + 4;
  }
  if (value > 0) return writeUnsigned(bytes, offset, UINT8, value);
  const kind = value >= -(2 ** 7) ? 0 : value >= -(2 ** 15) ? 1 : 2;
  return writeField(bytes, offset, INT8 + kind, value, 1 << kind);
}

/** The bytes in the field of a number, or 0 where `first` starts no number that has a field. */
export function numberWidth(first: number): number {
  return first >= FLOAT32 && first <= INT8 + 3 ? 1 << (first & 3) : 0;
}

/** The number whose field lies at `offset`. */
export function readNumber(view: DataView, offset: number, first: number): number {
  switch (first - FLOAT32) {
    case 0:
      return view.getFloat32(offset);
    case 1:
      return view.getFloat64(offset);
    case 2:
      return view.getUint8(offset);
    case 3:
      return view.getUint16(offset);
    case 4:
      return view.getUint32(offset);
    case 5:
      return view.getUint32(offset) * 2 ** 32 + view.getUint32(offset + 4);
    case 6:
      return view.getInt8(offset);
    case 7:
      return view.getInt16(offset);
    case 8:
      return view.getInt32(offset);
    default:
      return view.getInt32(offset) * 2 ** 32 + view.getUint32(offset + 4);
  }
}
