// Sharing and cycles hold at any size, whatever the program's own code does during the walk.
import { copyInto, deepCopy, typeSpec } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { reactive } from 'vue';
import { VisitedMap } from '../../lib/graph/visited.js';
import { forSeeds } from '../fixtures/random-graphs.js';

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

class Meddler {
  static [typeSpec] = {
    create: () => new Meddler(),
    read: (meddler) => (meddler.meddle(), 0),
    write() {},
    transient: ['meddle'],
  };
}

const WALKS = [
  ['deepCopy', deepCopy],
  ['deepCopy with omit', (value) => deepCopy(value, { omit: ['**.absent'] })],
  ['a round trip', (value) => deserialize(serialize(value), { types: [Meddler] })],
];

test('the visited map answers as a Map does', () => {
  forSeeds((random) => {
    const keys = range(random.pick([5, 40, 3000]), () => ({}));
    const [visited, model] = [new VisitedMap(), new Map()];
    const wrong = range(2 * keys.length, (step) => {
      const key = random.pick(keys);
      const isRight = random.chance(10) || visited.get(key) === model.get(key);
      // A value may be another key, and a key may be asked for and never set.
      if (!model.has(key) && random.chance(90)) {
        model.set(key, random.chance(50) ? step : random.pick(keys));
        visited.set(key, model.get(key));
      }
      return !isRight;
    });
    expect(wrong).not.toContain(true);
  }, 30);
});

test.each(WALKS)('%s keeps sharing among equal objects that getters, proxies and hooks edit', (_, walk) => {
  forSeeds((random) => {
    let reads = 0;
    const kinds = [
      () => ({ n: 0 }),
      () => [0],
      () => Object.defineProperty({}, 'n', { get: () => reads++, enumerable: true }),
      () => new Proxy({ n: 0 }, { get: (target, key) => (key === 'n' ? reads++ : target[key]) }),
    ];
    const pool = range(random.pick([3, 50, 1200]), () => random.pick(kinds)());
    const meddle = () => {
      const object = random.pick(pool);
      object[Array.isArray(object) ? random.int(2) : `k${random.int(3)}`] = reads++;
      walk(pool.slice(0, 3));
    };
    const picks = range(2 * pool.length, () => random.pick(pool));
    const root = [];
    for (const item of picks) {
      const slot = { root, item };
      if (random.chance(3)) Object.defineProperty(slot, 'getter', { get: meddle, enumerable: true });
      if (random.chance(3)) slot.hook = Object.assign(new Meddler(), { meddle });
      root.push(slot);
    }
    const copy = walk(root);
    const copies = new Map(picks.map((item, index) => [item, copy[index].item]));
    expect(picks.every((item, index) => copy[index].item === copies.get(item) && copy[index].root === copy)).toBe(true);
    expect(new Set([...copies.values(), ...copies.keys()]).size).toBe(2 * copies.size);
  }, 10);
});

describe('with 5,000 objects, of which every fourth comes up again, the visited map', () => {
  function countInsertions(earlier) {
    const keys = range(5000, () => ({}));
    const set = jest.spyOn(Map.prototype, 'set');
    const visited = new VisitedMap();
    keys.forEach((key, index) => {
      visited.set(key, index);
      visited.get(keys[earlier(index)]);
    });
    const insertions = set.mock.calls.filter(([, value]) => typeof value === 'number').length;
    set.mockRestore();
    return insertions;
  }

  test('puts only those into a Map where they lie near', () => {
    expect(countInsertions((index) => index - (index % 4))).toBeLessThanOrEqual(1250);
  });

  test('stops searching where they lie far back, and moves each object at most once', () => {
    const insertions = countInsertions((index) => index >> 2);
    expect(insertions).toBeGreaterThan(1250);
    expect(insertions).toBeLessThanOrEqual(5000 + 1250);
  });
});

test.each(WALKS)('%s takes a Vue proxy and its raw object for one', (_, walk) => {
  const rows = range(100, (id) => ({ id }));
  const copy = walk({ rows, proxies: rows.map((row) => reactive(row)), back: [reactive([1]), rows] });
  expect(copy.proxies.every((row, index) => row === copy.rows[index])).toBe(true);
});

test('a Vue proxy that was met below the depth of the fast path is one with its raw object above it', () => {
  const row = { id: 1 };
  let deep = reactive(row);
  for (let level = 0; level < 200; level++) deep = [deep];
  const copy = deepCopy({ deep, row });
  expect(copy.deep.flat(Infinity)[0]).toBe(copy.row);
});

test('a Map and a Set are copied as they were when the walk reached them', () => {
  const [map, set] = [new Map(), new Set()];
  const grower = (grow) => Object.defineProperty({}, 'n', { get: () => void grow(), enumerable: true });
  map
    .set(
      'a',
      grower(() => map.set({}, 1).delete('b')),
    )
    .set('b', 2);
  set.add(grower(() => set.add({})));
  const copy = deepCopy({ map, set });
  expect([[...copy.map.keys()], copy.set.size]).toEqual([['a', 'b'], 1]);
});

test('copies that are known beforehand may have a Vue proxy as their key', () => {
  const kept = { n: 0 };
  expect(copyInto({ kept }, { kept: reactive({ n: 1 }) }).kept).toBe(kept);
  expect(kept).toEqual({ n: 1 });
});
