import { produce } from 'immer';
import * as full from 'truecopy';
import { createHistory } from 'truecopy/lite';
import { failure } from '../fixtures/failure.js';
import { forSeeds } from '../fixtures/random-graphs.js';

const labelsOf = (history) => history.steps.map((step) => step.label);

/** A history that starts at 0, and has a step to each of `states`. */
function through(states, options) {
  const history = createHistory(0, options);
  for (const state of states) history.set(state, { label: `${state}` });
  return history;
}

describe('steps', () => {
  test('undo and redo give back the very objects that were set', () => {
    const [first, second] = [{ n: 1 }, { n: 2 }];
    const history = createHistory(first);
    history.set(second);
    history.undo();
    expect(history.state).toBe(first);
    history.redo();
    expect(history.state).toBe(second);
  });

  test('another object is a step even where the two are equal', () => {
    expect(createHistory({ n: 1 }).set({ n: 1 })).toBe(true);
  });

  test.each([[{}], [NaN], [undefined]])('setting the present state %p makes no step and keeps redo', (state) => {
    const history = createHistory(state);
    history.set(1);
    history.undo();
    expect(history.set(state)).toBe(false);
    expect(history.canRedo).toBe(true);
  });

  test('a new step clears redo', () => {
    const history = through([1, 2]);
    history.undo();
    history.set(3, { label: '3' });
    expect(labelsOf(history)).toEqual(['1', '3']);
  });

  test('undo, redo and goTo cross several steps', () => {
    const history = through([1, 2, 3, 4]);
    const moves = [() => history.undo(3), () => history.redo(2), () => history.goTo(0), () => history.redo(9)];
    expect(moves.map((move) => move() && history.state)).toEqual([1, 3, 0, 4]);
  });

  test('maxSteps drops the oldest steps', () => {
    const history = through([1, 2, 3], { maxSteps: 2 });
    history.undo(3);
    expect(history.state).toBe(1);
  });

  test('clear drops the steps and keeps the state', () => {
    const history = through([1, 2]);
    history.clear();
    expect(history).toMatchObject({ state: 2, steps: [], canUndo: false });
  });
});

describe('groups', () => {
  test('are one step, with the first label and the last time, until a pause of groupMs', () => {
    const history = createHistory('', { groupMs: 100 });
    for (const [text, time] of Object.entries({ a: 0, ab: 99, abc: 199 }))
      history.set(text, { group: 'typing', label: text, time });
    expect(history.steps).toMatchObject([
      { label: 'a', time: 99 },
      { label: 'abc', time: 199 },
    ]);
    history.undo(2);
    expect(history.state).toBe('');
  });

  test('leave no step where they end as they began', () => {
    const history = createHistory('');
    for (const text of ['a', '']) history.set(text, { group: 'typing', time: 0 });
    expect(history.steps).toEqual([]);
  });
});

describe('begin', () => {
  function dragged(history) {
    const drag = history.begin({ label: 'Drag' });
    for (const state of [10, 11, 12]) history.set(state);
    return drag;
  }

  test('commit makes one step of everything since', () => {
    const history = through([1]);
    dragged(history).commit();
    expect(labelsOf(history)).toEqual(['1', 'Drag']);
    history.undo();
    expect(history.state).toBe(1);
  });

  test('cancel puts back the state, the steps and redo', () => {
    const history = through([1, 2]);
    history.undo();
    dragged(history).cancel();
    expect(history.state).toBe(1);
    expect(labelsOf(history)).toEqual(['1', '2']);
    expect(history.canRedo).toBe(true);
  });

  test('an undo commits the open step first', () => {
    const history = through([1]);
    dragged(history);
    history.undo();
    history.redo();
    expect(history.state).toBe(12);
  });
});

test('the saved mark holds at the state that was saved, and only there', () => {
  const history = through([1]);
  const acts = [history.markSaved, () => history.set(2), history.undo, history.undo, history.redo];
  expect(acts.map((act) => (act(), history.isSaved))).toEqual([true, false, true, false, true]);
});

describe('listeners', () => {
  test('hear of each event, with the new state in place', () => {
    const history = createHistory(0);
    const heard = [];
    history.subscribe(({ type }) => heard.push(`${type} ${history.state}`));
    history.set(1);
    history.undo();
    history.redo();
    history.markSaved();
    history.clear();
    expect(heard).toEqual(['commit 1', 'undo 0', 'redo 1', 'save 1', 'clear 1']);
  });

  test('hear of a cancel as an undo that is cancelled', () => {
    const history = createHistory(0);
    const drag = history.begin({ label: 'Drag' });
    history.set(1);
    const heard = [];
    history.subscribe(({ type, step, cancelled }) => heard.push([type, step.label, cancelled]));
    drag.cancel();
    expect(heard).toEqual([['undo', 'Drag', true]]);
  });

  test('hear nothing once they have unsubscribed', () => {
    const history = createHistory(0);
    const listener = jest.fn();
    history.subscribe(listener)();
    history.set(1);
    expect(listener).not.toHaveBeenCalled();
  });
});

