// UTF-8, through the platform's codec where there is one. Hermes and QuickJS have none.
import { fromCodes } from '../../support/bytes.js';

/** Below this many characters, a loop is quicker than a call into the platform. */
const SHORTEST_NATIVE = 40;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

export function isWellFormed(text: string): boolean {
  if (text.isWellFormed) return text.isWellFormed();
  // No regular expression, which would keep the text alive as its last input.
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code > 0xffff) index++;
    else if (code >> 11 === 0xd800 >> 11) return false;
  }
  return true;
}

/** Writes well-formed text, and gives its length in bytes. `bytes` needs room for three bytes a code unit. */
export function encodeUtf8(text: string, bytes: Uint8Array): number {
  if (text.length >= SHORTEST_NATIVE && globalThis.TextEncoder?.prototype.encodeInto !== undefined)
    return (encoder ??= new TextEncoder()).encodeInto(text, bytes).written;
  let offset = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code < 0x80) {
      bytes[offset++] = code;
      continue;
    }
    let following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    if (following === 3) index++;
    // The first byte starts with as many ones as the character has bytes.
    bytes[offset++] = (0xff80 >> following) | (code >> (6 * following));
    while (following--) bytes[offset++] = 0x80 | ((code >> (6 * following)) & 0x3f);
  }
  return offset;
}

export function decodeUtf8(bytes: Uint8Array): string {
  if (bytes.length >= SHORTEST_NATIVE && typeof TextDecoder === 'function') {
    try {
      return (decoder ??= new TextDecoder()).decode(bytes);
    } catch {
      // Browsers refuse a view of a shared or resizable buffer.
    }
  }
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let offset = 0; offset < bytes.length;) {
    let code = bytes[offset++];
    if (code >= 0x80) {
      let following = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
      code &= 0x3f >> following;
      while (following--) code = (code << 6) | (bytes[offset++] & 0x3f);
    }
    if (code > 0xffff) units[length++] = 0xd800 + ((code - 0x10000) >> 10);
    units[length++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
  }
  return fromCodes(units.subarray(0, length));
}
