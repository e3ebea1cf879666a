import { deepEqual, structuralCopy } from 'truecopy';
import { Point, Vault } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { people, positionsIn, readsOf, SHAPES } from './helpers.js';

describe('structuralCopy', () => {
  test('makes new objects along the changed path alone', () => {
    const previous = { rows: [{ n: 0 }, { n: 1 }], set: new Set([1, 2]), same: new Map([[1, {}]]) };
    const copy = structuralCopy(
      { rows: [{ n: 0 }, { n: 2 }], set: new Set([2, 1]), same: new Map([[1, {}]]) },
      previous,
    );
    const isReused = (pick) => pick(copy) === pick(previous);
    expect([(v) => v.rows[0], (v) => v.same, (v) => v.rows, (v) => v.set].map(isReused)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test('is a deep copy without previous', () => {
    const value = { a: {} };
    expect(structuralCopy(value).a).not.toBe(value.a);
  });

  test('tells apart what only looks equal', () => {
    for (const [value, previous] of [
      [{ n: -0 }, { n: 0 }],
      [{ a: undefined }, { b: undefined }],
      [[undefined], [,]],
      [Object.assign([], { n: 1 }), []],
      [{ [Symbol.for('s')]: 1 }, {}],
      [new Point(1, 2), { x: 1, y: 2 }],
    ]) {
      expect(structuralCopy([value], [previous])[0]).toStrictEqual(value);
    }
  });

  test('reuses what is equal in another key order, or holds NaN', () => {
    const previous = { a: NaN, b: new Date(1) };
    expect(structuralCopy({ b: new Date(1), a: NaN }, previous)).toBe(previous);
  });

  test.each([[undefined], ['id']])(
    'reuses rows that moved, and the equal parts of an edited one, with the key %s',
    (key) => {
      const [previous, value] = [people(1, 2, 3, 4), people(4, 1, 9, 2, 3)];
      value[3].name = 'Edited';
      const copy = structuralCopy(value, previous, { key });
      expect([copy, positionsIn(previous, copy)]).toEqual([value, [3, 0, -1, -1, 2]]);
      expect(copy[3].address).toBe(previous[1].address);
    },
  );

  test('finds a row that was both moved and edited by its key', () => {
    const [previous, value] = [people(1, 2, 3, 4), people(2, 3, 4, 1)];
    value[3].name = 'Edited';
    expect(structuralCopy(value, previous, { key: 'id' })[3].address).toBe(previous[0].address);
  });

  test('keeps an object one where it is both in a reused part and in a new one', () => {
    const [previous, rows] = [{ rows: people(1, 2), recent: [] }, people(1, 2)];
    const copy = structuralCopy({ rows, recent: [{ place: rows[1].address }] }, previous);
    expect([copy.rows === previous.rows, copy.recent[0].place === previous.rows[1].address]).toEqual([true, true]);
  });

  test('reuses the parts of an edited row that is now selected', () => {
    const [olds, rows] = [people(1, 2), people(1, 2)];
    rows[1].name = 'Edited';
    const copy = structuralCopy({ selected: rows[1], rows }, { selected: olds[0], rows: olds });
    expect([copy.selected === copy.rows[1], copy.selected.address === olds[1].address]).toEqual([true, true]);
  });

  test('does not give a new row a part of another row that happens to be equal', () => {
    const rows = (...ids) => ids.map((id) => ({ tags: [], id }));
    const copy = structuralCopy(rows(0, 1, 2), rows(1, 2));
    expect(new Set(copy.map((row) => row.tags)).size).toBe(3);
  });

  test('reuses an equal cycle beside one that changed', () => {
    const ring = (n) => {
      const node = { n };
      return Object.assign(node, { next: { next: node } });
    };
    const previous = [ring(1), ring(2)];
    const copy = structuralCopy([ring(1), ring(3)], previous);
    expect([copy[0] === previous[0], copy[1].next.next === copy[1], copy[1].n]).toEqual([true, true, 3]);
  });

  test('goes to any depth', () => {
    const chain = (n) => Array.from({ length: 10_000 }).reduce((next) => ({ next }), { n });
    const previous = [chain(1), chain(1)];
    const copy = structuralCopy([chain(1), chain(2)], previous);
    expect([copy[0] === previous[0], deepEqual(copy[1], chain(2))]).toEqual([true, true]);
  });

  test('names the place of what it cannot copy, and refuses a bad key', () => {
    const run = () => structuralCopy({ rows: [{}, new Vault()] }, { rows: [new Vault(), {}] });
    expect(failure(run)).toMatchObject({ code: 'UNCOPYABLE', path: ['rows', 1] });
    for (const key of [5, async () => 1])
      expect(failure(() => structuralCopy(people(1), people(2), { key })).code).toBe('BAD_OPTION');
  });

  test.each(Object.keys(SHAPES))('reads %s in linear time', (shape) => {
    const reads = (size) => readsOf(shape, size, structuralCopy);
    expect(reads(600) / reads(150)).toBeLessThan(5);
  });
});