describe.each([
  ["immer's", produce],
  ["the full entry's", full.produce],
])('update with %s produce', (_, produce) => {
  const start = () => createHistory({ count: 0, rows: [{ id: 1 }] }, { produce });

  test('makes a new state that shares the rest, and undo gives back the old one', () => {
    const history = start();
    const first = history.state;
    history.update((state) => void state.count++);
    expect(history.state.count).toBe(1);
    expect(history.state.rows).toBe(first.rows);
    history.undo();
    expect(history.state).toBe(first);
    expect(first.count).toBe(0);
  });

  test('makes no step of an edit that changes nothing', () => {
    expect(start().update((state) => void (state.count = 0))).toBe(false);
  });

  test('passes on the error of an edit, and keeps the state', () => {
    const history = start();
    const [first, error] = [history.state, new Error('mine')];
    const edit = (state) => {
      state.count++;
      throw error;
    };
    expect(failure(() => history.update(edit))).toBe(error);
    expect(history.state).toBe(first);
  });

  test.each([
    ['is async', 'BAD_OPTION', () => async () => {}],
    ['calls set', 'BAD_OPTION', (history) => () => void history.set({ count: 5 })],
    ['calls undo', 'CONFLICT', (history) => () => void history.undo()],
  ])('refuses an edit that %s with %s, and keeps the state', (_, code, editOf) => {
    const history = start();
    const first = history.state;
    expect(failure(() => history.update(editOf(history))).code).toBe(code);
    expect(history.state).toBe(first);
    expect(history.steps).toEqual([]);
  });
});

describe('refusals', () => {
  function changesOfEvent() {
    const history = createHistory(0);
    let error;
    history.subscribe((event) => (error = failure(() => event.changes())));
    history.set(1);
    throw error;
  }

  test.each([
    ['ignore', () => createHistory({}, { ignore: ['a'] })],
    ['key', () => createHistory({}, { key: 'id' })],
    ['maxBytes', () => createHistory({}, { maxBytes: 1000 })],
    ['types', () => createHistory({}, { types: [] })],
    ['remote changes', () => createHistory(0).set(1, { undoable: false })],
    ['remote changes', () => createHistory({}, { produce }).update(() => {}, { undoable: false })],
    ['changes()', changesOfEvent],
    ['export', () => createHistory(0).export()],
    ['produce', () => createHistory({}).update(() => {})],
  ])('BAD_OPTION names %s and the full entry', (feature, run) => {
    const { code, message } = failure(run);
    expect(code).toBe('BAD_OPTION');
    expect(message).toContain(feature);
    expect(message).toContain('Import from "truecopy"');
  });

  test('a refused remote change leaves the state alone', () => {
    const history = createHistory(0);
    failure(() => history.set(1, { undoable: false }));
    expect(history.state).toBe(0);
  });

  test.each([{ maxSteps: -1 }, { groupMs: '5' }, { produce: true }, { maxStep: 5 }])('%j is BAD_OPTION', (options) => {
    expect(failure(() => createHistory(0, options)).code).toBe('BAD_OPTION');
  });
});

test('any run of calls gives the steps, marks and events of the full history', () => {
  function play(history, calls) {
    const log = [];
    let open;
    history.subscribe(({ type, step, cancelled }) => log.push({ type, step, cancelled }));
    for (const [method, ...args] of calls) {
      if (method === 'begin') open = history.begin(...args);
      else log.push(/commit|cancel/.test(method) ? open?.[method]() : history[method](...args));
      const { state, steps, position, canUndo, canRedo, isSaved } = history;
      log.push({ method, state, steps, position, canUndo, canRedo, isSaved });
    }
    return log;
  }

  forSeeds((random) => {
    const calls = Array.from({ length: 30 }, (_, turn) => {
      const step = { label: `${turn}`, time: turn * 200 };
      if (random.chance(50)) return ['set', random.int(4), { ...step, group: random.pick(['a', 'a', 'b', undefined]) }];
      if (random.chance(45)) return [random.pick(['undo', 'redo']), 1 + random.int(2)];
      return random.pick([['begin', step], ['begin', step], ['commit'], ['cancel'], ['markSaved'], ['clear']]);
    });
    const maxSteps = random.pick([2, 100]);
    const expected = play(full.createHistory(0, { maxSteps, immutable: true }), calls);
    expect(play(createHistory(0, { maxSteps }), calls)).toEqual(expected);
  });
});
