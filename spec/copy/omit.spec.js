// Patterns take the fast path. It must give what matching them ahead of a plain copy gives.
import { deepCopy } from 'truecopy';
import { reactive } from 'vue';
import { Point } from '../fixtures/classes.js';
import { forSeeds, randomGraph } from '../fixtures/random-graphs.js';
import { assertSameGraph } from '../fixtures/same-graph.js';

const PATTERNS = ['**.a', '**.b', '**.0', '**.named', '**.x', '**.__proto__', '**.a.b', 'a', '*.c', '*.*.d', ['a.b']];
/** A doubled `**` means the same, and is matched ahead. `replace` asks for the plain path. */
const plainly = (value, patterns) =>
  deepCopy(value, {
    omit: patterns.map((pattern) => (typeof pattern === 'string' ? pattern.replace('**', '**.**') : pattern)),
    replace: (same) => same,
  });

test('omits the same places on the fast path, at any depth', () => {
  forSeeds((random) => {
    let graph = randomGraph(random);
    if (random.chance(10)) for (let levels = 120 + random.int(12); levels--;) graph = { graph, a: 1 };
    const omit = [random.pick(PATTERNS), random.pick(PATTERNS)];
    assertSameGraph(deepCopy(graph, { omit }), plainly(graph, omit), { isolated: false });
  });
});

test("'**.key' reaches objects, instances, entries, errors and named properties, also once a layout is hot", () => {
  const row = (email) => ({
    email,
    point: Object.assign(new Point(1, 2), { email }),
    map: new Map([
      ['email', email],
      [{ email }, 1],
    ]),
    set: new Set([{ email }]),
    error: Object.assign(new Error('e'), { email, stack: '' }),
    list: Object.assign([1], { email }),
  });
  const copies = deepCopy(Array.from({ length: 100 }, row), { omit: ['**.email'] });
  for (const copy of [copies[0], copies[99]]) {
    expect(Object.keys(copy)).toEqual(['point', 'map', 'set', 'error', 'list']);
    expect([copy.point, copy.map, copy.set]).toStrictEqual([new Point(1, 2), new Map([[{}, 1]]), new Set([{}])]);
    expect([Object.keys(copy.list), 'email' in copy.error]).toEqual([['0'], false]);
  }
});

test('what is omitted through a Vue proxy is omitted where the raw object came first', () => {
  const user = { name: 'Ada', password: 'x' };
  expect(deepCopy({ raw: user, shown: reactive(user) }, { omit: ['shown.password'] }).shown).toEqual({ name: 'Ada' });
});
