import { deepCopy } from 'truecopy';
import { forSeeds, randomGraph } from '../fixtures/random-graphs.js';
import { assertSameGraph } from '../fixtures/same-graph.js';

test('gives what structuredClone gives, where that applies', () => {
  forSeeds((random) => {
    const graph = randomGraph(random, { cloneable: true });
    assertSameGraph(deepCopy(graph), structuredClone(graph));
  });
});

test.each([
  ['the fast path', {}],
  ['the fast path without generated code', { compile: false }],
  ['the plain path', { omit: () => false }],
])('%s keeps order, classes and sharing', (_, options) => {
  forSeeds((random) => {
    const graph = randomGraph(random);
    const copies = Array.from({ length: random.pick([1, 70]) }, () => deepCopy(graph, options));
    assertSameGraph(copies.pop(), graph);
  });
});

test('is the same below the depth where the fast path hands over', () => {
  forSeeds((random) => {
    let graph = randomGraph(random);
    for (let levels = 120 + random.int(12); levels--;) graph = random.pick([[graph], { graph }, new Map([[1, graph]])]);
    assertSameGraph(deepCopy(graph), graph);
  });
});

test("mode 'tree' keeps all but sharing and named properties of arrays", () => {
  forSeeds((random) => {
    const graph = deepCopy(randomGraph(random, { cloneable: true }), { omit: ['**.named'] });
    assertSameGraph(deepCopy(graph, { mode: 'tree' }), graph, { sharing: false });
  });
});
