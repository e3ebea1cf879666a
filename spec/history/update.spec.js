import { produce as immerProduce } from 'immer';
import { createHistory, deepCopy, deepEqual, importHistory, produce } from 'truecopy';
import { failure } from '../fixtures/failure.js';
import { forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';

describe.each([false, true])('what an edit returns (immutable: %s)', (immutable) => {
  test.each([
    ['a number', 0, (count) => count + 1],
    ['an object for null', null, () => ({ n: 1 })],
    ['a spread', { n: 0 }, (state) => ({ ...state, n: 1 })],
    ['a spread after an edit', { n: 0 }, (state) => (state.n++, { ...state, m: 1 })],
    ['a Map', new Map(), (map) => new Map(map).set(1, 1)],
  ])('is refused, and changes nothing, where it is a new state: %s', (_, state, edit) => {
    const history = createHistory(deepCopy(state), { immutable });
    expect(failure(() => history.update(edit)).code).toBe('BAD_OPTION');
    expect([history.state, history.steps]).toEqual([state, []]);
  });

  test.each([
    ['an assignment', { a: {} }, (state) => (state.a = { a: 1 })],
    ['a removed row', { rows: [{ rows: [] }] }, (state) => state.rows.pop()],
    ['a splice', [1, 2], (list) => list.splice(0, 1)],
    ['a report', { n: 0 }, (state) => (state.n++, { ok: true })],
  ])('is dropped where it is a by-product: %s', (_, state, edit) => {
    expect(createHistory(deepCopy(state), { immutable }).update(edit)).toBe(true);
  });
});

test.each([false, true])('an edit may give up on a state that is null (immutable: %s)', (immutable) => {
  expect(createHistory(null, { immutable }).update((state) => state !== null && state.n++)).toBe(false);
});

describe('an immutable update', () => {
  const open = (state) => createHistory(state, { immutable: true });

  test('may call structuredClone on a part, and keeps what it left alone', () => {
    const before = { rows: [{ n: 1 }], other: {} };
    const history = open(before);
    history.update((state) => state.rows.push(Object.assign(structuredClone(state.rows[0]), { n: 2 })));
    expect(history.state.rows.map((row) => row.n)).toEqual([1, 2]);
    expect([history.state.other === before.other, history.state.rows[0] === before.rows[0]]).toEqual([true, true]);
    expect(history.update((state) => void structuredClone(state))).toBe(false);
    history.undo();
    expect(history.state).toBe(before);
    expect(before.rows).toHaveLength(1);
  });

  test('is refused where it returns a clone', () => {
    const history = open([{ n: 1 }]);
    expect(failure(() => history.update((rows) => [...rows, structuredClone(rows[0])])).message).toMatch('new state');
    expect(history.state).toEqual([{ n: 1 }]);
  });

  test('gives an edited object to all of its holders, also where an earlier edit made it shared', () => {
    const history = open({ rows: [{ n: 0 }, { n: 0 }], other: {} });
    const { other, rows } = history.state;
    history.update((state) => void (state.picked = { row: state.rows[0] }));
    history.update((state) => void state.rows[0].n++);
    const { state } = history;
    expect([state.picked.row === state.rows[0], state.other === other, state.rows[1] === rows[1]]).toEqual([
      true,
      true,
      true,
    ]);
    expect([state.picked.row.n, rows[0].n]).toEqual([1, 0]);
  });

  test('copies what the edit puts in, and keeps the parts of it that are equal to those it replaces', () => {
    const history = open({ user: { name: 'Ada', home: { city: 'London' } } });
    const { home } = history.state.user;
    const user = { name: 'Grace', home: { city: 'London' } };
    history.update((state) => void (state.user = user));
    user.name = 'changed later';
    expect([history.state.user.name, history.state.user.home === home]).toEqual(['Grace', true]);
  });

  test('keeps the identity of rows that it moves or filters', () => {
    const rows = [1, 2, 3].map((id) => ({ id }));
    const history = open({ rows });
    history.update((state) => void (state.rows = state.rows.filter(({ id }) => id !== 2).reverse()));
    expect(history.state.rows.map((row) => rows.indexOf(row))).toEqual([2, 0]);
  });

  test('equals the same edits of a whole copy, with shared objects and cycles, and spares the state before', () => {
    forSeeds((random) => {
      const history = open(randomGraph(random, { cloneable: true }));
      const expected = deepCopy(history.state);
      for (let mark = 0; mark < 3; mark++) {
        const [before, copyOfBefore] = [history.state, deepCopy(history.state)];
        const turns = [random.int(9), random.int(9), random.int(9)];
        const edit = (state) => {
          const inner = (object) => Object.values(object).filter((value) => value?.constructor === Object);
          const [a, b] = [turns, turns.slice(1)].map((path) =>
            path.reduce((at, turn) => inner(at)[turn % inner(at).length] ?? at, state),
          );
          a[`edit${mark}`] = turns[0] < 3 ? { mark, b } : mark;
        };
        edit(expected);
        history.update(edit);
        expect([deepEqual(history.state, expected), deepEqual(before, copyOfBefore)]).toEqual([true, true]);
        expect(objectsOf(history.state)).toHaveLength(objectsOf(expected).length);
      }
    }, 60);
  });
});

describe('the option produce', () => {
  test.each([
    ['ours', produce],
    ["immer's", immerProduce],
  ])('makes each update with that function, and a step only of a real change: %s', (_, producer) => {
    const before = { rows: [{ n: 1 }], other: { n: 1 } };
    const history = createHistory(before, { immutable: true, produce: producer });
    expect(history.update((state) => void state.rows[0].n++)).toBe(true);
    expect(history.state.rows).toEqual([{ n: 2 }]);
    expect(history.state.other).toBe(before.other);
    expect(history.update((state) => void (state.other = { n: 1 }))).toBe(false);
    history.undo();
    expect(history.state).toBe(before);
  });

  test('finds a real change beside an equal replacement in a long list', () => {
    const history = createHistory(
      Array.from({ length: 300 }, () => ({ tags: [] })),
      { immutable: true, produce },
    );
    expect(history.update((rows) => void (rows[200].tags = []))).toBe(false);
    expect(history.update((rows) => void (rows[100].tags.push('a'), (rows[200].tags = [])))).toBe(true);
  });

  test('serves an imported history too', () => {
    const producer = jest.fn(produce);
    const history = importHistory(createHistory({ n: 0 }, { immutable: true }).export(), { produce: producer });
    history.update((state) => void state.n++);
    expect(producer).toHaveBeenCalledTimes(1);
  });

  test('is refused for a state that is edited in place', () => {
    expect(failure(() => createHistory({}, { produce })).message).toMatch('immutable: true');
    expect(failure(() => importHistory(createHistory({}).export(), { produce })).message).toMatch('immutable: true');
  });
});
