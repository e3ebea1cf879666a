import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { toCodes } from '../support/bytes.js';

export type Hasher = (content: string | Uint8Array) => string;

// Goes to UTF-8 by way of URI escapes, because the main entry must run without TextEncoder.
const portable: Hasher = (content) =>
  bytesToHex(sha256(typeof content === 'string' ? toCodes(unescape(encodeURIComponent(content))) : content));

/** SHA-256 as hex, of bytes or of a string's UTF-8. The platform's is several times faster, where it is synchronous. */
export function findHasher(): Hasher {
  const hash = globalThis.process?.getBuiltinModule?.('node:crypto')?.hash;
  return hash ? (content) => hash('sha256', content) : portable;
}
