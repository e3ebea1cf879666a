import { applyPatch } from 'rfc6902';
import { applyChanges, deepCopy, deepEqual, diff, invertChanges, toJsonPatch } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { types } from '../fixtures/classes.js';
import { forSeeds, objectsOf } from '../fixtures/random-graphs.js';
import { assertSameGraph } from '../fixtures/same-graph.js';
import { editJson, randomJson, randomPair, shuffle } from './random-edits.js';

const throughJson = (value) => JSON.parse(JSON.stringify(value));

test.each([{}, { ordered: true }, { key: 'a' }, { key: 'a', ordered: true }])(
  'changes lead there and inverted ones lead back, whatever the two values share (%j)',
  (options) => {
    const same = (x, y) => expect(deepEqual(x, y, { ordered: options.ordered })).toBe(true);
    forSeeds((random) => {
      const [a, b] = randomPair(random);
      const copyOfA = deepCopy(a);
      const changes = diff(a, b, options);
      const inverse = invertChanges(random.chance(30) ? deserialize(serialize(changes), { types }) : changes);
      const changed = applyChanges(deepCopy(a), changes);
      same(changed, b);
      // Positions in a Set hold for `b` itself only where it has the same order.
      const fitsB = deepEqual(changed, b, { ordered: true });
      same(applyChanges(changed, inverse), a);
      if (fitsB) same(applyChanges(deepCopy(b), inverse), a);
      same(applyChanges(fitsB && random.chance(50) ? b : applyChanges(a, changes), inverse), copyOfA);
    }, 60);
  },
);

test('rows that point at each other keep every pointer through moves, insertions and removals, and back', () => {
  forSeeds((random) => {
    const before = { rows: [] };
    const addRow = (root, id) => root.rows.splice(random.int(root.rows.length + 1), 0, { id, root, friend: null });
    const befriend = ({ rows }, percent) =>
      rows.forEach((row) => random.chance(percent) && (row.friend = random.pick(rows)));
    for (let id = random.int(12); id--;) addRow(before, id);
    befriend(before, 80);
    const after = deepCopy(before);
    after.rows = after.rows.filter(() => random.chance(70));
    if (random.chance(70)) shuffle(random, after.rows);
    for (let id = random.int(4); id--;) addRow(after, 100 + id);
    befriend(after, 100);

    const changes = diff(before, after, { key: 'id' });
    const target = applyChanges(deepCopy(before), changes);
    assertSameGraph(target, after);
    assertSameGraph(applyChanges(target, invertChanges(changes)), before);
  });
});

test.each([{}, { key: 'id' }])('an independent library applies the JSON Patch, and its inverse (%j)', (options) => {
  forSeeds((random) => {
    const before = { first: randomJson(random), second: randomJson(random) };
    if (random.chance(30)) before.alias = [random.pick(objectsOf([before.first, before.second]))];
    const after = editJson(random, random.chance(70) ? deepCopy(before) : throughJson(before));
    const changes = diff(before, after, options);
    const document = throughJson(before);
    for (const [list, expected] of [
      [changes, after],
      [invertChanges(changes), before],
    ]) {
      expect(applyPatch(document, throughJson(toJsonPatch(list))).filter(Boolean)).toEqual([]);
      expect(document).toEqual(expected);
    }
    if (!options.key) expect(changes.filter(({ op }) => op === 'move')).toEqual([]);
  });
});

test('an equals that decides nothing changes no result', () => {
  forSeeds((random) => {
    const [a, b] = randomPair(random);
    const ordered = random.chance(50);
    const options = { ordered, equals: () => undefined };
    expect(deepEqual(a, b, options)).toBe(deepEqual(a, b, { ordered }));
    expect(deepEqual(applyChanges(deepCopy(a), diff(a, b, options)), b, { ordered })).toBe(true);
  });
});

test('under equals, diff is empty exactly for equal values, and its changes make them equal', () => {
  const isBlank = (value) => value === undefined || value === null || value === '';
  const equals = (x, y) =>
    (isBlank(x) && isBlank(y)) || (typeof x === 'number' && typeof y === 'number') ? true : undefined;
  forSeeds((random) => {
    const [a, b] = randomPair(random);
    const options = { equals, ordered: random.chance(50) };
    const changes = diff(a, b, options);
    expect(changes.length === 0).toBe(deepEqual(a, b, options));
    // The keys of a Map compare by the usual rules, so one that is edited may end up equal only under `equals`.
    if (objectsOf(b).some((map) => map instanceof Map && [...map.keys()].some((key) => Object(key) === key))) return;
    expect(deepEqual(applyChanges(deepCopy(a), changes), b, options)).toBe(true);
  });
});
