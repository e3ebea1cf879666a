import { produce } from 'immer';
import { autorun, configure, observable } from 'mobx';
import { copyInto } from 'truecopy';
import { reactive, readonly, watch } from 'vue';
import { Index, Point } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { people, positionsIn, range, readsOf, SHAPES } from './helpers.js';

configure({ enforceActions: 'never' });

describe('copyInto', () => {
  test('keeps nested objects where the types match, and revives', () => {
    const target = { point: new Point(0, 0), other: [], index: new Index(), bytes: new Uint8Array(1), extra: 1 };
    const { point, other, index, bytes } = target;
    copyInto(target, {
      point: new Point(1, 2),
      other: {},
      index: Object.assign(new Index(), { words: ['z'] }),
      bytes: Uint8Array.of(7),
    });
    expect([point.y, target.other === other, index.positions.get('z'), bytes[0], 'extra' in target]).toEqual([
      2,
      false,
      0,
      7,
      false,
    ]);
  });

  test('parts what the target shares and the source does not', () => {
    const [shared, bytes] = [{ n: 0 }, new Uint8Array(2)];
    const source = [{ n: 1 }, { n: 2 }, Uint8Array.of(1, 2), Uint8Array.of(3)];
    expect(copyInto([shared, shared, bytes, bytes.subarray(1)], source)).toEqual(source);
  });

  test('replaces a frozen part, and refuses a root that cannot hold the source', () => {
    expect(copyInto({ a: Object.freeze({ n: 0 }) }, { a: { n: 1 } })).toEqual({ a: { n: 1 } });
    expect(failure(() => copyInto(Object.freeze({ n: 0 }), { n: 1 })).code).toBe('READ_ONLY');
    for (const [target, source] of [
      [[], {}],
      [new Uint8Array(1), new Uint8Array(2)],
      [{}, null],
    ]) {
      expect(failure(() => copyInto(target, source)).code).toBe('CONFLICT');
    }
  });

  test('leaves ignored places alone', () => {
    expect(copyInto({ a: 1, mine: 1 }, { a: 2, mine: 2, theirs: 2 }, { ignore: ['mine', 'theirs'] })).toEqual({
      a: 2,
      mine: 1,
    });
  });

  test('writes nothing when a later write fails', () => {
    const target = Object.freeze({ inner: { n: 0 }, n: 0 });
    expect(failure(() => copyInto(target, { inner: { n: 1 }, n: 1 }))).toMatchObject({
      code: 'READ_ONLY',
      path: ['n'],
    });
    expect(target.inner.n).toBe(0);
  });

  test('gives equal parts the sharing of the source', () => {
    const shared = { n: 0 };
    const [parted, joined] = [
      copyInto([shared, shared], [{ n: 0 }, { n: 0 }]),
      copyInto([{ n: 0 }, { n: 0 }], [shared, shared]),
    ];
    expect([parted[0] === parted[1], joined[0] === joined[1], joined[0] === shared]).toEqual([false, true, false]);
  });

  test('does not edit an equal part through another place that holds it', () => {
    const inner = { n: 0 };
    const source = { a: { inner: { n: 0 } }, b: { n: 1 } };
    expect(copyInto({ a: { inner }, b: inner }, source)).toEqual(source);
  });

  test('points a new reference at the row that the target keeps', () => {
    const [target, rows] = [{ rows: people(1, 2), selected: null }, people(1, 2)];
    copyInto(target, { rows, selected: rows[1] });
    expect(target.selected).toBe(target.rows[1]);
  });

  test('replaces a frozen part that is equal, so that it can be edited', () => {
    expect(Object.isFrozen(copyInto({ a: { b: Object.freeze({ n: 0 }) } }, { a: { b: { n: 0 } } }).a.b)).toBe(false);
  });

  test('refuses a target that has the mark of an Immutable.js collection', () => {
    class List {
      constructor(size) {
        this.size = size;
      }
    }
    List.prototype['@@__IMMUTABLE_ITERABLE__@@'] = true;
    const list = new List(1);
    expect([failure(() => copyInto(list, new List(2))).code, list.size]).toEqual(['BAD_OPTION', 1]);
  });

  test('does not edit a skipped part that shows new objects on each read', () => {
    const lazy = (n) => ({
      get inner() {
        return {};
      },
      set inner(value) {},
      n,
    });
    const shared = lazy(0);
    const target = copyInto({ a: shared, b: shared }, { a: lazy(0), b: lazy(1) });
    expect([target.a.n, target.b.n]).toEqual([0, 1]);
  });

  test('replaces an immutable value with that of the source', () => {
    const types = [{ type: Point, spec: { immutable: true } }];
    const [target, source] = [
      [new Point(0, 0), new Point(1, 1)],
      [new Point(0, 0), new Point(2, 2)],
    ];
    const old = target[1];
    copyInto(target, source, { types });
    expect([positionsIn(source, target), old.x]).toEqual([[0, 1], 1]);
  });
});

