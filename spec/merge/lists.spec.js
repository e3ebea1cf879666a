import { ABSENT, mergeLists } from '../../lib/merge/lists.js';
import { forSeeds } from '../fixtures/random-graphs.js';

function merged(base, mine, theirs, rules) {
  const clashes = [];
  const onClash = (key) => clashes.push(typeof key === 'symbol' ? 'order' : key);
  return [mergeLists([...base], [...mine], [...theirs], true, { onClash, ...rules }).join(''), ...clashes].join(' ');
}

test.each([
  ['a move beside an insertion', 'abcd', 'dabc', 'abXcd', 'dabXc'],
  ['a move of an item that they removed', 'abcd', 'dabc', 'abc', 'abc'],
  ['a move of an item that they overwrote', 'abcd', 'dabc', 'abcX', 'Xabc'],
  ['two moves of different items', 'abcdef', 'bcadef', 'abcfde', 'bcafde'],
  ['two moves of one item', 'abcdef', 'bcadef', 'bcdefa', 'bcadef order'],
  ['the same move on both sides', 'abcd', 'bcda', 'bcdaX', 'bcdaX'],
  ['the same swap on both sides, beside a removal', 'bacde', 'abce', 'abcde', 'abce'],
  ['their swap of items that I merely shifted', 'acbd', 'cMbd', 'abcd', 'bcMd'],
  ['an insertion after an item that they moved away', 'abcde', 'abMcde', 'acdeb', 'aMcdeb'],
  ['an overwrite of an item that they removed', 'abc', 'aMc', 'ac', 'aMc 1'],
  ['a removal of an item that they overwrote', 'abc', 'ac', 'aXc', 'ac 1'],
  ['flags, which stay in their positions', '0010', '0100', '0017', '0107'],
])('merges %s', (_, base, mine, theirs, expected) => {
  expect(merged(base, mine, theirs)).toBe(expected);
});

test.each([
  [
    [10, 20],
    [20, 30],
    [10, 25],
    [20, 30],
  ],
  [
    [0, 1, 0, 0, 0],
    [0, 1, 1, 0, 0],
    [1, 0, 0, 1, 0],
    [1, 0, 1, 1, 0],
  ],
  [
    [1, 2, 3],
    [9, 2, 3],
    [3, 2, 1],
    [3, 2, 9],
  ],
])('numbers keep their positions unless they are only reordered: %j, %j and %j', (base, mine, theirs, expected) => {
  expect(mergeLists(base, mine, theirs, true)).toEqual(expected);
});

test('equal additions in one spot are one only if contents are compared', () => {
  expect([merged('a', 'axy', 'axz'), merged('a', 'axy', 'axz', { contentOf: String })]).toEqual(['axzxy', 'axzy']);
});

test('a list of keyed rows keeps what neither side removed and all that either added, each once', () => {
  forSeeds((random) => {
    let id = 0;
    const base = Array.from({ length: random.int(8) }, () => ({ id: id++ }));
    const [mine, theirs] = [0, 1].map(() => {
      const rows = [...base];
      for (let edits = random.int(4); edits--;) {
        const taken = random.chance(60) ? rows.splice(random.int(rows.length), 1) : [{ id: id++ }];
        if (random.chance(70)) rows.splice(random.int(rows.length + 1), 0, ...taken);
      }
      return rows;
    });
    const result = mergeLists(base, mine, theirs, true, { keyOf: (row) => row.id });
    const isKept = (row) => !base.includes(row) || (mine.includes(row) && theirs.includes(row));
    const ids = (rows) => rows.map((row) => row.id).sort();
    expect(ids(result)).toEqual(ids([...new Set([...mine, ...theirs])].filter(isKept)));
    expect(result).not.toContain(ABSENT);
  }, 500);
});
