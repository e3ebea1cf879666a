import { fromCodes } from '../../support/bytes.js';

const ORIGINAL = 'Pass the bytes that serialize gave';

/** What bytes that are no document look like, and the way out. */
export function describeLookalike(bytes: Uint8Array): [what: string, wayOut: string] {
  if (!bytes.length) return ['the input is empty', 'Check that it was written, and read in full'];
  // Dropping zero bytes and a byte-order mark makes UTF-16 readable too.
  const head = fromCodes(bytes.subarray(0, 96));
  const text = head
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '')
    .trimStart();
  if (/^[^]{0,8}tcpy/.test(text)) {
    return head.indexOf('tcpy') === 2 && (head[0] === '\x95') !== (head[1] === '\xa4')
      ? ['its first bytes are damaged', 'Restore it from a backup']
      : [
          'the bytes look mangled by a conversion to text and back',
          'Keep documents as binary (no encoding, a BLOB column), or use toText',
        ];
  }
  if (/^["']?laR0Y3B5/.test(text)) return ['it looks like the text that toText gives', 'Use fromText'];
  if (/^(\{\s*["}]|\[\s*[-\d"[\]{tfn]|"[^]|(true|false|null|-?[\d.]+)\s*$)/.test(text))
    return ['it looks like JSON', 'Use JSON.parse'];
  if (head.startsWith('\x1f\x8b')) return ['it looks like a gzip file', 'Unpack it first'];
  if (bytes[0] >= 0x80 && bytes[0] <= 0xdf)
    return ['it looks like plain MessagePack, which truecopy did not write', 'Use decode from @msgpack/msgpack'];
  return [/^[\t\n\r -~]+$/.test(text) ? 'it looks like plain text' : 'it is not a truecopy document', ORIGINAL];
}
