import { createHistory, deepCopy, importHistory } from 'truecopy';
import { forSeeds } from '../fixtures/random-graphs.js';

const REMOTE = { undoable: false };
const move = (list, from, to) => list.splice(to, 0, ...list.splice(from, 1));
const ascending = (ids) => [...ids].sort((a, b) => a - b);

/** Ways to keep ids in order. Each is edited as an array of its items. */
const KINDS = {
  rows: { item: (id) => ({ id }), idOf: (row) => row.id, hold: (items) => items },
  strings: { item: String, idOf: Number, hold: (items) => items },
  members: { item: String, idOf: Number, hold: (items) => new Set(items) },
  entries: { item: (id) => [id, 0], idOf: ([id]) => id, hold: (items) => new Map(items) },
};

function open(ids, immutable, { item, idOf, hold } = KINDS.rows) {
  const options = { immutable, key: 'id' };
  const change = (edit) => (state) => {
    const items = [...state.list];
    edit(items);
    state.list = hold(items);
  };
  const list = {
    history: createHistory({ list: hold(ids.map(item)) }, options),
    user: (edit) => list.history.update(change(edit)),
    remote: (edit) => list.history.update(change(edit), REMOTE),
    asJson(edit) {
      const state = deepCopy(list.history.state);
      change(edit)(state);
      list.history.set(state, REMOTE);
    },
    reopen: () => (list.history = importHistory(list.history.export(), options)),
    ids: () => [...list.history.state.list].map(idOf),
  };
  return list;
}

