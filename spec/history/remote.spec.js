import { createHistory, deepCopy, defineType, importHistory } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { Point, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

const REMOTE = { undoable: false };
const rows = (...ids) => ids.map((id) => ({ id, n: 0 }));

describe.each([false, true])('immutable: %s', (immutable) => {
  function open(state, options) {
    const history = createHistory(state, { immutable, ...options });
    const user = (edit, step) => history.update((value) => void edit(value), step);
    const remote = (edit) => user(edit, REMOTE);
    const asJson = (edit) => {
      const fresh = deepCopy(history.state);
      edit(fresh);
      history.set(fresh, REMOTE);
    };
    return { history, user, remote, asJson };
  }

  test('a key that a server has overwritten and then deleted stays deleted', () => {
    const { history, user, remote } = open({ note: 'first' });
    user((state) => delete state.note);
    user((state) => (state.note = 'second'));
    remote((state) => (state.note = 'third'));
    remote((state) => delete state.note);
    history.undo(2);
    expect(history.state).toEqual({});
  });

  test('a hint does not make a remote copy pass for the object that it was made from', () => {
    const { history, user } = open({ row: { n: 0, title: 'a', kind: 'b' }, selected: null });
    user((state) => ((state.selected = state.row).n = 1));
    history.update((state) => void (state.selected = { ...state.row, n: 2 }), { ...REMOTE, only: [history.state] });
    history.undo();
    expect([history.state.row.n, history.state.selected.n]).toEqual([0, 2]);
  });

  test('an equal immutable value from a server does not stop an undo', () => {
    const types = [defineType(Point, { immutable: true })];
    const { history, user, remote } = open({ at: new Point(0, 0), likes: 0 }, { types });
    user((state) => (state.at = new Point(1, 1)));
    remote((state) => Object.assign(state, { at: new Point(1, 1), likes: 1 }));
    history.undo();
    expect(history.state).toEqual({ at: new Point(0, 0), likes: 1 });
  });

  test('a remote change makes no step, keeps redo, and leaves isSaved as it was', () => {
    const { history, user, remote } = open({ a: 0, b: 0 });
    user((state) => state.a++);
    history.undo();
    expect([remote((state) => state.b++), history.steps.length, history.isSaved]).toEqual([true, 1, true]);
    history.redo();
    expect(history.state).toEqual({ a: 1, b: 1 });
  });

  test.each([
    ['a field', () => ({ v: 0 }), (state, value) => (state.v = value)],
    ['a key', () => ({}), (state, value) => (value ? (state.v = 1) : delete state.v)],
    ['a cell', () => [0, 0, 0], (state, value) => (state[1] = value)],
    ['an element', () => ['a'], (state, value) => (value ? state.push('b') : state.pop())],
    ['a member', () => new Set(), (state, value) => (value ? state.add(1) : state.delete(1))],
    ['a Date', () => ({ at: new Date(0) }), (state, value) => state.at.setTime(value)],
    ['a number among bytes', () => ({ f: new Float64Array(2) }), (state, value) => (state.f[1] = value / 3)],
  ])('a remote change of %s stays, though an older step did the same', (_, make, set) => {
    const { history, user, remote } = open(make());
    for (const value of [1, 0]) user((state) => set(state, value));
    remote((state) => set(state, 1));
    const expected = deepCopy(history.state);
    history.undo(2);
    expect(history.state).toEqual(expected);
  });

  test('bytes, hidden state and the cells of a board are undone around a remote change', () => {
    const make = () => ({ bytes: new Uint8Array(3), wallet: new Wallet(), board: [null, null, null] });
    const { history, user, remote } = open(make(), { key: 'id' });
    user((state) => ((state.bytes[0] = 1), state.wallet.deposit(0, 'mine'), (state.board[0] = { id: 1 })));
    remote((state) => ((state.bytes[2] = 2), state.wallet.deposit(5, 'theirs'), (state.board[1] = { id: 2 })));
    history.undo();
    const { bytes, wallet, board } = history.state;
    expect([[...bytes], wallet.reveal(), board]).toEqual([
      [0, 0, 2],
      [5, ['theirs']],
      [null, { id: 2 }, null],
    ]);
  });

  test('a step is undone on its row after the whole state has come anew, in another order', () => {
    const { history, user, asJson } = open({ rows: rows(1, 2, 3) }, { key: 'id' });
    user((state) => (state.rows[0].n = 1));
    user((state) => state.rows.pop());
    asJson((state) => state.rows.reverse().unshift({ id: 4, n: 1 }));
    history.undo(2);
    expect(history.state.rows.map(({ id, n }) => `${id}:${n}`).sort()).toEqual(['1:0', '2:0', '3:0', '4:1']);
  });

  test('without a key, a row is followed through one remote change after another', () => {
    const { history, user, remote } = open({
      rows: [
        { a: 0, b: 0 },
        { a: 1, b: 1 },
      ],
    });
    user((state) => (state.rows[0].a = 1));
    remote((state) => (state.rows[0].b = 2));
    remote((state) => state.rows.reverse());
    history.undo();
    expect(history.state.rows).toEqual([
      { a: 1, b: 1 },
      { a: 0, b: 2 },
    ]);
  });

  test('a row that the user added stays once someone else has edited it', () => {
    const { history, user, remote } = open({ rows: [] });
    user((state) => state.rows.push(...rows(1, 2)));
    remote((state) => state.rows[1].n++);
    history.undo();
    expect(history.state.rows).toEqual([{ id: 2, n: 1 }]);
  });

  test('a group that has to stay keeps its members, and one that goes gives back their remote edits', () => {
    const outcome = (edit) => {
      const { history, user, remote } = open({ shapes: rows(1, 2, 3) }, { key: 'id' });
      user(({ shapes }) => shapes.push({ id: 9, name: 'a', members: shapes.splice(0, 2) }));
      remote(({ shapes }) => edit(shapes[1]));
      history.undo();
      return history.state.shapes;
    };
    expect(outcome((group) => (group.name = 'b'))).toEqual([...rows(3), { id: 9, name: 'b', members: rows(1, 2) }]);
    expect(outcome((group) => group.members[0].n++)).toEqual([{ id: 1, n: 1 }, ...rows(2, 3)]);
  });

  test('a row that comes back points at the parent of today', () => {
    const root = { title: 'a', rows: rows(1, 2) };
    for (const row of root.rows) row.parent = root;
    const { history, user, asJson } = open(root, { key: 'id' });
    user((state) => state.rows.pop());
    asJson((state) => (state.title = 'b'));
    history.undo();
    const { state } = history;
    expect([state.title, state.rows.map((row) => row.parent === state)]).toEqual(['b', [true, true]]);
  });

  test('an imported history undoes around the remote changes from before its export', () => {
    const { history, user, remote } = open({ rows: rows(1, 2), title: 'a' });
    user((state) => ((state.title = 'mine'), state.rows[1].n++));
    remote((state) => ((state.title = 'theirs'), state.rows.shift()));
    const again = importHistory(deserialize(serialize(history.export())));
    for (const one of [again, history]) expect(one.undo() && one.state).toEqual({ rows: rows(2), title: 'theirs' });
  });

  test('an ignored field stays on its row through an undo past a remote change', () => {
    const { history, user, remote } = open({ rows: rows(1, 2) }, { ignore: ['rows.*.selected'] });
    user((state) => state.rows.reverse()[0].n++);
    user((state) => (state.rows[0].selected = true));
    remote((state) => state.rows[1].n--);
    history.undo();
    expect(history.state.rows).toEqual([
      { id: 1, n: -1 },
      { id: 2, n: 0, selected: true },
    ]);
  });

  test('an ignored field stays on its row where a step made all rows anew, in another order', () => {
    const { history, user } = open({ rows: rows(1, 2, 3) }, { key: 'id', ignore: ['rows.*.selected'] });
    history.set({ rows: rows(3, 2, 1) });
    user((state) => (state.rows[0].selected = true));
    history.undo();
    expect(history.state.rows.filter((row) => row.selected).map((row) => row.id)).toEqual([3]);
  });

  test('a remote change cannot hide inside a step of the user', () => {
    const { history, user, remote } = open({ n: 0 });
    expect(failure(() => user(() => remote((state) => state.n++))).code).toBe('CONFLICT');
    expect(failure(() => history.begin(REMOTE)).code).toBe('BAD_OPTION');
  });
});

test('rows that are one object in an immutable state take their remote changes apart', () => {
  const history = createHistory(Array(3).fill({ n: 0 }), { immutable: true });
  const setRow = (at, options) =>
    history.set(
      history.state.map((row, index) => (index === at ? { n: 1 } : row)),
      options,
    );
  setRow(0);
  setRow(2, REMOTE);
  history.undo();
  expect(history.state).toEqual([{ n: 0 }, { n: 0 }, { n: 1 }]);
});

test('an ignored field of an immutable state stays on a row without a key that one set moves and edits', () => {
  const [first, ...others] = ['a', 'b', 'c'].map((name) => ({ name, colour: name, x: 0, selected: false }));
  const history = createHistory([first, ...others], { immutable: true, ignore: ['*.selected'] });
  for (const selected of [false, true]) history.set([...others, { ...first, x: 5, selected }]);
  history.undo();
  expect(history.state).toEqual([{ ...first, selected: true }, ...others]);
});

test('a getter that follows from merged values makes no step', () => {
  const state = {
    a: 0,
    b: 0,
    get sum() {
      return this.a + this.b;
    },
  };
  const history = createHistory(state);
  history.update(() => void state.a++);
  history.update(() => void (state.b += 2), REMOTE);
  history.undo();
  expect([state.sum, history.commit(), history.redo(), state.sum]).toEqual([2, false, true, 3]);
});

test('an undo that cannot be written leaves the step to be undone later', () => {
  let isLocked = false;
  const guard = { set: (target, key, value) => !isLocked && Reflect.set(target, key, value) };
  const state = new Proxy({ a: 0, b: 0 }, guard);
  const history = createHistory(state);
  history.update(() => void state.a++);
  history.update(() => void state.b++, REMOTE);
  isLocked = true;
  expect(failure(history.undo).code).toBe('READ_ONLY');
  isLocked = false;
  expect([history.undo(), state.a, state.b]).toEqual([true, 0, 1]);
});
