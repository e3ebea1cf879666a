// Documents whose integrity check holds, and which no writer gives.
import { encode } from '@msgpack/msgpack';
import { deserialize, serialize } from 'truecopy/msgpack';
import { runNode } from '../fixtures/child.js';
import { types } from '../fixtures/classes.js';
import * as Forge from './forge.js';
import { refusal, release, reload } from './helpers.js';

const { envelope, forge, instance, plainShape, shape, ARRAY, BIGINT, OBJECT, SAME_OBJECT, SAME_STRING, STATE } = Forge;
const EMPTY = [ARRAY, 0];
const buffer = instance('ArrayBuffer', { bytes: new Uint8Array(4) });
const corrupt = (bytes, options) => refusal('CORRUPT', () => deserialize(bytes, { types, ...options })).message;

test('the forge writes what the reader opens', () => {
  const bytes = forge(plainShape(['map', 'view']), [
    instance('Map', { items: ['a', EMPTY] }),
    instance('Uint8Array', { seed: [buffer, 1, 2] }),
  ]);
  expect(deserialize(bytes)).toEqual({ map: new Map([['a', []]]), view: new Uint8Array(2) });
});

test.each([
  ['a body that is no array', encode({}), /not an array of blocks/],
  ['a version that is no number', encode(['a', ['.', 1]]), /not a whole number/],
  ['a block with no text', encode([0, [1, 1]]), /no text/],
  ['a nested block', encode([0, ['.', [1]]]), /not flat/],
  ['an extension in a block', encode([0, ['.', new Date(0)]]), /not flat/],
  ['a block that claims 4 billion tokens', [0x92, 0, 0xdd, 255, 255, 255, 255], /wrong length/],
  ['binary content that claims 4 GB', [0x92, 0, 0x92, 0xa1, 46, 0xc6, 255, 255, 255, 255], /cut short/],
  ['a string as a token', encode([0, ['.', 'a']]), /no known kind/],
])('refuses %s', (_, body, message) => {
  expect(corrupt(envelope(body))).toMatch(message);
});

test.each([
  ['an array that claims more than it holds', [ARRAY, 2 ** 25, 1], /more values than it holds/],
  ['a Map that claims more than it holds', [shape('Map'), 0, 2 ** 25, null], /more values than it holds/],
  ['a negative count', [ARRAY, -1], /not a whole number/],
  ['a value that ends early', [plainShape(['a'])], /ends within a value/],
  ['a second root', [1, 2], /data follows/],
  ['a string longer than its text', [Forge.STRING, 9], /runs past/],
  ['half a UTF-16 unit', [Forge.UTF16_STRING, new Uint8Array(3)], /not UTF-16/],
  ['a BigInt with no digits', [BIGINT, '-'], /no digits/],
  ['a later object', [ARRAY, 1, SAME_OBJECT, 1], /does not exist yet/],
  ['a view of itself', instance('Uint8Array', { seed: [[SAME_OBJECT, 0]] }), /does not exist yet/],
  ['a later shape', [OBJECT, 0], /shape that does not exist/],
  ['a later string', [SAME_STRING, 0], /repeats a string/],
  ['a long string repeated where it is parsed', [ARRAY, 2, 'f'.repeat(257), BIGINT, SAME_STRING, 0], /repeats a/],
  ['a key twice', [plainShape(['a', 'a']), 1, 2], /key twice/],
  ['hidden state on a plain object', [plainShape([STATE]), 1], /keys that it cannot have/],
  ['hidden state before a key', [shape('Object', [STATE, 'a'], { name: 'Wallet' }), 1, 2], /not the last key/],
  ['a built object with no state', instance('Object', { name: 'Money', built: true }), /more than its state/],
])('refuses %s', (_, tokens, message) => {
  expect(corrupt(forge(tokens))).toMatch(message);
});

