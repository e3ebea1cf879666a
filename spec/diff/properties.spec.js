import { applyChanges, checksum, deepCopy, deepEqual, diff, measure } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { types } from '../fixtures/classes.js';
import { forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';
import { assertSameGraph, describe as partsOf } from '../fixtures/same-graph.js';
import { randomPair, shuffled } from './random-edits.js';

/** Equality by brute force: tries every way to match Sets and Maps. */
function slowlyEqual(a, b, assumed = []) {
  if (Object(a) !== a || Object(b) !== b) return Object.is(a, b);
  if (assumed.some(([x, y]) => x === a && y === b)) return true;
  const equal = (x, y) => slowlyEqual(x, y, [...assumed, [a, b]]);
  const lists = (x, y) => x.length === y.length && x.every((item, index) => equal(item, y[index]));
  const anyOrder = (x, y) =>
    x.length === y.length &&
    x.every((entry) => ((at) => at >= 0 && y.splice(at, 1))(y.findIndex((other) => lists(entry, other))));
  const properties = (value) =>
    Reflect.ownKeys(value)
      .filter((key) => key !== 'stack')
      .map((key) => [key, value[key]]);
  const inner = (value) => (value.reveal ? value.reveal() : value instanceof Date ? [value.getTime()] : []);
  const entries = (value) =>
    value instanceof Map || value instanceof Set
      ? [...value].map((entry) => (value instanceof Map ? entry : [entry]))
      : [];
  return (
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b) &&
    lists(inner(a), inner(b)) &&
    anyOrder(properties(a), properties(b)) &&
    anyOrder(entries(a), entries(b))
  );
}

test('deepEqual agrees with a search by brute force', () => {
  forSeeds((random) => {
    const [a, b] = randomPair(random);
    if (objectsOf(a).length > 8) return;
    const expected = slowlyEqual(a, b);
    expect([deepEqual(a, b), deepEqual(b, a)]).toEqual([expected, expected]);
  });
});

test('order changes neither equality nor the checksum, and neither does a copy or storage', () => {
  forSeeds((random) => {
    const graph = randomGraph(random);
    for (const other of [shuffled(graph), deepCopy(graph), deserialize(serialize(graph), { types })]) {
      expect(deepEqual(graph, other)).toBe(true);
      expect(diff(graph, other)).toEqual([]);
      expect(checksum(other)).toBe(checksum(graph));
    }
  });
});

test('sharing does not change the checksum of an acyclic value', () => {
  forSeeds((random) => {
    const graph = deepCopy(randomGraph(random, { shape: 'shared', cloneable: true }), { omit: ['**.named'] });
    expect(checksum(deepCopy(graph, { mode: 'tree' }))).toBe(checksum(graph));
  });
});

test.each([false, true])(
  'diff is empty exactly for equal values, and different ones hash apart (ordered: %s)',
  (ordered) => {
    forSeeds((random) => {
      const [a, b] = randomPair(random);
      const isEqual = deepEqual(a, b, { ordered });
      expect(diff(a, b, { ordered }).length === 0).toBe(isEqual);
      if (!isEqual) expect(checksum(a, { ordered })).not.toBe(checksum(b, { ordered }));
    });
  },
);

test('diff is empty exactly for equal values under ignore too', () => {
  forSeeds((random) => {
    const [a, b] = randomPair(random);
    const options = { ignore: random.pick([['**.a'], ['*.1', 'b'], (value) => typeof value === 'string']) };
    expect(diff(a, b, options).length === 0).toBe(deepEqual(a, b, options));
  });
});

test.each([false, true])('applyChanges(a, diff(a, b)) equals b, whatever they share (ordered: %s)', (ordered) => {
  forSeeds((random) => {
    const [a, b] = randomPair(random);
    const [copyOfA, copyOfB] = [deepCopy(a), deepCopy(b)];
    const changes = diff(a, b, { ordered });
    expect(deepEqual(applyChanges(copyOfA, changes), b, { ordered })).toBe(true);
    expect(deepEqual(applyChanges(a, changes), copyOfB, { ordered })).toBe(true);
    assertSameGraph(b, copyOfB);
  }, 400);
});

test('measure counts each object once', () => {
  forSeeds((random) => {
    const graph = randomGraph(random, { cloneable: true });
    const objects = new Set(
      objectsOf(graph).flatMap((object) => [object, ...partsOf(object).filter((part) => Object(part) === part)]),
    );
    const { objects: count, bytes, byType } = measure(graph);
    expect(count).toBe(objects.size);
    expect(Object.values(byType).reduce((sum, part) => sum + part.bytes, 0)).toBe(bytes);
  });
});
