// Reads a JSON file as editors and shells save it.
import { readFileSync } from 'node:fs';

const REASONS = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it is neither UTF-8 nor UTF-16. Save it as UTF-8',
};

/** JSON starts with an ASCII character, so UTF-16 shows even without a byte-order mark. */
function encodingOf([first, second]) {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Throws an error whose message is one line. */
export function readJson(path) {
  try {
    const bytes = readFileSync(path);
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (!text.trim()) throw new Error('it is empty');
    return JSON.parse(text);
  } catch (cause) {
    const detail = cause.message.replace(/[\s\p{Cc}]+/gu, ' ');
    const reason = REASONS[cause.code] ?? (cause instanceof SyntaxError ? `it is not valid JSON (${detail})` : detail);
    throw new Error(`Cannot read ${path}: ${reason}.`, { cause });
  }
}