describe('a built-in gets only what its strategy could have written', () => {
  const field = (key, value = 1) => [key, value];

  test.each([
    ['RegExp', 'an object to convert', { seed: [EMPTY, ''], items: [0] }, 'seed is'],
    ['Map', 'a seed', { seed: [1] }, 'seed is'],
    ['DOMException', 'a long seed', { seed: new Array(11).fill('a') }, 'seed is'],
    ['Uint8Array', 'a length to allocate', { seed: [2 ** 30] }, 'seed is'],
    ['Uint8Array', 'an object with a length', { seed: [[plainShape(['length']), 2 ** 30]] }, 'seed is'],
    ['Uint8Array', 'an object as its offset', { seed: [buffer, EMPTY] }, 'seed is'],
    ['ArrayBuffer', 'no bytes', {}, 'seed is'],
    ['Set', 'bytes', { bytes: new Uint8Array(1) }, 'seed is'],
    ['Date', 'an object to convert', { items: [EMPTY] }, 'items are'],
    ['URLSearchParams', 'an object to convert', { items: ['a', EMPTY] }, 'items are'],
    ['Map', 'half an entry', { items: [1] }, 'items are'],
    ['Error', 'an object as a name', { items: [EMPTY, 1] }, 'items are'],
    ['Number', 'items', { seed: [1], items: [1] }, 'items are'],
    ['Array', 'an object as its length', { fields: [field('length', EMPTY)] }, 'items are'],
    ['Array', 'an element past its length', { fields: [field('length'), field('5')] }, 'items are'],
    ['Array', 'both items and a length', { items: [1], fields: [field('length')] }, 'items are'],
    ['Array', 'an element and no length', { fields: [field('5')] }, 'keys are'],
    ['Array', 'a late length', { fields: [field('a'), field('length')] }, 'keys are'],
    ['Uint8Array', 'an element as a property', { seed: [buffer], fields: [field('0', EMPTY)] }, 'keys are'],
    ['Buffer', 'a number as a key', { bytes: new Uint8Array(1), fields: [field('-0', EMPTY)] }, 'keys are'],
  ])('%s refuses %s, under any class', (base, _, parts, part) => {
    expect(corrupt(forge(instance(base, parts)))).toContain(`its ${part} malformed`);
    const unknown = forge(instance(base, { ...parts, name: 'Gone' }));
    expect(corrupt(unknown, { onUnknownType: 'plain' })).toContain(`its ${part} malformed`);
  });

  test('a migration does not get around the checks', () => {
    const List = release('List', { version: 1, migrate: (old) => old }, Array);
    const bytes = forge(instance('Array', { name: 'List', fields: [field('a'), field('length', 2 ** 30)] }));
    expect(corrupt(bytes, { types: List.types })).toContain('its keys are malformed');
  });

  test.each([
    ['a box of another kind', instance('Number', { seed: ['a'] })],
    ['a pattern that does not parse', instance('RegExp', { seed: ['(', ''], items: [0] })],
    ['a view past its buffer', instance('Uint8Array', { seed: [buffer, 0, 5] })],
  ])('%s is CORRUPT with its path', (_, tokens) => {
    expect(refusal('CORRUPT', () => deserialize(forge(plainShape(['at']), tokens))).path).toEqual(['at']);
  });
});

describe('resizable buffers', () => {
  const resizable = (maxByteLength) => instance('ArrayBuffer', { seed: [maxByteLength], bytes: new Uint8Array(0) });

  test.each([
    ['a few large ones', 65, 2 ** 30],
    ['many small ones', 2 ** 14 + 1, 1],
  ])('cannot use up the address space as %s', (_, count, maxByteLength) => {
    const bytes = forge(ARRAY, count, new Array(count).fill(resizable(maxByteLength)));
    expect(refusal('LIMIT', () => deserialize(bytes)).message).toContain('64 GiB');
  });

  test('have the same limit for writing', () => {
    const buffers = Array.from({ length: 65 }, () => new ArrayBuffer(0, { maxByteLength: 2 ** 30 }));
    refusal('LIMIT', () => serialize(buffers));
    expect(reload(buffers.slice(1))).toHaveLength(64);
  });
});

describe('far indexes', () => {
  test('keep their values, the length and the largest index', () => {
    const value = [{ 1000: 1, [2 ** 32 - 2]: 2 }, Object.assign(new Array(2000), { 1000: 1 }), { 1000: 1 }];
    const loaded = reload(value);
    expect(loaded.map(Object.entries)).toEqual(value.map(Object.entries));
    expect(loaded[1]).toHaveLength(2000);
  });

  test('take no room for the slots below them', () => {
    const bytesPerObject = JSON.parse(runNode(['--expose-gc', 'spec/storage/children/far-indexes.js']));
    expect(Object.keys(bytesPerObject)).toHaveLength(6);
    expect(Object.entries(bytesPerObject).filter(([, bytes]) => bytes > 2000)).toEqual([]);
  });
});
