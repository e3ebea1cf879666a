// Users store checksums. Each form below follows docs/checksum.md, and no release may change one.
import { createHash } from 'node:crypto';
import { checksum } from 'truecopy';
import { Money, Point, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const tied = (value, link) => (link(value), value);

const VECTORS = [
  [null, 'null'],
  [[undefined, true, -0, 1e21, NaN, -255n], 'Array[undefined,true,-0,1e+21,NaN,-ffn]'],
  [['é😀', '\ud800"\n', Symbol.for('s')], 'Array["é😀","\\ud800\\"\\n",@"s"]'],
  [{ b: [], a: {}, 10: 1, 9: 2, [Symbol.for('k')]: 3 }, 'Object{"10":1,"9":2,"a":Object,"b":Array,@"k":3}'],
  [[, 1], 'Array{"1":1,"length":2}'],
  [
    new Map([
      [2, 'b'],
      [{}, new Set(['y', 'x'])],
    ]),
    'Map[2="b",Object=Set["x","y"]]',
  ],
  [
    [new Date(5), /a/g, Object(1), new URL('https://a.example')],
    'Array[Date[5],RegExp("a","g")[0],Number(1),URL["https://a.example/"]]',
  ],
  [[new URLSearchParams('a=1'), new Headers({ B: '2' })], 'Array[URLSearchParams["a","1"],Headers["b","2"]]'],
  [Object.assign(new TypeError('m', { cause: 1 }), { code: 2 }), 'TypeError["cause"=1,"message"="m"]{"code":2}'],
  [new DOMException('m', 'AbortError'), 'DOMException("m","AbortError")'],
  [
    [new Uint16Array([1]), Buffer.from([1, 0])],
    `Array[Uint16Array<${sha256(Buffer.from([1, 0]))}>,Buffer<${sha256(Buffer.from([1, 0]))}>]`,
  ],
  [
    [new Point(1, 2), Object.create(null), Object.create({ p: 1 })],
    'Array[Object:"Point"{"x":1,"y":2},Object:null,Object:["p"]]',
  ],
  [new Money(1, 'EUR'), 'Object:"Money"(Array[1,"EUR"])'],
  [new Wallet(), 'Object:"Wallet"{"owner":null,state:Object{"balance":0,"notes":Array}}'],
  [
    [['x'.repeat(1015)], ['x'.repeat(1016)]],
    `#${sha256(`Array[Array["${'x'.repeat(1015)}"],#${sha256(`Array["${'x'.repeat(1016)}"]`)}]`)}`,
  ],
  [tied({ list: [1] }, (v) => v.list.push(v)), 'graph 1\n1 Array[1,*] [1>1\n1 Object{"list":*} "list">0'],
  [tied(new Map(), (v) => v.set('k', v)), 'graph 1\n1 "k"=* value>1\n1 Map[*] [>0'],
  [
    tied({ n: { n: { n: { end: 1 } } } }, (v) => (v.n.n.n.n = v)),
    'graph 3\n1 Object{"end":1,"n":*} "n">3\n1 Object{"n":*} "n">2\n1 Object{"n":*} "n">0\n1 Object{"n":*} "n">1',
  ],
  [tied({ n: {} }, (v) => (v.n.n = v)), 'graph 0\n2 Object{"n":*} "n">0'],
];

describe.each(['the platform', '@noble/hashes'])('with SHA-256 from %s', (source) => {
  beforeEach(() => source === 'the platform' || jest.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined));
  afterEach(() => jest.restoreAllMocks());

  test.each(VECTORS)('vector %# hashes its canonical form', (value, form) => {
    expect(checksum(value)).toBe(sha256(form));
  });
});

test.each([
  [{ a: [test] }, ['a', 0]],
  [{ a: Symbol.iterator }, ['a']],
  [{ a: { [Symbol.iterator]: 1 } }, ['a', Symbol.iterator]],
])('says where %o holds what has no content', (value, path) => {
  expect(failure(() => checksum(value))).toMatchObject({ code: 'UNCOPYABLE', path });
});

test('keys sort by their quoted forms, and a long list is spelled like a short one', () => {
  for (const keys of [
    ['a', 'a b', 'a!', 'a#', 'a\n', 'a\\', 'a]'],
    Array.from({ length: 60 }, (_, at) => `k${(at * 37) % 60}`),
  ]) {
    const properties = keys.map((key) => JSON.stringify(key)).sort();
    const form = `Object{${properties.map((key) => `${key}:0`)}}`;
    expect(checksum(Object.fromEntries(keys.map((key) => [key, 0])))).toBe(sha256(form));
  }
  const numbers = [...Array(100).keys()];
  expect(checksum(numbers)).toBe(sha256(`Array[${numbers}]`));
});
