import { deepCopy } from 'truecopy';
import { Layouts } from '../../lib/graph/layouts.js';
import { runNode } from '../fixtures/child.js';

test('a layout is its keys in their order', () => {
  const symbol = Symbol();
  const lists = [[], ['a'], ['a', 'b'], ['b', 'a'], ['c', 'b'], [symbol], ['a', symbol]];
  const layouts = new Layouts();
  lists.forEach((keys, index) => layouts.set(keys, index));
  expect(lists.map((keys) => layouts.get([...keys]))).toEqual([...lists.keys()]);
  expect(layouts.get(['b'])).toBeUndefined();
});

test('keeps only so many layouts that end alike, the newest among them', () => {
  const layouts = new Layouts();
  for (let index = 0; index < 1000; index++) layouts.set([`k${index}`, 'last'], index);
  expect([layouts.get(['k500', 'last']), layouts.get(['k999', 'last'])]).toEqual([undefined, 999]);
});

test('generated code keeps any key, whatever its characters', () => {
  const keys = ['"', '\\', '\n', '\u2028', '\ud800', '😀', '${a}', '"];throw 1;//', '', '7'];
  const rows = Array.from({ length: 100 }, (_, id) => Object.fromEntries(keys.map((key) => [key, [id]])));
  expect(deepCopy(rows).map(Object.entries)).toEqual(rows.map(Object.entries));
});

test('no class, prototype, source, copy or long key outlives a call', () => {
  expect(JSON.parse(runNode(['--expose-gc', 'spec/copy/children/held.js']))).toEqual({ watched: 24, alive: [] });
});

test.each([{}, { mode: 'tree' }])(
  'a hot layout of plain objects takes no other object with its keys (%o)',
  (options) => {
    class Pair {}
    const pair = (base) => Object.assign(base, { left: 1, right: [] });
    const others = [new Pair(), Object.create(null), new Map([[1, 2]]), new Date(5), new Error('e')].map(pair);
    const plain = Array.from({ length: 100 }, () => pair({}));
    const copies = deepCopy([plain, others], options)[1];
    copies.forEach((copy, index) => expect(Object.getPrototypeOf(copy)).toBe(Object.getPrototypeOf(others[index])));
    expect(copies).toEqual(others);
  },
);
