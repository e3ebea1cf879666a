import { configure, observable } from 'mobx';
import { applyChanges, createHistory, deepCopy, importHistory } from 'truecopy';
import { reactive } from 'vue';
import { Index } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { forSeeds } from '../fixtures/random-graphs.js';

describe.each([false, true])('immutable: %s', (immutable) => {
  function open(options) {
    const history = createHistory({ x: 0, y: 0, rows: [] }, { immutable, ...options });
    const set = (values, step) => history.update((state) => void Object.assign(state, values), step);
    return { history, set };
  }

  describe('an open step', () => {
    test('is one step across awaits, with the label of begin', async () => {
      const { history, set } = open();
      const drag = history.begin({ label: 'Drag' });
      for (const x of [1, 2]) await set({ x }, { label: 'Move' });
      expect([history.steps, history.canUndo, drag.commit()]).toEqual([[], true, true]);
      expect([history.steps.map((step) => step.label), history.undo(), history.state.x]).toEqual([['Drag'], true, 0]);
    });

    test('that is cancelled leaves steps and redo as they were, and keeps a remote change', () => {
      const { history, set } = open({ maxSteps: 2 });
      for (const x of [1, 2]) set({ x });
      history.undo();
      const { steps } = history;
      const drag = history.begin();
      set({ x: 7 });
      set({ y: 5 }, { undoable: false });
      set({ x: 8 });
      drag.cancel();
      expect([history.steps === steps, history.state.x, history.state.y]).toEqual([true, 1, 5]);
      expect([history.redo(), history.state.x, history.undo(2), history.state.x]).toEqual([true, 2, true, 0]);
    });

    test('has a handle that does nothing once it has ended', () => {
      const { history, set } = open();
      const [first, second] = [1, 2].map((x) => [history.begin(), set({ x })][0]);
      history.undo();
      const third = history.begin();
      set({ y: 1 });
      for (const handle of [first, second]) expect([handle.cancel(), handle.commit()]).toEqual([undefined, false]);
      expect([third.commit(), third.commit(), third.cancel()]).toEqual([true, false, undefined]);
      expect([history.state.x, history.state.y, history.steps.length]).toEqual([1, 1, 2]);
    });

    test('stays open through a save and an export', () => {
      const { history, set } = open();
      const drag = history.begin();
      set({ x: 1 });
      history.markSaved();
      const again = importHistory(history.export());
      expect([history.isSaved, again.isSaved, again.undo(), again.state.x]).toEqual([true, true, true, 0]);
      drag.cancel();
      expect([history.state.x, history.isSaved]).toEqual([0, false]);
    });
  });

  test('a group that ends where it began leaves no step, whatever came and went in it', () => {
    const { history, set } = open();
    const step = { group: 'drag', time: 0 };
    set({ x: 1 }, step);
    set({ y: 1 }, { undoable: false });
    for (const edit of [(rows) => rows.push({ n: 0 }), (rows) => rows[0].n++, (rows) => rows.pop()])
      history.update(({ rows }) => void edit(rows), step);
    set({ x: 0 }, step);
    expect([history.steps, history.isSaved]).toEqual([[], true]);
  });

  describe('the changes of an event', () => {
    test('say what each kind of event did', () => {
      const { history, set } = open();
      const heard = [];
      history.subscribe(({ type, undoable, cancelled, changes }) =>
        heard.push(
          `${cancelled ? 'cancel' : undoable === false ? 'remote' : type} ${changes().map(({ path, after }) => `${path}=${after}`)}`,
        ),
      );
      set({ x: 1 });
      set({ x: 2 });
      set({ y: 1 }, { undoable: false });
      history.goTo(0);
      history.redo();
      const drag = history.begin();
      set({ x: 5 });
      drag.cancel();
      history.markSaved();
      expect(heard.join()).toBe('commit x=1,commit x=2,remote y=1,undo x=0,redo x=1,commit x=5,cancel x=1,save ');
    });

    test('are its own though an earlier listener has gone on editing, and share nothing with the state', () => {
      const { history } = open();
      const mirror = deepCopy(history.state);
      const added = [];
      const stop = history.subscribe(() => (stop(), history.update(({ rows }) => void rows[0].push(1))));
      history.subscribe(({ changes }) => (applyChanges(mirror, changes()), added.push(changes()[0].after)));
      history.update(({ rows }) => void rows.push([]));
      expect([mirror, added]).toEqual([history.state, [[], 1]]);
    });

    test('cannot be had after the listener has returned', () => {
      const { history, set } = open();
      const events = [];
      history.subscribe((event) => events.push(event));
      set({ x: 1 });
      expect(failure(events[0].changes).code).toBe('CONFLICT');
    });
  });
});

test.each([
  ['Vue', reactive],
  ['MobX', (state) => (configure({ enforceActions: 'never' }), observable(state))],
])('the changes of a state in %s keep a plain mirror equal, past a remote change', (_, wrap) => {
  const make = () => ({ rows: [{ id: 1, n: 0 }], map: new Map() });
  const [state, mirror] = [wrap(make()), make()];
  const history = createHistory(state, { key: 'id' });
  history.subscribe(({ changes }) => applyChanges(mirror, changes()));
  history.update(() => void (state.rows[0].n++, state.map.set('mine', 1)));
  history.update(() => void (state.rows = [2, 1].map((id) => ({ id, n: 1 }))), { undoable: false });
  expect(mirror.map.size).toBe(1);
  history.undo();
  expect(mirror).toEqual({
    rows: [
      { id: 2, n: 1 },
      { id: 1, n: 0 },
    ],
    map: new Map(),
  });
});

