import { applyChanges, deepCopy, diff, invertChanges } from 'truecopy';
import { failure } from '../fixtures/failure.js';
import { forSeeds, randomSource } from '../fixtures/random-graphs.js';
import { shuffle } from './random-edits.js';

const rowsOf = (ids) => [...ids].map((id) => ({ id, name: `row ${id}` }));
const byId = { key: 'id' };

/** By the quadratic textbook method. */
function longestRun(numbers) {
  const lengths = [];
  for (const number of numbers) lengths.push(1 + Math.max(0, ...lengths.filter((_, at) => numbers[at] < number)));
  return Math.max(0, ...lengths);
}

test('a row that moved is one move, and its edit has its new index', () => {
  const after = rowsOf('bcda');
  after[3].name = 'edited';
  expect(diff({ rows: rowsOf('abcd') }, { rows: after }, byId)).toStrictEqual([
    { op: 'move', from: ['rows', 0], path: ['rows', 3] },
    { op: 'replace', path: ['rows', 3, 'name'], before: 'row a', after: 'edited' },
  ]);
});

test('a reorder is the fewest moves and nothing else, and moves the same objects', () => {
  forSeeds((random) => {
    const before = rowsOf(Array(random.int(30)).keys());
    const after = shuffle(random, random.chance(50) ? deepCopy(before) : [...before]);
    const changes = diff(before, after, { key: random.pick(['id', (row) => [row.id, row.name]]) });
    const moves = before.length - longestRun(after.map(({ id }) => id));
    expect(changes.map(({ op }) => op)).toEqual(Array(moves).fill('move'));
    expect(applyChanges([...before], changes).every((row, index) => row === before[after[index].id])).toBe(true);
  });
});

test('a row with another key is another row, however alike', () => {
  expect(diff([{ id: 1, n: 0 }], [{ id: 2, n: 0 }], byId).map(({ op }) => op)).toEqual(['remove', 'add']);
});

test('a list without keys gives what it does without the option', () => {
  const [before, after] = [
    { tags: ['a', 'b', 'c'], points: [{ x: 1 }, { x: 2 }] },
    { tags: ['c', 'a', 'x'], points: [{ x: 2 }, { x: 1 }] },
  ];
  expect(diff(before, after, byId)).toEqual(diff(before, after));
});

test('the members of a Set move only where its order counts', () => {
  const [before, after] = [new Set(rowsOf('ab')), new Set(rowsOf('ba'))];
  expect(diff(before, after, byId)).toEqual([]);
  expect([...applyChanges(before, diff(before, after, { key: 'id', ordered: true }))]).toEqual(rowsOf('ba'));
});

test('a long shuffled list is reordered and put back, with a few readings of each key', () => {
  const ids = [...Array(5000).keys()];
  const [before, after] = [rowsOf(ids), rowsOf(shuffle(randomSource(1), [...ids]))];
  let readings = 0;
  const changes = diff(before, after, { key: (row) => (readings++, row.id) });
  expect(readings).toBeLessThan(4 * ids.length);
  expect(applyChanges(before, changes).map(({ id }) => id)).toEqual(after.map(({ id }) => id));
  expect(applyChanges(before, invertChanges(changes)).map(({ id }) => id)).toEqual(ids);
});

test.each([5, ['id'], null, async (row) => row.id, (row) => row.meta.id])('the key %s is BAD_OPTION', (key) => {
  expect(failure(() => diff(rowsOf('ab'), rowsOf('ba'), { key }))).toMatchObject({
    code: 'BAD_OPTION',
    message: expect.stringContaining('"key"'),
  });
});

test.each([
  [{ from: ['list', 2], path: ['list', 0] }, 'CONFLICT'],
  [{ from: ['list', 0], path: ['list', 2] }, 'CONFLICT'],
  [{ from: ['list', -1], path: ['list', 0] }, 'CONFLICT'],
  [{ from: ['n'], path: ['list'] }, 'CONFLICT'],
  [{ from: ['other', 0], path: ['list', 0] }, 'BAD_OPTION'],
  [{ path: ['list', 0] }, 'BAD_OPTION'],
])('the move %j is %s, and changes nothing', (move, code) => {
  const target = { n: 1, list: ['a', 'b'] };
  const changes = [
    { op: 'replace', path: ['n'], after: 2 },
    { op: 'move', ...move },
  ];
  expect([failure(() => applyChanges(target, changes)).code, target]).toEqual([code, { n: 1, list: ['a', 'b'] }]);
});