describe('copyInto on rows', () => {
  test.each([['id'], [(row) => row.id], [(row) => [row.id]]])(
    'keeps each row its own object with the key %s',
    (key) => {
      const rows = people(1, 2, 3);
      const [olds, { address }] = [[...rows], rows[2]];
      const source = people(3, 4, 1).map((row) => ({ ...row, name: 'Edited' }));
      copyInto({ rows }, { rows: source }, { key });
      expect([rows, positionsIn(olds, rows), olds[1].id]).toEqual([source, [2, -1, 0], 2]);
      expect(rows[0].address).toBe(address);
    },
  );

  test('keeps moved rows, and an edited one beside an insertion, without a key', () => {
    const rows = people(1, 2, 3, 4);
    const [olds, source] = [[...rows], people(4, 1, 9, 2, 3)];
    source[3].name = 'Edited';
    expect([copyInto(rows, source), positionsIn(olds, rows)]).toEqual([source, [3, 0, -1, 1, 2]]);
  });

  describe.each([[undefined], ['id']])('with the key %s', (key) => {
    test.each([
      ['another row is selected', (rows) => ({ selected: rows[1], picked: [rows[1]] })],
      ['the selected row arrives as a copy', () => ({ selected: people(1)[0], picked: [] })],
      ['rows are edited', (rows) => (rows.forEach((row) => row.age++), { selected: rows[1], picked: [] })],
    ])('keeps a selected row its own object when %s', (_, selectionOf) => {
      const [olds, rows] = [people(1, 2), people(1, 2)];
      const target = { selected: olds[0], picked: [olds[0]], page: { rows: [...olds] } };
      const source = { ...selectionOf(rows), page: { rows } };
      expect([copyInto(target, source, { key }), positionsIn(olds, target.page.rows)]).toEqual([source, [0, 1]]);
    });
  });

  test('keeps the members of a Set by key', () => {
    const olds = people(1, 2);
    const source = new Set(people(2, 1).map((row) => ({ ...row, name: '' })));
    expect(positionsIn(olds, [...copyInto(new Set(olds), source, { key: 'id' })])).toEqual([1, 0]);
  });

  test('replaces the record in a field by one with another key, and leaves the old one as it was', () => {
    const ann = { id: 1, name: 'Ann', address: { city: 'Oslo' } };
    const target = { owner: ann };
    const source = { owner: { id: 2, name: 'Bo', address: { city: 'Rome' } } };
    copyInto(target, source, { key: 'id' });
    expect(target).toEqual(source);
    expect(target.owner).not.toBe(source.owner);
    expect(ann).toEqual({ id: 1, name: 'Ann', address: { city: 'Oslo' } });
  });

  test('writes into the record in a field where the key is the same', () => {
    const ann = { id: 1, name: 'Ann' };
    const target = copyInto({ owner: ann }, { owner: { id: 1, name: 'Anna' } }, { key: 'id' });
    expect(target.owner).toBe(ann);
    expect(ann.name).toBe('Anna');
  });

  test('moves an ignored field with its row', () => {
    const rows = people(1, 2).map((row) => ({ ...row, isOpen: row.id === 1 }));
    copyInto(rows, people(2, 1), { ignore: ['*.isOpen'] });
    expect(rows.map(({ id, isOpen }) => [id, isOpen])).toEqual([
      [2, false],
      [1, true],
    ]);
  });

  test('goes by a key that is ignored', () => {
    const rows = (...ids) => ids.map((id) => ({ id, n: 0 }));
    expect(copyInto({ rows: rows(1, 2) }, { rows: rows(2, 1) }, { key: 'id', ignore: ['rows.*.id'] })).toEqual({
      rows: rows(2, 1),
    });
  });

  test('writes views of one buffer in their places', () => {
    const all = Float32Array.of(1, 2, 3, 4);
    copyInto([all.subarray(0, 2), all.subarray(2)], [Float32Array.of(3, 4), Float32Array.of(1, 2)]);
    expect([...all]).toEqual([3, 4, 1, 2]);
  });

  test('keeps each of many views of one buffer', () => {
    const all = new Uint32Array(3000);
    const rows = range(1000, (at) => all.subarray(at * 3, at * 3 + 3));
    copyInto(
      rows,
      range(1000, (at) => Uint32Array.from(range(3, (index) => at * 3 + index))),
    );
    expect(all.every((value, index) => value === index)).toBe(true);
  });

  test.each([[5], [(row) => row.meta.id], [async (row) => row.id]])('refuses the key %s and writes nothing', (key) => {
    const target = { n: 0, rows: people(1) };
    expect([failure(() => copyInto(target, { n: 1, rows: people(1) }, { key })).code, target.n]).toEqual([
      'BAD_OPTION',
      0,
    ]);
  });

  test.each(Object.keys(SHAPES))('reads %s in linear time', (shape) => {
    const reads = (size) => readsOf(shape, size, (value, old) => copyInto(old, value, { key: 'id' }));
    expect(reads(600) / reads(150)).toBeLessThan(5);
  });
});

