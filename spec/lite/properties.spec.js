import { deepCopy, deepEqual } from 'truecopy';
import * as lite from 'truecopy/lite';
import { shuffle } from '../diff/random-edits.js';
import { editGraph, forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';
import { Money, Point, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { assertSameGraph } from '../fixtures/same-graph.js';

const needsFull = (object) => object instanceof Wallet || object instanceof Money;
const isKnown = (graph) => !objectsOf(graph).some(needsFull);

function drawUntil(draw, accepts) {
  for (;;) {
    const value = draw();
    if (accepts(value)) return value;
  }
}

const knownGraph = (random) => drawUntil(() => randomGraph(random), isKnown);

/** Sets and Maps of objects that look alike, so that only their links tell them apart. */
function lookalikes(random) {
  const makers = [() => ({}), () => new Point(0, 0), () => new Set(), () => new Map()];
  const objects = Array.from({ length: 2 + random.int(8) }, () => random.pick(makers)());
  const value = () => (random.chance(85) ? random.pick(objects) : random.pick([0, -0, '0', NaN]));
  for (const object of objects) {
    for (let links = random.int(4); links--;) {
      if (object instanceof Set) object.add(value());
      else if (object instanceof Map) object.set(value(), value());
      else object[random.pick(['x', 'y'])] = value();
    }
  }
  return new Set(objects);
}

function reordered(random, graph) {
  const copy = deepCopy(graph);
  for (const object of objectsOf(copy)) {
    if (!(object instanceof Map || object instanceof Set)) continue;
    const entries = shuffle(random, [...object.entries()]);
    object.clear();
    for (const [key, value] of entries) object instanceof Map ? object.set(key, value) : object.add(key);
  }
  return copy;
}

/** A reordered copy with a few edits, which may bring in objects of the original. */
function edited(random, graph) {
  return drawUntil(() => {
    const copy = reordered(random, graph);
    const objects = objectsOf(copy);
    editGraph(random, objects, random.chance(30) ? objectsOf(graph) : objects);
    return copy;
  }, isKnown);
}

describe.each([
  ['random graphs', knownGraph],
  ['Sets and Maps of objects that look alike', lookalikes],
])('on %s', (_, make) => {
  test('a copy is what the full entry gives, and shares nothing with its source', () => {
    forSeeds((random) => {
      const graph = make(random);
      const copy = lite.deepCopy(graph);
      assertSameGraph(copy, deepCopy(graph));
      assertSameGraph(copy, graph);
    });
  });

  test('a copy is the same around the depth where the walk leaves the call stack', () => {
    forSeeds((random) => {
      let graph = make(random);
      for (let levels = 120 + random.int(12); levels--;)
        graph = random.pick([[graph], { graph }, new Map([[1, graph]]), new Set([graph])]);
      assertSameGraph(lite.deepCopy(graph), deepCopy(graph));
    }, 50);
  });

  test('the order of Sets and Maps does not count', () => {
    forSeeds((random) => {
      const graph = make(random);
      expect(lite.deepEqual(graph, reordered(random, graph))).toBe(true);
    });
  });

  test('an edit counts exactly where it does for the full entry', () => {
    const verdicts = new Set();
    forSeeds((random) => {
      const graph = make(random);
      const [a, b] = shuffle(random, [graph, edited(random, graph)]);
      const verdict = deepEqual(a, b);
      verdicts.add(verdict);
      expect(lite.deepEqual(a, b)).toBe(verdict);
    }, 400);
    expect(verdicts).toEqual(new Set([true, false]));
  });

  test('sharing counts no more than it does for the full entry', () => {
    forSeeds((random) => {
      const graph = make(random);
      const objects = objectsOf(graph);
      const [first, second] = [random.pick(objects), random.pick(objects)];
      const a = new Set([[first], [second], [first]]);
      const b = new Set([second, first, random.pick([first, second])].map((part) => [reordered(random, part)]));
      expect(lite.deepEqual(a, b)).toBe(deepEqual(a, b));
    });
  });
});

test('a class with hidden state is refused wherever it is in a graph', () => {
  forSeeds((random) => {
    const graph = drawUntil(
      () => randomGraph(random),
      (drawn) => !isKnown(drawn),
    );
    expect(failure(() => lite.deepCopy(graph)).code).toBe('UNCOPYABLE');
  });
});