test('the changes keep a mirror equal while places begin and cease to share an object', () => {
  const style = { width: 1 };
  const history = createHistory({ a: { style }, b: { style }, c: { style }, first: { n: 0 }, current: null });
  const mirror = deepCopy(history.state);
  history.subscribe(({ changes }) => applyChanges(mirror, changes()));
  for (const edit of [
    ({ a }) => (a.style = { width: 2 }),
    ({ b }) => (b.style = { width: 1 }),
    ({ b }) => b.style.width--,
    (state) => (state.current = state.first),
    ({ first }) => first.n++,
    (state) => (state.a = state.c),
    ({ c }) => (c.style = null),
  ]) {
    history.update((state) => void edit(state));
    expect(mirror).toEqual(history.state);
  }
});

test('a removed value is given as it was, though one of its places had come to share an object', () => {
  const history = createHistory({ shared: { n: 1 }, box: { item: { n: 0 } } });
  let changes;
  history.subscribe((event) => (changes = event.changes()));
  history.update((state) => {
    state.box.item = state.moved = state.shared;
    state.box = [state.box];
  });
  expect(changes.find(({ path }) => path.join() === 'box').before).toEqual({ item: { n: 0 } });
});

test('the changes show an edit of a row that was then replaced by its copy', () => {
  const history = createHistory([{ n: 0 }]);
  let changes;
  history.subscribe((event) => (changes = event.changes()));
  history.update((rows) => void (rows[0].n++, (rows[0] = { ...rows[0] })));
  expect(changes).toEqual([{ op: 'replace', path: [0, 'n'], before: 0, after: 1 }]);
});

test('asking for changes runs no hook on a live object', () => {
  const history = createHistory({ index: new Index() });
  const { positions } = history.state.index;
  let changes;
  history.subscribe((event) => (changes = event.changes()));
  history.update(({ index }) => void index.words.push('c'));
  expect([changes, history.state.index.positions === positions]).toEqual([
    [{ op: 'add', path: ['index', 'words', 2], after: 'c' }],
    true,
  ]);
});

test('the changes of an immutable state keep a mirror equal while places begin and cease to share an object', () => {
  forSeeds((random) => {
    const style = () => ({ size: [random.int(2)] });
    const history = createHistory({ a: style(), b: style(), rows: [style(), style()], n: 0 }, { immutable: true });
    const mirror = deepCopy(history.state);
    history.subscribe(({ changes }) => applyChanges(mirror, changes()));
    for (let n = 1; n < 15; n++) {
      const { a, b, rows } = history.state;
      const [old, next] = [random.pick([a, b, ...rows]), style()];
      const everywhere = (value) => (value === old ? next : value);
      const some = random.pick([old, next, { ...old }, deepCopy(old)]);
      const edit = random.pick([
        { a: some },
        { b: some },
        { rows: [some, rows[0]] },
        { a: everywhere(a), b: everywhere(b), rows: rows.map(everywhere) },
      ]);
      if (random.chance(20)) history.undo();
      else history.set({ ...history.state, ...edit, n });
      expect(mirror).toEqual(history.state);
    }
  }, 60);
});

describe.each([undefined, 'id'])('an in-place group that edits and then replaces (key: %s)', (key) => {
  const first = () => ({ user: { id: 7, name: 'Ada' }, rows: [{ id: 1 }, { id: 2 }, { id: 3 }], status: '' });

  describe.each([
    ['an object', ({ user }) => (user.name = 'Bo'), (state) => (state.user = { id: 7, name: 'Cy' })],
    ['an object, by its copy', ({ user }) => (user.name = 'Bo'), (state) => (state.user = { ...state.user })],
    ['a list', ({ rows }) => rows.reverse(), (state) => (state.rows = state.rows.filter(({ id }) => id !== 2))],
  ])('%s', (_, edit, replace) => {
    function open() {
      const history = createHistory(first(), { key });
      for (const one of [edit, replace]) history.update((state) => void one(state), { group: 'edit', time: 0 });
      return history;
    }

    test('is undone to what was there before the edit, and redone to the replacement', () => {
      const history = open();
      const last = deepCopy(history.state);
      history.undo();
      expect(history.state).toEqual(first());
      history.redo();
      expect(history.state).toEqual(last);
    });

    test('is undone around a remote change that came as JSON', () => {
      const history = open();
      history.set({ ...JSON.parse(JSON.stringify(history.state)), status: 'synced' }, { undoable: false });
      history.undo();
      expect(history.state).toEqual({ ...first(), status: 'synced' });
    });
  });

  test('a list is undone around a row that a remote change added to the new list', () => {
    const history = createHistory(first(), { key });
    const step = { group: 'edit', time: 0 };
    history.update(({ rows }) => void rows.shift(), step);
    history.update((state) => void (state.rows = [...state.rows]), step);
    history.update(({ rows }) => void rows.push({ id: 4 }), { undoable: false });
    history.undo();
    expect(history.state.rows.map(({ id }) => id)).toEqual([1, 2, 3, 4]);
  });
});

test('undo of a group that moves a row to a list and then replaces the list leaves out the row that a remote change removed', () => {
  const history = createHistory({ todo: [{ id: 1 }, { id: 2 }], done: [{ id: 9 }] }, { key: 'id' });
  const step = { group: 'edit', time: 0 };
  history.update(({ todo, done }) => void todo.push(done.pop()), step);
  history.update((state) => void (state.todo = state.todo.map((row) => ({ ...row }))), step);
  history.update(({ todo }) => void todo.pop(), { undoable: false });
  history.undo();
  expect(history.state).toEqual({ todo: [{ id: 1 }, { id: 2 }], done: [] });
});
