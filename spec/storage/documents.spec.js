import { decode } from '@msgpack/msgpack';
import { unpack } from 'msgpackr';
import { deepCopy } from 'truecopy';
import { deserialize, fromText, msgpack, serialize, toText } from 'truecopy/msgpack';
import { Point, types, Vault } from '../fixtures/classes.js';
import { forSeeds, randomGraph } from '../fixtures/random-graphs.js';
import { assertSameGraph } from '../fixtures/same-graph.js';
import { refusal, release, reload } from './helpers.js';

describe('a round trip', () => {
  test.each([
    ['mode msgpack', (graph) => deepCopy(graph, { mode: msgpack })],
    ['bytes', (graph) => reload(graph, { types })],
    ['compressed bytes', (graph) => reload(graph, { types }, { compress: true })],
    ['text', (graph) => fromText(toText(graph), { types })],
    ['a writer that may omit', (graph) => reload(graph, { types }, { omit: () => false, onUncopyable: 'omit' })],
    ['placeholders', (graph) => reload(reload(graph, { onUnknownType: 'keep' }), { types })],
  ])('through %s keeps the order, classes and sharing of random graphs', (_, trip) => {
    forSeeds((random) => {
      const graph = randomGraph(random);
      assertSameGraph(trip(graph), graph);
    });
  });

  test('keeps a value wherever a block ends within it', () => {
    const tail = ['x'.repeat(40), 'x'.repeat(40), '\ufeffa', 100, 5n, '\ud800', new Point('a', Uint8Array.of(1))];
    for (let length = 8140; length < 8195; length++) {
      const [padding, copy] = reload([new Array(length).fill(0), tail], { types });
      expect(padding).toHaveLength(length);
      assertSameGraph(copy, tail);
    }
  });

  test('keeps many shapes, long strings and strings that differ in one character', () => {
    const value = Array.from({ length: 200 }, (_, n) => ({ [`k${n}`]: `a${n % 10}bcdefg`, last: 'é😀'.repeat(n * 9) }));
    const long = 'z'.repeat(70_000);
    value.push(new Set([long]), { [long]: long }, new Map([[long, long]]));
    assertSameGraph(reload(value), value);
  });

  test.each([undefined, null, -0, 64, '', 1n, Symbol.for('s')])('keeps %p as the root', (value) => {
    expect(reload(value)).toBe(value);
  });
});

describe('a document', () => {
  test.each([false, true])('is MessagePack that other readers parse (compress: %p)', (compress) => {
    const bytes = serialize({ words: 'word '.repeat(50) }, { compress });
    for (const parse of [decode, unpack]) {
      const [magic, format, size, body, crc] = parse(Buffer.from(bytes));
      expect([magic, format, size !== null, typeof crc]).toEqual(['tcpy', 1, compress, 'number']);
      if (!compress) expect(parse(body)[1][0]).toBe(`.words${'word '.repeat(50)}`);
    }
  });

  test('owns its whole buffer', () => {
    const bytes = serialize([1, 2, 3]);
    expect([bytes.byteOffset, bytes.buffer.byteLength]).toEqual([0, bytes.length]);
  });

  test('opens from an ArrayBuffer and from a window on a larger one', () => {
    const bytes = serialize({ a: 1 });
    const padded = Uint8Array.of(9, ...bytes, 9);
    for (const input of [bytes.buffer, padded.subarray(1, -1), new DataView(padded.buffer, 1, bytes.length)])
      expect(deserialize(input)).toEqual({ a: 1 });
  });

  test.each(['throw', 'keep', 'plain'])('shares no memory with its value (onUnknownType: %p)', (onUnknownType) => {
    const Bytes = release('Bytes', {}, ArrayBuffer);
    const value = [Uint8Array.of(1, 2), Buffer.from('ab'), new ArrayBuffer(3), new Bytes.type(2), '\ud800'];
    const options = { onUnknownType, types: onUnknownType === 'throw' ? Bytes.types : [] };
    const input = Buffer.from(serialize(value, { types: Bytes.types }));
    const [loaded, expected] = [deserialize(input, options), deserialize(Uint8Array.from(input), options)];
    input.fill(0xff);
    assertSameGraph(loaded, expected);
  });
});

describe('what bytes cannot hold', () => {
  test.each([
    ['a function', () => {}],
    ['a Blob', new Blob([])],
    ['an unregistered symbol', Symbol('local')],
    ['private state with no spec', new Vault()],
  ])('%s is refused with its path, or omitted on request', (_, bad) => {
    const value = { list: [1, bad, 2], nested: { map: new Map([['key', bad]]), bad } };
    const error = refusal('UNCOPYABLE', () => serialize(value));
    expect(error.path).toEqual(['list', 1]);
    expect(error.message).toMatch(/list\[1].*omit/);
    expect(refusal('UNCOPYABLE', () => deepCopy(value, { mode: msgpack })).path).toEqual(['list', 1]);
    assertSameGraph(reload(value, {}, { onUncopyable: 'omit' }), { list: [1, 2], nested: { map: new Map() } });
  });

  test('omit leaves out the places that it picks', () => {
    const value = { user: { name: 'Ada', token: 'secret' } };
    expect(reload(value, {}, { omit: ['**.token'] })).toStrictEqual({ user: { name: 'Ada' } });
  });

  test('two classes with one name are refused', () => {
    const [a, b] = [release('Same'), release('Same')];
    const [First, Second] = [class Same {}, class Same {}];
    refusal('BAD_OPTION', () => serialize([new First(), new Second()]));
    refusal('BAD_OPTION', () => reload(1, { types: [a.definition, b.definition] }));
  });
});

test.each([
  ['an unknown option', () => serialize(1, { compres: true })],
  ['sharing', () => serialize(1, { onUncopyable: 'share' })],
  ["null in place of 'null'", () => reload(1, { onUnknownType: null })],
  ['a negative version', () => serialize(1, { version: -1 })],
  ['an unknown limit', () => reload(1, { limits: { maxDepth: 1 } })],
  ['migrate with no version', () => reload(1, { migrate: (old) => old })],
  ['an option that the mode cannot honour', () => deepCopy(1, { mode: msgpack, descriptors: true })],
  ['text in place of bytes', () => deserialize(toText(1))],
  ['bytes in place of text', () => fromText(serialize(1))],
])('%s is BAD_OPTION', (_, run) => {
  refusal('BAD_OPTION', run);
});
