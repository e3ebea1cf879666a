import { checksum, deepEqual, measure } from 'truecopy';
import { Index, Point } from '../fixtures/classes.js';

const ring = (...values) => {
  const nodes = values.map((value) => ({ value }));
  nodes.forEach((node, index) => (node.next = nodes[(index + 1) % nodes.length]));
  return nodes[0];
};

test.each([
  [0, -0],
  [1, '1'],
  [1, 1n],
  [1, Object(1)],
  [null, undefined],
  [['a', 'b'], ['ab']],
  [['a', 'b'], ['a","b']],
  [[,], [undefined]],
  [{ a: undefined }, {}],
  [{ a: undefined }, { b: undefined }],
  ['\ud800', '\ufffd'],
  [[], {}],
  [{}, Object.create(null)],
  [new Point(1, 2), { x: 1, y: 2 }],
  [new Map([[1, 2]]), new Map([[2, 1]])],
  [new Set([{}, {}, { a: 1 }]), new Set([{}, { a: 1 }, { a: 1 }])],
  [new Uint8Array(1), new Int8Array(1)],
  [new Uint8Array(1), Buffer.alloc(1)],
  [new Error('a'), new TypeError('a')],
  [/a/g, /a/i],
  [ring(1, 2, 1, 2), ring(1, 2, 1, 3)],
])('tells %p from %p, and hashes them apart', (a, b) => {
  expect([deepEqual(a, b), deepEqual(b, a), checksum(a) === checksum(b)]).toEqual([false, false, false]);
});

test.each([
  [NaN, NaN],
  [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ],
  [
    new Map([
      [{ k: 1 }, 1],
      [{ k: 1 }, 2],
    ]),
    new Map([
      [{ k: 1 }, 2],
      [{ k: 1 }, 1],
    ]),
  ],
  [new Uint8Array([1, 2, 3]).subarray(1), new Uint8Array([2, 3])],
  [new Float32Array(new Uint32Array([0xffc00001]).buffer), new Float32Array([NaN])],
  [new Error('a'), (() => new Error('a'))()],
  [new Index(), Object.assign(new Index(), { positions: null })],
])('calls %p and %p equal, and hashes them alike', (a, b) => {
  expect([deepEqual(a, b), checksum(a) === checksum(b)]).toEqual([true, true]);
});

test('cycles that unroll alike are equal, and the checksum tells their shapes', () => {
  expect([deepEqual(ring(1), ring(1, 1, 1)), checksum(ring(1)) === checksum(ring(1, 1, 1))]).toEqual([true, false]);
});

test('the order of a Map or Set counts on request', () => {
  const [a, b] = [new Set([1, 2]), new Set([2, 1])];
  expect([deepEqual(a, b), deepEqual(a, b, { ordered: true })]).toEqual([true, false]);
  expect(checksum(a, { ordered: true })).not.toBe(checksum(b, { ordered: true }));
});

test('an ignored place does not count, present or absent', () => {
  const [a, b] = [{ rows: [{ id: 1, run: test, big: 'x'.repeat(999) }] }, { rows: [{ id: 1 }] }];
  const options = { ignore: ['rows.*.run', '**.big'] };
  expect([deepEqual(a, b, options), checksum(a, options), measure(a, options)]).toEqual([
    true,
    checksum(b),
    measure(b),
  ]);
});

test('measure counts a shared buffer once, and by type', () => {
  const buffer = new ArrayBuffer(1e6);
  const { objects, bytes, byType } = measure([new Uint8Array(buffer), new Float32Array(buffer), new Point(1, 2)]);
  expect([objects, Math.round(bytes / 1e4), Object.keys(byType).sort()]).toEqual([
    5,
    100,
    ['Array', 'ArrayBuffer', 'Float32Array', 'Point', 'Uint8Array'],
  ]);
});
