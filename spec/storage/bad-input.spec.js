import { gzipSync } from 'node:zlib';
import { decode, encode } from '@msgpack/msgpack';
import { deflateSync, Inflate } from 'fflate';
import { TruecopyError } from 'truecopy';
import { deserialize, fromText, serialize, toText } from 'truecopy/msgpack';
import { Point, types } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { forSeeds, randomGraph } from '../fixtures/random-graphs.js';
import { envelope, forge } from './forge.js';
import { refusal } from './helpers.js';

const value = { point: new Point(1, 2), words: 'word '.repeat(30), at: new Date(0) };
const bodyOf = (document) => decode(document)[3];

describe.each([false, true])('a damaged document (compress: %p)', (compress) => {
  const bytes = serialize(value, { compress });

  test('is CORRUPT for every flipped bit', () => {
    for (let bit = 0; bit < bytes.length * 8; bit++) {
      const damaged = bytes.slice();
      damaged[bit >> 3] ^= 1 << (bit & 7);
      refusal('CORRUPT', () => deserialize(damaged, { types }));
    }
  });

  test('is cut short at every length', () => {
    for (let length = 1; length < bytes.length; length++)
      expect(refusal('CORRUPT', () => deserialize(bytes.subarray(0, length))).message).toContain('cut short');
  });
});

const document = Buffer.from(serialize(value));

test.each([
  ['an empty input', [], /empty/],
  ['a JSON object', Buffer.from('{ "a": 1 }'), /JSON\.parse/],
  ['a JSON list after a BOM', Buffer.from('\ufeff[1]'), /JSON\.parse/],
  ['JSON in UTF-16', Buffer.from('\ufeff{"a":1}', 'utf16le'), /JSON\.parse/],
  ['plain MessagePack', encode({ a: 1 }), /plain MessagePack/],
  ['a MessagePack list of five', encode([1, 2, 3, 4, 5]), /plain MessagePack/],
  ['bytes read as UTF-8', Buffer.from(document.toString()), /conversion to text/],
  ['bytes read as Latin-1 and written as UTF-8', Buffer.from(document.toString('latin1')), /conversion to text/],
  ['bytes written as UTF-16', Buffer.from(document.toString('latin1'), 'utf16le'), /conversion to text/],
  ['the text of toText', Buffer.from(toText(value)), /fromText/],
  ['a gzip file', gzipSync(document), /gzip/],
  ['prose', Buffer.from('Not found'), /plain text/],
  ['two documents', Buffer.concat([document, document]), /deserializeStream/],
])('%s gets a message that says so', (_, input, message) => {
  expect(refusal('CORRUPT', () => deserialize(Uint8Array.from(input))).message).toMatch(message);
});

test('a newer format is VERSION', () => {
  const error = refusal('VERSION', () => deserialize(envelope(bodyOf(serialize(1)), { format: 2 })));
  expect(error.message).toMatch(/format 2.*Upgrade truecopy/);
});

test('a buffer that was transferred away is BAD_OPTION', () => {
  const bytes = serialize(1);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  expect(refusal('BAD_OPTION', () => deserialize(bytes)).message).toContain('detached');
});

describe('limits', () => {
  const verdict = (run) => {
    try {
      run();
      return 'accepted';
    } catch (error) {
      return error.code;
    }
  };

  test('are the same to the byte for writing and reading', () => {
    forSeeds((random) => {
      const graph = randomGraph(random);
      const [size, compress] = [bodyOf(serialize(graph)).length, random.chance(50)];
      const [bytes, text] = [serialize(graph, { compress }), toText(graph, { compress })];
      for (const maxBytes of [size - 1, size]) {
        const options = { types, limits: { maxBytes } };
        const runs = [
          () => serialize(graph, options),
          () => deserialize(bytes, options),
          () => fromText(text, options),
        ];
        expect(runs.map(verdict)).toEqual(new Array(3).fill(maxBytes < size ? 'LIMIT' : 'accepted'));
      }
    }, 40);
  });

  test('are the same to the object for writing and reading', () => {
    forSeeds((random) => {
      const graph = randomGraph(random);
      const options = { types, limits: { maxObjects: 1 + random.int(10) } };
      expect(verdict(() => deserialize(serialize(graph), options))).toBe(verdict(() => serialize(graph, options)));
    });
    const options = { limits: { maxObjects: 2 } };
    expect(deserialize(serialize([[]], options), options)).toEqual([[]]);
    expect(refusal('LIMIT', () => serialize([[], []], options)).message).toContain('limits.maxObjects');
  });
});

describe('compressed content', () => {
  const bomb = deflateSync(new Uint8Array(2 ** 24));
  const body = bodyOf(serialize(value));

  /** The error for a document, and how many of its bytes reached the inflater. */
  function inflating(compressed, size, options) {
    const push = jest.spyOn(Inflate.prototype, 'push');
    const error = failure(() => deserialize(envelope(compressed, { size }), { types, ...options }));
    const pushed = push.mock.calls.reduce((sum, [slice]) => sum + slice.length, 0);
    push.mockRestore();
    expect(error).toBeInstanceOf(TruecopyError);
    return { code: error.code, pushed };
  }

  test('over the limit is not inflated', () => {
    expect(inflating(bomb, 2 ** 24, { limits: { maxBytes: 2 ** 20 } })).toEqual({ code: 'LIMIT', pushed: 0 });
    expect(inflating(bomb, 2 ** 28 + 1)).toEqual({ code: 'LIMIT', pushed: 0 });
  });

  test('that claims more than it can hold is not inflated', () => {
    expect(inflating(deflateSync(body), 2 ** 27)).toEqual({ code: 'CORRUPT', pushed: 0 });
  });

  test('that claims less than it holds is dropped after one slice', () => {
    expect(inflating(bomb, 100)).toEqual({ code: 'CORRUPT', pushed: 2048 });
  });

  test('with a long tail after its end is not read to the end of the tail', () => {
    const { code, pushed } = inflating(Buffer.concat([deflateSync(body), new Uint8Array(2 ** 21)]), body.length);
    expect(code).toBe('CORRUPT');
    expect(pushed).toBeLessThan(2 ** 18);
  });

  test('must have the size that it claims', () => {
    for (const size of [body.length - 1, body.length + 1])
      expect(inflating(deflateSync(body), size).code).toBe('CORRUPT');
    expect(deserialize(envelope(deflateSync(body), { size: body.length }), { types })).toEqual(value);
  });

  test('may hold stored blocks of the largest size', () => {
    const text = 'x'.repeat(300_000);
    const large = bodyOf(forge(text));
    expect(deserialize(envelope(deflateSync(large, { level: 0 }), { size: large.length }))).toBe(text);
  });
});
