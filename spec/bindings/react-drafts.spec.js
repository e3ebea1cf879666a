// The update of React's useHistory works on drafts, and gives what an ordinary copy would give.
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { createHistory, deepCopy, deepEqual, produce } from 'truecopy';
import { useHistory } from '../../lib/react.js';
import { forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';

function open(state, options) {
  let history;
  renderToString(createElement(() => void ({ history } = useHistory(state, options))));
  return history;
}

test('after its first, an update reads only what it edits', () => {
  const read = jest.fn();
  const watched = Object.defineProperty({}, 'n', { enumerable: true, get: read });
  const history = open({ watched, edited: { n: 0 } });
  history.update((state) => void state.edited.n++);
  read.mockClear();
  history.update((state) => void state.edited.n++);
  expect(read).not.toHaveBeenCalled();
});

test('an edit that calls structuredClone starts again on a copy, and the other parts keep their identity', () => {
  const before = { rows: [{ n: 1 }], other: {} };
  const history = open(before);
  history.update(({ rows }) => rows.push(structuredClone(rows[0])));
  expect(history.state.rows).toEqual([{ n: 1 }, { n: 1 }]);
  expect(history.state.rows[0]).toBe(before.rows[0]);
  expect(history.state.other).toBe(before.other);
});

test('what the edit puts in is copied, and its parts that equal the old ones are the old ones', () => {
  const home = { city: 'London' };
  const history = open({ user: { name: 'Ada', home } });
  const user = { name: 'Grace', home: { city: 'London' } };
  history.update((state) => void (state.user = user));
  user.name = 'changed later';
  expect(history.state.user.name).toBe('Grace');
  expect(history.state.user.home).toBe(home);
});

test('the option produce takes the place of the drafts', () => {
  const producer = jest.fn(produce);
  const history = open({ n: 0 }, { produce: producer });
  history.update((state) => void state.n++);
  expect(producer).toHaveBeenCalledTimes(1);
  expect(history.state).toEqual({ n: 1 });
});

test('drafts and an ordinary copy give the same states, with shared objects and cycles', () => {
  forSeeds((random) => {
    const graph = randomGraph(random, { cloneable: true });
    const histories = [open(graph), createHistory(deepCopy(graph), { immutable: true })];
    for (let mark = 0; mark < 3; mark++) {
      const turns = [random.int(9), random.int(9), random.int(9)];
      const edit = (state) => {
        const inner = (object) => Object.values(object).filter((value) => value?.constructor === Object);
        const follow = (path) => path.reduce((at, turn) => inner(at)[turn % inner(at).length] ?? at, state);
        const other = follow(turns.slice(1));
        follow(turns)[`edit${mark}`] = turns[0] < 3 ? { mark, other } : mark;
      };
      for (const history of histories) history.update(edit);
      const [drafted, copied] = histories.map(({ state }) => state);
      expect(deepEqual(drafted, copied)).toBe(true);
      expect(objectsOf(drafted)).toHaveLength(objectsOf(copied).length);
    }
  }, 60);
});
