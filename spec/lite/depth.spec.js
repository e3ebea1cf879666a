import { deepCopy, deepEqual } from 'truecopy/lite';
import { Point, Vault } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { assertSameGraph } from '../fixtures/same-graph.js';

const DEPTH = 20_000;
const LINKS = {
  objects: (next) => ({ next }),
  arrays: (next) => [next],
  instances: (next) => new Point(next, 0),
  'Map values': (next) => new Map([['next', next]]),
  'Map keys': (next) => new Map([[next, 1]]),
  Sets: (next) => new Set([next]),
  causes: (cause) => Object.assign(new Error('link', { cause }), { stack: '' }),
  'doubly linked objects': (next) => (next.previous = { next }),
};

function chain(link, end) {
  let head = end;
  for (let level = 0; level < DEPTH; level++) head = link(head);
  return head;
}

describe.each(Object.entries(LINKS))('a chain of 20,000 %s', (_, link) => {
  const head = chain(link, { value: 1 });

  test('is copied', () => {
    assertSameGraph(deepCopy(head), head);
  });

  test('equals its like', () => {
    expect(deepEqual(head, chain(link, { value: 1 }))).toBe(true);
  });

  test('differs from one with another end', () => {
    expect(deepEqual(head, chain(link, { value: 2 }))).toBe(false);
  });
});

test('a refusal at the end of a long chain has the whole path', () => {
  const { path } = failure(() => deepCopy(chain(LINKS.objects, new Vault())));
  expect(path).toEqual(Array(DEPTH).fill('next'));
});