for (const immutable of [false, true]) {
  describe(`immutable: ${immutable}`, () => {
    test('undo does not repeat a move that someone else has taken back', () => {
      for (const reopens of [false, true]) {
        const list = open([1, 2, 3, 4, 5], immutable);
        list.user((rows) => move(rows, 1, 0));
        list.remote((rows) => move(rows, 0, 1));
        if (reopens) list.reopen();
        list.remote((rows) => rows.splice(3, 1));
        list.history.undo();
        expect(list.ids()).toEqual([1, 2, 3, 5]);
      }
    });

    test('undo and cancel take back a move whose rows have merely shifted', () => {
      for (const cancels of [false, true]) {
        const list = open([1, 2, 3, 4], immutable);
        const drag = list.history.begin();
        list.user((rows) => move(rows, 2, 1));
        list.remote((rows) => rows.shift());
        list.remote((rows) => rows.splice(1, 0, { id: 9 }));
        if (cancels) drag.cancel();
        else list.history.undo();
        expect(list.ids().filter((id) => id !== 9)).toEqual([2, 3, 4]);
      }
    });

    test('a remote move stays, though an older step made the same move', () => {
      for (const kind of Object.values(KINDS)) {
        const list = open([1, 2, 3, 4], immutable, kind);
        list.user((rows) => move(rows, 0, 3));
        list.user((rows) => move(rows, 3, 0));
        list.remote((rows) => move(rows, 0, 3));
        list.history.undo(2);
        expect(list.ids()).toEqual([2, 3, 4, 1]);
      }
    });

    test('an entry or a property moves back with the value that someone else gave it', () => {
      for (const [hold, entriesOf] of [
        [(entries) => new Map(entries), (map) => [...map]],
        [Object.fromEntries, Object.entries],
      ]) {
        const table = (names, a) => hold([...names].map((name) => [name, name === 'a' ? a : 0]));
        const history = createHistory({ table: table('abc', 0), n: 0 }, { immutable });
        history.set({ table: table('bca', 0), n: 1 });
        history.set({ table: table('bca', 5), n: 1 }, REMOTE);
        history.undo();
        expect(entriesOf(history.state.table)).toEqual(entriesOf(table('abc', 5)));
      }
    });

    test('a move is undone beside a remote move of another row', () => {
      const list = open([1, 2, 3, 4, 5, 6], immutable);
      list.user((rows) => move(rows, 0, 5));
      list.remote((rows) => move(rows, 1, 5));
      list.history.undo();
      expect(list.ids()).toEqual([1, 2, 4, 5, 6, 3]);
    });

    test('rows that nobody else moved return to their order', () => {
      forSeeds((random) => {
        const kind = random.pick(Object.values(KINDS));
        const list = open([1, 2, 3, 4, 5, 6], immutable, kind);
        const removed = new Set();
        const added = [];
        for (let id = 10; id < 18 && list.ids().length > 2; id++) {
          const ids = list.ids();
          const [from, to] = [random.int(ids.length), random.int(ids.length)];
          const remote = random.pick([list.remote, list.asJson]);
          random.pick([
            () => list.user((rows) => move(rows, from, to)),
            () => list.user((rows) => move(rows, from, to)),
            () => list.user((rows) => rows.splice(from, 1)),
            () => (remote((rows) => rows.splice(from, 1)), removed.add(ids[from])),
            () => (remote((rows) => rows.splice(to, 0, kind.item(id))), added.push(id)),
            () => list.history[random.pick(['undo', 'redo'])](),
            () => list.reopen(),
          ])();
        }
        list.history.goTo(0);
        const survivors = (ids) => ids.filter((id) => !removed.has(id));
        expect(list.ids().filter((id) => id < 10)).toEqual(survivors([1, 2, 3, 4, 5, 6]));
        expect(ascending(list.ids().filter((id) => id >= 10))).toEqual(survivors(added));
      });
    });

    test('undo past remote moves loses no row, and moves none but the one that the user moved', () => {
      forSeeds((random) => {
        const list = open([1, 2, 3, 4, 5, 6, 7], immutable, random.pick(Object.values(KINDS)));
        const from = random.int(7);
        const to = random.pick([0, 1, 2, 3, 4, 5, 6].filter((index) => Math.abs(index - from) > 1));
        list.user((rows) => move(rows, from, to));
        for (let count = 1 + random.int(3); count--;) {
          const [a, b] = [random.int(list.ids().length), random.int(list.ids().length)];
          const edit = random.chance(70) ? (rows) => move(rows, a, b) : (rows) => rows.splice(a, 1);
          random.pick([list.remote, list.asJson])(edit);
        }
        const before = list.ids();
        list.history.undo();
        const others = (ids) => ids.filter((id) => id !== from + 1);
        expect(others(list.ids())).toEqual(others(before));
        expect(ascending(list.ids())).toEqual(ascending(before));
      });
    });

    test('a tuple of numbers is merged by position, though its values look as if they had moved', () => {
      for (const [mine, theirs, undone] of [
        [
          [30, 20],
          [20, 30],
          [20, 30],
        ],
        [
          [10, 30],
          [30, 40],
          [30, 40],
        ],
        [
          [20, 30],
          [20, 40],
          [10, 40],
        ],
      ]) {
        const history = createHistory({ point: [10, 20] }, { immutable });
        history.update(({ point }) => void Object.assign(point, mine));
        history.update(({ point }) => void Object.assign(point, theirs), REMOTE);
        history.undo();
        expect(history.state.point).toEqual(undone);
      }
    });

    test('undo of a write to one cell of a tuple changes no other cell, and none that someone else wrote', () => {
      forSeeds((random) => {
        const expected = [0, 1, 2].map(() => random.int(5));
        const history = createHistory([...expected], { immutable });
        history.update((cells) => void (cells[random.int(3)] = random.int(5)));
        for (let count = 1 + random.int(3); count--;) {
          const next = history.state.map((value) => (random.chance(50) ? value : random.int(5)));
          next.forEach((value, index) => value === history.state[index] || (expected[index] = value));
          history.update((cells) => void Object.assign(cells, next), REMOTE);
        }
        history.undo();
        expect(history.state).toEqual(expected);
      });
    });

    test('numbers that the user reordered are a list, whose values move', () => {
      const history = createHistory([1, 2, 3, 4], { immutable });
      history.update((ids) => void move(ids, 0, 3));
      history.update((ids) => void ids.splice(0, 2, 3, 9), REMOTE);
      history.undo();
      expect(history.state).toEqual([1, 3, 9, 4]);
    });
  });
}
