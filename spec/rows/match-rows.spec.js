import { matchContents, matchRows } from '../../lib/rows/match-rows.js';
import { CompareSettings } from '../../lib/equal/options.js';
import { failure } from '../fixtures/failure.js';
import { forSeeds, randomSource } from '../fixtures/random-graphs.js';

const keyOf = (row) => row.id;
const contentOf = (row) => JSON.stringify(row);
const range = (length, make = (index) => index) => Array.from({ length }, (_, index) => make(index));

function shuffled(random, list) {
  const result = [...list];
  for (let end = result.length; end > 1; end--) {
    const at = random.int(end);
    [result[at], result[end - 1]] = [result[end - 1], result[at]];
  }
  return result;
}

describe('matchRows', () => {
  test('goes by identity, then key, then content, then position', () => {
    const same = { n: 0 };
    const before = [{ n: 0 }, same, { id: 1, n: 1 }, { n: 2 }, 'end', { n: 3 }];
    const after = [same, { n: 2 }, { id: 1, n: 9 }, { n: 0 }, 'end', { n: 4 }];
    expect(matchRows(before, after, { keyOf, contentOf })).toEqual([1, 3, 2, 0, 4, 5]);
  });

  test('matches primitives as Object.is does', () => {
    expect(matchRows([0, NaN, undefined, null, 1], [null, undefined, -0, NaN, '1'])).toEqual([3, 2, -1, 1, -1]);
  });

  test('does not take the content of an object for a primitive', () => {
    expect(matchRows([{}, 1], [2, '{}', 3], { contentOf })).toEqual([-1, -1, -1]);
  });

  test('keeps repeated values among their neighbours', () => {
    expect(matchRows([...'x-a-b-y'], [...'a-b-z'])).toEqual([2, 3, 4, 5, -1]);
    const rows = (text) => [...text].map((name) => ({ name }));
    expect(matchRows(rows('-a-b-'), rows('a-b-'), { contentOf })).toEqual([1, 2, 3, 4]);
  });

  test.each([
    ['removed before it', 'a1 b1 c1', 'c2', [2]],
    ['inserted before it', 'c1', 'a1 b1 c2', [-1, -1, 0]],
    ['removed before it and inserted after it', 'a1 b1', 'b2 c1', [1, -1]],
  ])('pairs an edited row with its like where rows were %s', (_, before, after, expected) => {
    const rows = (text) => text.split(' ').map(([name, n]) => ({ user: { name, mail: `${name}@` }, n }));
    expect(matchRows(rows(before), rows(after), { contentOf })).toEqual(expected);
  });

  test('keeps rows in their positions where a single value has changed hands', () => {
    const rows = (...pairs) => pairs.map(([text, done]) => ({ text, done }));
    expect(matchRows(rows(['a', true], ['b', false]), rows(['c', false], ['d', true]))).toEqual([0, 1]);
  });

  test('pairs an edited row that others swapped around', () => {
    expect(matchRows(['a', { n: 1 }, 'b'], ['b', { n: 2 }, 'a'])).toEqual([2, 1, 0]);
  });

  test('compares rows that hold themselves', () => {
    const looped = (fields) => Object.assign(fields, { self: fields });
    expect(matchRows([looped({ n: 1 })], [looped({}), looped({ n: 1, m: 2 })])).toEqual([-1, 0]);
  });

  test('passes over rows that may not pair', () => {
    const mayPair = (a, b) => Array.isArray(a) === Array.isArray(b);
    expect(matchRows([[], {}], [{}], { mayPair })).toEqual([1]);
  });

  test('pairs a row that gained its key, but not a new row with a removed one', () => {
    const saved = { id: 7, name: 'Ann', age: 30 };
    expect(matchRows([{ name: 'Ann', age: 30 }], [saved], { keyOf })).toEqual([0]);
    expect(matchRows([saved], [{ name: '', age: 30 }], { keyOf })).toEqual([-1]);
  });

  test('tells rows with a repeated key apart by their content', () => {
    const rows = (...numbers) => numbers.map((n) => ({ id: 1, n }));
    expect(matchRows(rows(1, 2, 3), rows(3, 9, 1), { keyOf, contentOf })).toEqual([2, 1, 0]);
  });

  test.each([
    ['Dates', (n) => new Date(n)],
    ['lists', (n) => ['user', n]],
    ['bytes', (n) => ({ bytes: Uint8Array.of(n) })],
    ['falsy values', (n) => [0, '', false][n]],
  ])('takes %s as keys', (_, idOf) => {
    const rows = (...numbers) => numbers.map((n) => ({ id: idOf(n) }));
    expect(matchRows(rows(0, 1), rows(2, 1, 0), { keyOf })).toEqual([-1, 1, 0]);
  });

  test('takes NaN and null for no key', () => {
    expect(matchRows([{ id: NaN }, 'x'], ['y', 'x', { id: NaN, n: 1 }], { keyOf })).toEqual([-1, 1, -1]);
    expect(matchRows([{ id: NaN }], [{ id: null }], { keyOf })).toEqual([0]);
  });

  class Secret {
    #n = 1;
    n = () => this.#n;
  }
  test.each([
    ['throws', (row) => row.meta.id, /threw TypeError/],
    ['is async', async (row) => row.id, /promise/],
    ['gives what cannot be compared', () => new Secret(), /Secret/],
  ])('refuses a key that %s', (_, badKey, message) => {
    const error = failure(() => matchRows([{}], [{}], { keyOf: badKey }));
    expect([error.code, error.message]).toEqual(['BAD_OPTION', expect.stringMatching(message)]);
  });

  test('matches no row twice, no two keys, and every row that has an equal', () => {
    forSeeds((random) => {
      const row = () =>
        random.chance(25) ? random.int(3) : { id: random.pick([undefined, 1, 2, 3, 4, 5]), n: random.int(3) };
      const before = range(random.int(10), row);
      const after = range(random.int(10), () => (before.length && random.chance(20) ? random.pick(before) : row()));
      const matches = matchRows(before, after, { keyOf, contentOf });
      const taken = matches.filter((match) => match >= 0);
      expect([matches.length, new Set(taken).size]).toEqual([after.length, taken.length]);
      const left = before.filter((_, index) => !taken.includes(index));
      after.forEach((mine, index) => {
        const other = before[matches[index]];
        if (matches[index] < 0) expect(left.map(contentOf)).not.toContain(contentOf(mine));
        else if (typeof mine === 'number') expect(other).toBe(mine);
        else expect(other.id ?? mine.id).toBe(mine.id ?? other.id);
      });
    }, 500);
  });

  test.each([
    ['key', { keyOf }],
    ['content', { contentOf }],
  ])('finds each row of a long shuffled list by %s, and reads it once', (_, rules) => {
    let reads = 0;
    const rows = (ids) =>
      ids.map((id) => Object.defineProperty({}, 'id', { enumerable: true, get: () => (reads++, id) }));
    const order = shuffled(randomSource(1), range(10_000));
    expect(matchRows(rows(range(10_000)), rows(order), rules).join()).toBe(order.join());
    expect(reads).toBe(20_000);
  });

  test('asks nothing about a long list that differs in one place', () => {
    const before = range(1000, (id) => ({ id }));
    const after = before.map((row) => (row.id === 500 ? { ...row } : row));
    const asked = [];
    expect(matchRows(before, after, { contentOf: (row) => asked.push(row) })).toEqual(range(1000));
    expect(asked).toEqual([]);
  });
});

describe('matchContents', () => {
  const inspector = new CompareSettings({}, 'test').inspect([]);
  const match = (before, after) => matchContents(inspector.whole(before), inspector.whole(after), { keyOf });

  test('matches properties by name, and rows and members by the matcher', () => {
    expect(match({ a: 1, b: 2 }, { b: 3, c: 4, a: 5 })).toEqual([1, -1, 0]);
    expect(match(Object.assign([{ id: 1 }], { n: 1 }), Object.assign([5, { id: 1 }], { n: 2 }))).toEqual([-1, 0, 1]);
    expect(match(new Set([{ id: 1 }, { id: 2 }]), new Set([{ id: 2 }]))).toEqual([1]);
  });

  test('matches entries by key, and keys that are objects as rows', () => {
    const map = (...keys) => new Map(keys.map((key) => [key, 0]));
    expect(match(map('a', { id: 1 }, { id: 2 }), map({ id: 2 }, 'b', 'a'))).toEqual([4, 5, -1, -1, 0, 1]);
  });
});
