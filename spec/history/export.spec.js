import { readFileSync } from 'node:fs';
import { createHistory, deepCopy, deepEqual, defineType, importHistory, TruecopyError } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { reactive, watch } from 'vue';
import { Point, types } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { forSeeds, objectsOf } from '../fixtures/random-graphs.js';
import { edits, ignore, start } from './sample.js';

const sample = () => deserialize(readFileSync('spec/samples/history-1/drawing.tcpy'), { types });

function counted(steps, options) {
  const history = createHistory({ n: 0 }, options);
  for (let step = 0; step < steps; step++) history.update((state) => state.n++);
  return history;
}

test('the sample of export version 1 undoes and redoes every step', () => {
  const history = importHistory(sample(), { ignore });
  expect([history.position, history.isSaved, history.steps[1]]).toEqual([
    4,
    false,
    { label: 'Edit 1', meta: { index: 1 }, time: 1000 },
  ]);
  for (const position of [4, 6, 5, 0, 1, 3, 2]) {
    const expected = start();
    for (const edit of edits.slice(0, position)) edit(expected);
    history.goTo(position);
    expect([position, deepEqual(history.state, expected, { ordered: true })]).toEqual([position, true]);
  }
  expect([history.isSaved, history.steps.length]).toEqual([true, 6]);
});

test('an export holds pending edits, and shares nothing with its history or its imports', () => {
  const history = counted(1);
  history.state.n = 5;
  const data = history.export();
  history.undo(2);
  importHistory(data).undo();
  expect([importHistory(data).state.n, importHistory(data).steps.length]).toEqual([5, 2]);
});

test('a smaller maxSteps drops the oldest steps, then the furthest redo steps', () => {
  const history = counted(5);
  history.undo(4);
  const small = importHistory(history.export(), { maxSteps: 2 });
  expect([small.state.n, small.canUndo, small.redo(9), small.state.n]).toEqual([1, false, true, 3]);
});

test('an immutable history comes back immutable, with its states still sharing', () => {
  const history = createHistory({ big: {}, n: 0 }, { immutable: true });
  history.set({ ...history.state, n: 1 });
  const again = importHistory(deserialize(serialize(history.export())));
  const last = again.state;
  again.undo();
  expect([last.n, again.state.n, again.state.big === last.big]).toEqual([1, 0, true]);
  expect(failure(() => importHistory(history.export(), { immutable: false })).code).toBe('BAD_OPTION');
});

test('steps from another version of a class are dropped, and those of a renamed one are kept', () => {
  const history = createHistory([new Point(1, 2)]);
  history.update(([point]) => point.x++);
  const bytes = serialize(history.export());
  class Vector {}
  const load = (spec) =>
    ((options) => importHistory(deserialize(bytes, options), options))({
      types: [defineType(Vector, { aliases: ['Point'], ...spec })],
    });
  const migrated = load({ version: 1, migrate: ({ x, y }) => ({ at: [x, y] }) });
  expect([migrated.state[0].at, migrated.steps, load({}).steps.length]).toEqual([[2, 2], [], 1]);
});

test('wrap lets Vue see the undo of an imported history', () => {
  const history = importHistory(counted(1).export(), { wrap: reactive });
  const seen = [];
  watch(
    () => history.state.n,
    (n) => seen.push(n),
    { flush: 'sync' },
  );
  expect([history.commit(), history.undo(), seen]).toEqual([false, true, [0]]);
});

test('a newer export is VERSION, and other data is CORRUPT', () => {
  const data = counted(2).export();
  expect(failure(() => importHistory({ ...data, version: 2 })).code).toBe('VERSION');
  const wrong = [
    undefined,
    'text',
    {},
    [],
    { ...data, position: 3 },
    { ...data, position: 0 },
    { ...data, steps: [null, null] },
    { ...data, records: [] },
  ];
  expect(wrong.map((value) => failure(() => importHistory(value)).code)).toEqual(wrong.map(() => 'CORRUPT'));
});

test('damaged data is refused at once, or gives a history that works to both ends', () => {
  const original = sample();
  let refused = 0;
  forSeeds((random) => {
    const data = deepCopy(original);
    const object = random.pick(objectsOf(data).filter((part) => Array.isArray(part) || part.constructor === Object));
    object[random.pick(Object.keys(object)) ?? 0] = random.pick([null, -1, 0, 1, 1e9, 'x', [], {}, [[]]]);
    let history;
    try {
      history = importHistory(data, { ignore });
    } catch (error) {
      refused++;
      return expect(error).toBeInstanceOf(TruecopyError);
    }
    history.undo(Infinity);
    history.redo(Infinity);
    expect(history.canRedo).toBe(false);
  }, 500);
  expect(refused).toBeGreaterThan(100);
});

test.each([false, true])(
  'an import keeps more than 100 steps, unless it is given a limit (immutable: %s)',
  (immutable) => {
    const history = createHistory({ n: 0 }, { immutable, maxSteps: Infinity });
    for (let step = 0; step < 150; step++) history.update((state) => void state.n++);
    const again = importHistory(history.export());
    again.goTo(0);
    expect(again.state).toEqual({ n: 0 });
    expect(importHistory(history.export(), { maxSteps: 120 }).steps).toHaveLength(120);
  },
);
