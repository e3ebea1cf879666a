// A document is the MessagePack array ['tcpy', format, size, body, crc]. Its bytes are laid out here by
// hand, because a stream must learn a document's length from its first few, before trusting any of them.
import CRC32 from 'crc-32';
import { concatBytes } from '../../support/bytes.js';
import { TruecopyError } from '../../support/errors.js';
import { bigEndian, readBigEndian } from './big-endian.js';
import { compress, decompress } from './compression.js';
import { corrupt, FORMAT } from './codes.js';
import { describeLookalike } from './lookalikes.js';
import { overLimit } from '../options.js';

/** fixarray of 5, fixstr of 4, 'tcpy'. */
const MAGIC = [0x95, 0xa4, 0x74, 0x63, 0x70, 0x79];
const NIL = 0xc0;
const UINT32 = 0xce;
/** bin 16 and bin 32 follow it. */
const BIN8 = 0xc4;
const TRAILER_BYTES = 5;
/** From this size on, the platform's CRC-32 is worth the call. */
const NATIVE_CRC_BYTES = 256;
export const LONGEST_HEADER = MAGIC.length + 11;
export const LONGEST_ENVELOPE = LONGEST_HEADER + TRAILER_BYTES;

export function seal(body: Uint8Array[], compresses?: boolean): Uint8Array<ArrayBuffer> {
  const size = body.reduce((sum, part) => sum + part.length, 0);
  const compressed = compresses ? compress(concatBytes(body)) : undefined;
  // A compressed document spends four more bytes on its size.
  const isCompressed = compressed && compressed.length + 4 < size;
  const length = isCompressed ? compressed.length : size;
  const binKind = length < 2 ** 8 ? 0 : length < 2 ** 16 ? 1 : 2;
  const sizeField = isCompressed ? [UINT32, ...bigEndian(size, 4)] : [NIL];
  const header = MAGIC.concat(FORMAT, sizeField, BIN8 + binKind, bigEndian(length, 1 << binKind));

  const document = concatBytes([
    new Uint8Array(header),
    ...(isCompressed ? [compressed] : body),
    new Uint8Array(TRAILER_BYTES),
  ]);
  const end = document.length - TRAILER_BYTES;
  document.set([UINT32, ...bigEndian(crcOf(document, end), 4)], end);
  return document;
}

let quickestCrc: ((bytes: Uint8Array) => number) | undefined;

function crcOf(document: Uint8Array, end: number): number {
  const crc =
    end > NATIVE_CRC_BYTES
      ? (quickestCrc ??= globalThis.process?.getBuiltinModule?.('node:zlib')?.crc32 ?? CRC32.buf)
      : CRC32.buf;
  return crc(document.subarray(0, end)) >>> 0;
}

interface Header {
  format: number;
  /** Of the body after decompression, where it is compressed. */
  size?: number;
  bodyStart: number;
  /** Of the whole document. */
  length: number;
}

/** Undefined while the header is not all there. */
export function readHeader(bytes: Uint8Array): Header | undefined {
  if (bytes.length < MAGIC.length + 2 && MAGIC.every((byte, index) => index >= bytes.length || byte === bytes[index]))
    return undefined;
  if (MAGIC.some((byte, index) => byte !== bytes[index])) corrupt(...describeLookalike(bytes));
  const [format, sizeKind] = [bytes[MAGIC.length], bytes[MAGIC.length + 1]];
  const binAt = MAGIC.length + (sizeKind === UINT32 ? 6 : 2);
  if (bytes.length <= binAt) return undefined;
  const binKind = bytes[binAt] - BIN8;
  if ((sizeKind !== NIL && sizeKind !== UINT32) || binKind < 0 || binKind > 2) corrupt('its header is damaged');
  const bodyStart = binAt + 1 + (1 << binKind);
  if (bytes.length < bodyStart) return undefined;
  const size = sizeKind === UINT32 ? readBigEndian(bytes, binAt - 4, 4) : undefined;
  return { format, size, bodyStart, length: bodyStart + readBigEndian(bytes, binAt + 1, 1 << binKind) + TRAILER_BYTES };
}

/** The body of a document that has passed its checks. */
export function unseal(document: Uint8Array, maxBytes: number): Uint8Array {
  if (!document.length) corrupt(...describeLookalike(document));
  const header = readHeader(document);
  if (!header || header.length > document.length)
    corrupt(`it is cut short, at ${document.length} of ${header?.length ?? 'more'} bytes`);
  const { format, size, bodyStart, length } = header;
  const end = length - TRAILER_BYTES;
  if (document[end] !== UINT32 || readBigEndian(document, end + 1, 4) !== crcOf(document, end)) {
    corrupt('its integrity check fails, so it was changed or damaged after it was written');
  }
  if (length < document.length)
    corrupt(`${document.length - length} bytes follow its end`, 'Read several documents with deserializeStream');
  if (format > FORMAT)
    throw new TruecopyError(
      'VERSION',
      `The document has format ${format}, and this truecopy reads up to ${FORMAT}. Upgrade truecopy.`,
    );
  if (format < 1) corrupt('its header is damaged');
  if ((size ?? end - bodyStart) > maxBytes) overLimit('maxBytes', maxBytes);
  const body = document.subarray(bodyStart, end);
  return size === undefined ? body : decompress(body, size);
}
