// What someone who comes from immer or from useState expects.
import { types as kinds } from 'node:util';
import { enableMapSet, freeze } from 'immer';
import { createHistory, produce } from 'truecopy';
import { createHistory as createLiteHistory } from 'truecopy/lite';
import { failure } from '../fixtures/failure.js';

describe('an edit that writes nothing', () => {
  const base = { n: 1, rows: [{ id: 1 }, { id: 2 }] };

  test('may return the next state, whose unchanged parts are those of the base', () => {
    const next = produce(base, (state) => ({ ...state, rows: state.rows.filter(({ id }) => id > 1) }));
    expect(next).toEqual({ n: 1, rows: [{ id: 2 }] });
    expect(next.rows[0]).toBe(base.rows[1]);
    expect(kinds.isProxy(next.rows)).toBe(false);
  });

  test.each([
    ['an empty list', [1], (list) => list.filter(() => false), []],
    ['a number', 1, (count) => count + 1, 2],
    ['a first value', null, () => ({ n: 1 }), { n: 1 }],
    ['false for a flag', true, (isOn) => !isOn, false],
  ])('may return %s', (_, state, edit, expected) => {
    expect(produce(state, edit)).toEqual(expected);
  });

  test('gives the base where it returns what an assignment or a guard gives', () => {
    expect(produce(base, (state) => (state.n = 1))).toBe(base);
    expect(produce(base, (state) => state.selected && state.n++)).toBe(base);
    expect(produce(base.rows, (rows) => rows.splice(5, 1))).toBe(base.rows);
  });

  test('is refused where it returns the results of assignments that changed nothing', () => {
    const edit = (rows) => rows.map((row) => (row.done = true));
    expect(failure(() => produce([{ done: true }], edit)).code).toBe('BAD_OPTION');
  });
});

test('an edit alone gives a function of the state and more arguments', () => {
  const add = produce((state, by) => void (state.n += by));
  expect(add({ n: 1 }, 2)).toEqual({ n: 3 });
});

describe.each([
  ['by immer', (value) => (enableMapSet(), freeze(value))],
  [
    'as immer 9 did',
    (value) =>
      Object.freeze(Object.assign(value, ...['set', 'add', 'clear', 'delete'].map((name) => ({ [name]() {} })))),
  ],
])('frozen %s,', (_, frozen) => {
  test('a Map can be edited', () => {
    const next = produce(frozen(new Map([['tea', 2]])), (prices) => void prices.set('cake', 3).delete('tea'));
    expect([...next.set('jam', 1).keys()]).toEqual(['cake', 'jam']);
  });

  test('a Set can be edited', () => {
    expect([...produce(frozen(new Set([1])), (set) => void (set.clear(), set.add(2)))]).toEqual([2]);
  });
});

describe.each([
  ['in place', (state) => createHistory(state)],
  ['of immutable states', (state) => createHistory(state, { immutable: true })],
  ['of the lite entry', createLiteHistory],
])('set of a history %s', (_, open) => {
  test('takes an updater, which gets the latest state', () => {
    const history = open(1);
    for (let turn = 0; turn < 2; turn++) history.set((count) => count + 1);
    expect([history.state, history.steps.length]).toEqual([3, 2]);
  });

  test('refuses an updater that edits the state and gives none', () => {
    const history = open({ n: 0 });
    expect(failure(() => history.set((state) => void state.n)).code).toBe('BAD_OPTION');
    expect(history.state).toEqual({ n: 0 });
  });

  test('refuses an async updater, and keeps its state', () => {
    const history = open(1);
    expect(failure(() => history.set(async () => 2)).code).toBe('BAD_OPTION');
    expect(history.state).toBe(1);
  });
});