describe('copyInto on live stores', () => {
  test('tells Vue of the edited field alone', () => {
    const state = reactive({ rows: people(1, 2) });
    const [first] = state.rows;
    const seen = [];
    watch(
      () => [first.name, first.address.city],
      (now) => seen.push(now),
      { flush: 'sync' },
    );
    const rows = people(2, 1);
    rows[1].name = 'Edited';
    copyInto(state, { rows }, { key: 'id' });
    expect([seen, state.rows[1] === first]).toEqual([[['Edited', 'City 1']], true]);
  });

  test('does not write into a source that holds the raw objects of the target', () => {
    const [a, b] = [{ n: 1 }, { n: 2 }];
    expect([copyInto(reactive({ a, b }), { a: b, b: a }), a.n]).toEqual([{ a: { n: 2 }, b: { n: 1 } }, 1]);
  });

  test.each([[{ n: 1, list: [1] }], [{ n: 0, list: [1, 2] }], [{ n: 0, list: {} }]])(
    'refuses to write %j into a readonly proxy',
    (source) => {
      const warn = console.warn;
      console.warn = () => {};
      const error = failure(() => copyInto(readonly({ n: 0, list: [1] }), source));
      console.warn = warn;
      expect(error.code).toBe('READ_ONLY');
    },
  );

  test('replaces a Date that MobX would not see change, and keeps an equal one', () => {
    const task = observable({ due: new Date(1), made: new Date(0) });
    const { made } = task;
    const seen = [];
    const stop = autorun(() => seen.push(+task.due));
    copyInto(task, { due: new Date(2), made: new Date(0) });
    stop();
    expect([seen, task.made === made]).toEqual([[1, 2], true]);
  });

  test('leaves the base of an immer draft alone', () => {
    const base = { due: new Date(1), rows: people(1, 2) };
    const source = { due: new Date(2), rows: people(2, 1) };
    const next = produce(base, (state) => void copyInto(state, source));
    expect([base, next]).toEqual([{ due: new Date(1), rows: people(1, 2) }, source]);
  });
});
