// Written out, because QuickJS and the Hermes of older React Native have no btoa and atob.
import { fromCodes } from '../support/bytes.js';

const URL_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/** The value of each digit by its character code, in both the URL alphabet and the standard one. */
const VALUES = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) =>
  URL_DIGITS.indexOf(String.fromCharCode(code).replace('+', '-').replace('/', '_')),
);

/** Base64url without padding. */
export function toBase64Url(bytes: Uint8Array): string {
  const codes = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3) {
    // Bytes past the end are undefined, which counts as zero.
    const group = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
    for (let shift = 18; shift >= 0; shift -= 6) codes[to++] = URL_DIGITS.charCodeAt((group >> shift) & 63);
  }
  return fromCodes(codes.subarray(0, Math.ceil((bytes.length * 4) / 3)));
}

/** Takes digits of either alphabet and nothing else. Bits that fill no byte are dropped. */
export function fromBase64(digits: string): Uint8Array {
  const bytes = new Uint8Array(Math.floor((digits.length * 3) / 4));
  for (let from = 0, to = 0, bits = 0, count = 0; from < digits.length; from++) {
    bits = (bits << 6) | VALUES[digits.charCodeAt(from)];
    count += 6;
    if (count >= 8) bytes[to++] = bits >> (count -= 8);
  }
  return bytes;
}

/** Whether the last digit is there only to hold whole bytes, with its spare bits zero, as every encoder writes it. */
export function endsCleanly(digits: string): boolean {
  const spareBits = (digits.length * 6) % 8;
  return spareBits < 6 && VALUES[digits.charCodeAt(digits.length - 1)] % 2 ** spareBits === 0;
}
