import { fromCodes, toCodes } from '../support/bytes.js';
import { badOption, TruecopyError } from '../support/errors.js';
import { endsCleanly, fromBase64, toBase64Url } from './base64.js';
import { readDocument, writeDocument } from './documents.js';
import { LONGEST_ENVELOPE, readHeader } from './format/envelope.js';
import { corrupt } from './format/codes.js';
import { describeLookalike } from './format/lookalikes.js';
import { overLimit, readSettings, writeSettings, type LoadOptions, type WriteOptions } from './options.js';

/** The base64 of the bytes that every document starts with. */
const PREFIX = 'laR0Y3B5';
/** White space, invisible characters, and line breaks that a JSON string or a mail's source has spelled out. */
const FILLER = /\\[nrt]|=\r?\n|[\s\u00ad\u200b-\u200f\u2060]/g;
/** A mail program that wraps quoted lines again moves these into the middle of a line. */
const MAIL_QUOTE_MARKS = /[>|]|&gt;/g;
/** What reading UTF-16 or a byte-order mark as UTF-8 or Latin-1 adds to ASCII text. */
const ENCODING_LEFTOVERS = /^\0*(\ufffd\ufffd|\xff\xfe|\xfe\xff|\xef\xbb\xbf)|\0/g;
const QUOTES = `"'\`“”‘’«»<`;
const NOT_A_DIGIT = /[^\w+/-]/;
const COPY_AGAIN = 'Copy the whole text again';

/**
 * Turns a value into base64url without padding: safe in a URL, a cookie or localStorage.
 * Compresses unless that makes it longer.
 * @example
 * const link = `https://example.com/#${toText({ zoom: 2 })}`;
 */
export function toText(value: unknown, options: WriteOptions = {}): string {
  const settings = writeSettings(options, 'toText');
  return toBase64Url(writeDocument(value, { ...settings, compress: settings.compress ?? true }));
}

/**
 * Opens what `toText` gave, as people paste it: wrapped, in quotes or a quoted mail, percent-encoded
 * or in standard base64.
 * @example
 * fromText(` "${toText({ zoom: 2 })}"\n`); // { zoom: 2 }
 */
export function fromText<T = unknown>(text: string, options: LoadOptions<T> = {}): T {
  const settings = readSettings(options, 'fromText');
  if (typeof text !== 'string')
    badOption(`fromText: expected a string, got ${text === null ? 'null' : typeof text}. For bytes, use deserialize.`);
  const unescaped = text
    .replace(ENCODING_LEFTOVERS, '')
    .replace(/%(?:25)*([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replaceAll('\\/', '/')
    .replace(MAIL_QUOTE_MARKS, '');
  const digits = unquoted(unescaped.replace(FILLER, ''));
  if (text.includes('\0') && NOT_A_DIGIT.test(digits) && digits.includes(PREFIX)) refuseEncoding();
  if (!digits.startsWith(PREFIX)) refuseText(text, digits);
  const { maxBytes } = settings.limits;
  if (digits.length * 0.75 > maxBytes + LONGEST_ENVELOPE + 2) overLimit('maxBytes', maxBytes);

  const whole = unescaped.includes(' ') && !hasItsLength(digits) ? withPluses(unescaped) : undefined;
  return readDocument(decode(whole ?? digits), settings) as T;
}

/** A query string turns the `+` of standard base64 into a space, which shows as a document too short. */
function withPluses(text: string): string | undefined {
  const digits = unquoted(text.trim().replaceAll(' ', '+').replace(FILLER, ''));
  // The last digits are those of the integrity check, and any of them can be a `+`.
  const spaces = Math.min(text.length - text.trimEnd().length, 6);
  return Array.from({ length: spaces + 1 }, (_, count) => digits + '+'.repeat(count)).find(
    (candidate) => candidate.startsWith(PREFIX) && hasItsLength(candidate),
  );
}

/** Without quotes around it and padding after it. */
function unquoted(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && QUOTES.includes(text[start])) start++;
  while (start < end && `${QUOTES}=`.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

function hasItsLength(digits: string): boolean {
  try {
    return readHeader(decode(digits.slice(0, 24)))?.length === Math.floor(digits.length * 0.75);
  } catch (error) {
    if (error instanceof TruecopyError) return false;
    throw error;
  }
}

function decode(digits: string): Uint8Array {
  const stray = NOT_A_DIGIT.exec(digits);
  if (stray)
    corrupt(
      `the text holds ${JSON.stringify(stray[0])} after ${stray.index} characters, which toText never writes`,
      COPY_AGAIN,
    );
  if (digits.length % 4 === 1) corrupt('the text has lost or gained characters', COPY_AGAIN);
  // The integrity check does not see the spare bits of the last character.
  if (!endsCleanly(digits)) corrupt('the text is cut short or damaged at its end', COPY_AGAIN);
  return fromBase64(digits);
}

function refuseEncoding(): never {
  corrupt(
    'the text looks like UTF-16 read in another encoding, or another encoding read as UTF-16',
    'Read it in the encoding that it was saved in',
  );
}

function refuseText(text: string, digits: string): never {
  // Text that is wrongly read as UTF-16 has two of its bytes in each character.
  const asBytes = fromCodes(new Uint8Array(Uint16Array.from(text.slice(0, 96), (unit) => unit.charCodeAt(0)).buffer));
  if (!digits.includes(PREFIX) && asBytes.replaceAll('\0', '').includes(PREFIX)) refuseEncoding();
  if (digits.includes(PREFIX)) corrupt('other text comes before it', `Pass only the part that starts with ${PREFIX}`);
  if (text.slice(0, 8).includes('tcpy'))
    corrupt(
      'it looks like the bytes of a document, converted to text',
      'Keep those as binary, or write text with toText',
    );
  const [what, wayOut] = describeLookalike(toCodes(text.trim().slice(0, 96)));
  corrupt(
    ...((/empty|JSON/.test(what)
      ? [what, wayOut]
      : ['the text is not from toText, or has lost its start', COPY_AGAIN]) as [string, string]),
  );
}
