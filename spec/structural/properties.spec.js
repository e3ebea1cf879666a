import { copyInto, deepCopy, deepEqual, structuralCopy } from 'truecopy';
import { identities, isSameList } from '../fixtures/identities.js';
import { editGraph, forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';
import { range } from './helpers.js';

const sharesObjects = (a, b) => objectsOf(a).some(Set.prototype.has, new Set(objectsOf(b)));
const randomKey = (random) => random.pick([undefined, 'a', (row) => row.b ?? row[0]]);

test('copyInto makes the target equal, with the sharing of the source, and spares the source', () => {
  forSeeds((random) => {
    const source = randomGraph(random);
    const target = random.chance(30) ? randomGraph(random) : deepCopy(source);
    editGraph(random, objectsOf(target), [...objectsOf(target), ...objectsOf(source)]);
    const before = identities(source);
    copyInto(target, source, { key: randomKey(random) });
    expect(isSameList(identities(source), before)).toBe(true);
    expect(deepEqual(target, source, { ordered: true })).toBe(true);
    expect([objectsOf(target).length, sharesObjects(target, source)]).toEqual([objectsOf(source).length, false]);
  });
});

test('structuralCopy equals its value, reuses what is equal and spares previous', () => {
  forSeeds((random) => {
    const previous = randomGraph(random);
    const [value, before] = [deepCopy(previous), identities(previous)];
    editGraph(random, objectsOf(value));
    const copy = structuralCopy(value, previous, { key: randomKey(random) });
    expect(deepEqual(copy, value, { ordered: true })).toBe(true);
    expect(isSameList(identities(previous), before)).toBe(true);
    for (const key of ['a', 'b', 'c', 'd']) {
      if (deepEqual(value[key], previous[key], { ordered: true })) expect(copy[key]).toBe(previous[key]);
    }
    expect(sharesObjects(copy, value)).toBe(false);
  });
});

/** Two versions of a list: rows are inserted, removed, moved and edited. */
function randomLists(random) {
  const row = (id) => ({ tags: range(random.int(2)), id, n: random.int(2) });
  const olds = range(random.int(12), row);
  const news = deepCopy(olds);
  for (let edits = random.int(5), id = 100; edits--;) {
    const [taken] = random.chance(70) ? news.splice(random.int(news.length), 1) : [];
    if (taken && random.chance(30)) taken.n += 2;
    if (random.chance(80)) news.splice(random.int(news.length + 1), 0, taken ?? row(id++));
  }
  return [olds, news];
}

test('rows keep their objects in copyInto: all with a key, and the unedited ones without', () => {
  forSeeds((random) => {
    const [rows, source] = randomLists(random);
    const [olds, contents, key] = [[...rows], deepCopy(rows), random.pick([undefined, 'id'])];
    expect(copyInto(rows, source, { key })).toEqual(source);
    for (const row of rows)
      if (key || deepEqual(row, contents[row.id])) expect(olds.indexOf(row)).toBe(row.id < 100 ? row.id : -1);
  });
});

test('structuralCopy reuses exactly the unedited rows, and joins no two', () => {
  forSeeds((random) => {
    const [previous, value] = randomLists(random);
    const copy = structuralCopy(value, previous, { key: random.pick([undefined, 'id']) });
    expect([copy, objectsOf(copy).length]).toEqual([value, objectsOf(value).length]);
    for (const row of copy) expect(row === previous[row.id]).toBe(deepEqual(row, previous[row.id]));
  });
});
