// The numbers and the text in a document are plain MessagePack, and the same on every platform.
import { decode, encode } from '@msgpack/msgpack';
import { deserialize, serialize } from 'truecopy/msgpack';
import { runNode } from '../fixtures/child.js';
import { ARRAY, envelope } from './forge.js';
import { refusal } from './helpers.js';

const firstBlock = (value) => decode(decode(serialize(value))[3])[1];
const numbers = Array.from({ length: 56 }, (_, power) => [-1, 0, 0.5, 1].map((step) => 2 ** power + step))
  .flat()
  .flatMap((number) => [number, -number])
  .filter((number) => number && !(number >= 64 && number < 128));
const texts = [
  '',
  'a\x7f\x80',
  '\u07ff\u0800',
  '\ufeffé',
  '\uffff\u{10000}\u{10ffff}',
  '\ud800',
  'a\udc00\ud800',
].flatMap((text) => [1, 40, 30_000].map((count) => text.repeat(count)));

test('writes each number as a general codec does, in its fewest bytes', () => {
  const body = decode(serialize(numbers))[3];
  const block = encode(['.', ARRAY, numbers.length, ...numbers]);
  expect([...body.subarray(-block.length)]).toEqual([...block]);
  expect(deserialize(serialize(numbers))).toEqual(numbers);
});

test('reads a number in any of its encodings', () => {
  const tokens = [0.5, 7, -300, 2 ** 40];
  for (const options of [{ forceFloat32: true }, { forceIntegerToFloat: true }])
    expect(deserialize(envelope(encode([0, ['.', ARRAY, 4, ...tokens]], options)))).toEqual(tokens);
});

test('writes UTF-8 that a general codec reads', () => {
  expect(firstBlock(['é€😀', 'ü'.repeat(100)])[0]).toBe(`.é€😀${'ü'.repeat(100)}`);
  expect(deserialize(serialize(texts))).toEqual(texts);
});

test('gives the same bytes and values without TextEncoder, TextDecoder and isWellFormed', () => {
  const bytes = serialize(texts);
  const { TextEncoder, TextDecoder } = globalThis;
  const { isWellFormed } = String.prototype;
  globalThis.TextEncoder = globalThis.TextDecoder = String.prototype.isWellFormed = undefined;
  try {
    jest.isolateModules(() => {
      const bare = require('truecopy/msgpack');
      expect(Buffer.compare(bare.serialize(texts), bytes)).toBe(0);
      expect(bare.deserialize(bytes)).toEqual(texts);
      expect(bare.fromText(bare.toText(texts))).toEqual(texts);
    });
  } finally {
    Object.assign(globalThis, { TextEncoder, TextDecoder });
    String.prototype.isWellFormed = isWellFormed;
  }
});

test('a getter may write a document while another is being written', () => {
  const value = {
    before: 'outer text',
    get inner() {
      return deserialize(serialize(['inner text', 1000]));
    },
    after: 'outer text',
  };
  expect(deserialize(serialize([2000, 'first', value]))).toEqual([2000, 'first', { ...value }]);
});

test('bytes are stored as they were when the walk came to them', () => {
  const scratch = Buffer.from([1]);
  const later = {
    get last() {
      return (scratch[0] = 2);
    },
  };
  expect(deserialize(serialize([scratch, later]))[0]).toEqual(Buffer.from([1]));
});

test('a loaded string, key or name keeps no other text of its document alive', () => {
  const bytesHeld = JSON.parse(runNode(['--expose-gc', 'spec/storage/children/loaded-strings.js']));
  expect(Object.keys(bytesHeld)).toHaveLength(7);
  expect(Object.entries(bytesHeld).filter(([, bytes]) => bytes > 10_000)).toEqual([]);
});

test('names the place of a failure at any depth, before and after an instance', () => {
  class Unlisted {}
  for (const depth of [1, 126, 127, 128, 129, 300]) {
    let value = [new Date(0), 1, new Unlisted()];
    const path = [2];
    for (let level = 0; level < depth; level++) {
      value = level % 2 ? [[], value] : { before: level % 3 ? {} : new Set(), at: value };
      path.unshift(level % 2 ? 1 : 'at');
    }
    expect(refusal('UNKNOWN_TYPE', () => deserialize(serialize(value))).path).toEqual(path);
  }
});
