// Documents that no writer would give, with an integrity check that holds.
import { encode } from '@msgpack/msgpack';
import CRC32 from 'crc-32';

export const [STRING, OBJECT, ARRAY, NEW_SHAPE, SAME_OBJECT, SAME_STRING] = [116, 117, 118, 119, 120, 121];
export const [UTF16_STRING, INTEGER, UNDEFINED, NEGATIVE_ZERO, BIGINT, SYMBOL] = [122, 123, 124, 125, 126, 127];
export const STATE = Symbol.for('truecopy.state');

const uint32 = (value) => [value >>> 24, value >>> 16, value >>> 8, value];

/** With `size`, the body counts as compressed. */
export function envelope(body, { format = 1, size } = {}) {
  const sizeField = size === undefined ? [0xc0] : [0xce, ...uint32(size)];
  const header = [0x95, ...encode('tcpy'), format, ...sizeField, 0xc6, ...uint32(body.length)];
  const end = header.length + body.length;
  const document = new Uint8Array(end + 5);
  document.set(header);
  document.set(body, header.length);
  document.set([0xce, ...uint32(CRC32.buf(document.subarray(0, end)))], end);
  return document;
}

/** Tokens, in lists of any depth. A string or a symbol among them is spelled out. */
export function forge(...tokens) {
  const blocks = [];
  for (const token of tokens.flat(Infinity)) {
    if (!blocks.length || blocks.at(-1).length > 8000) blocks.push(['.']);
    const block = blocks.at(-1);
    if (typeof token === 'symbol') block.push(SYMBOL);
    const text = typeof token === 'symbol' ? token.description : token;
    if (typeof text !== 'string') block.push(token);
    else {
      block[0] += text;
      block.push(STRING, text.length);
    }
  }
  return envelope(encode([0, ...blocks]));
}

export function shape(base, keys = [], { name = null, version = 0, built = false } = {}) {
  return [NEW_SHAPE, base, name, version, built, keys.length, keys];
}

export const plainShape = (keys) => [NEW_SHAPE, null, keys.length, keys];

/** An object with counts before its values. Each of `seed` and `items` is one value's tokens. */
export function instance(base, { seed = [], items = [], bytes = null, fields = [], ...type } = {}) {
  const keys = fields.map(([key]) => key);
  return [shape(base, keys, type), seed.length, items.length, bytes, seed, items, fields.map(([, value]) => value)];
}
