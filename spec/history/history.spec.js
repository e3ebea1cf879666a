import { autorun, configure, makeAutoObservable, observable, runInAction } from 'mobx';
import { createHistory, typeSpec } from 'truecopy';
import { nextTick, reactive, watch } from 'vue';
import { Index, Point, Vault, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

configure({ enforceActions: 'never' });

function counter(options) {
  const history = createHistory({ n: 0 }, options);
  return { history, state: history.state, add: (step) => history.update((state) => state.n++, step) };
}

describe('steps', () => {
  test('a commit with no change keeps redo, and a new step clears it', () => {
    const { history, add } = counter();
    add();
    history.undo();
    expect([history.commit(), history.canRedo, add(), history.canRedo]).toEqual([false, true, true, false]);
  });

  test('a group is one step until it is too old, renamed, undone or saved', () => {
    const { history, state, add } = counter({ groupMs: 100 });
    for (const time of [0, 99, 198]) add({ group: 'a', time, label: `at ${time}`, meta: { time } });
    expect(history.steps).toEqual([{ label: 'at 0', meta: { time: 0 }, time: 198 }]);
    add({ group: 'a', time: 298 });
    add({ group: 'b', time: 298 });
    history.markSaved();
    add({ group: 'b', time: 298 });
    expect([history.steps.length, history.goTo(1), state.n, history.undo(), state.n]).toEqual([4, true, 3, true, 0]);
  });

  test('limits drop the oldest steps, and the saved mark with them', () => {
    const { history, state, add } = counter({ maxSteps: 2 });
    [1, 2, 3].forEach(() => add());
    history.undo(Infinity);
    expect([state.n, history.isSaved, history.canUndo]).toEqual([1, false, false]);
  });

  test.each([false, true])(
    'a limit in bytes counts what steps keep alive, and keeps the newest (immutable: %s)',
    (immutable) => {
      const big = new Uint8Array(1e6);
      const history = createHistory({ big, image: new Uint8Array(1e5) }, { maxBytes: 350_000, immutable });
      for (let step = 0; step < 6; step++) history.set({ big, image: new Uint8Array(1e5).fill(step + 1) });
      expect(history.steps).toHaveLength(3);
      history.set({});
      expect(history.steps).toHaveLength(1);
    },
  );

  test('clear keeps the state and whether it is saved', () => {
    const { history, state, add } = counter();
    add();
    history.clear();
    expect([state.n, history.steps, history.isSaved]).toEqual([1, [], false]);
  });

  test('within skips the rest, and a full commit catches it', () => {
    const history = createHistory({ a: { n: 0 }, b: { n: 0 } });
    const { a, b } = history.state;
    a.n = b.n = 1;
    expect([history.commit({ within: [a] }), history.commit({ within: [a] }), history.commit()]).toEqual([
      true,
      false,
      true,
    ]);
    history.undo();
    expect([a.n, b.n]).toEqual([1, 0]);
  });

  test('methods are bound and take the event of a button', () => {
    const { history, add } = counter();
    const { undo, redo } = history;
    add();
    expect([undo({ type: 'click' }), redo()]).toEqual([true, true]);
  });

  test('mistakes are BAD_OPTION', () => {
    const { history } = counter();
    const mistakes = [
      () => history.goTo(1),
      () => history.undo(-1),
      () => history.commit({ lable: 'a' }),
      () => counter({ maxSteps: 1.5 }),
      () => counter({ maxBytes: NaN }),
    ];
    expect(mistakes.map((mistake) => failure(mistake).code)).toEqual(Array(5).fill('BAD_OPTION'));
  });
});

describe('update', () => {
  const failing = (state) => {
    state.n = 99;
    throw new Error('stop');
  };

  test('rolls back its own edits alone', () => {
    const { history, state } = counter();
    state.pending = 1;
    expect(() => history.update(failing)).toThrow('stop');
    expect(state).toEqual({ n: 0, pending: 1 });
  });

  test('nests as one step, and an inner failure takes back the inner edit', () => {
    const { history, state, add } = counter();
    history.update(() => {
      add();
      expect(() => history.update(failing)).toThrow('stop');
      add();
    });
    expect([state.n, history.steps.length]).toEqual([2, 1]);
    expect(() => history.update(() => add() && failing(state))).toThrow('stop');
    expect([state.n, history.commit(), history.undo(), state.n]).toEqual([2, false, true, 0]);
  });

  test('refuses an async edit, and an undo from within', () => {
    const { history, state } = counter();
    expect(failure(() => history.update(async () => state.n++)).code).toBe('BAD_OPTION');
    expect(failure(() => history.update(() => Promise.resolve(state.n++))).code).toBe('BAD_OPTION');
    expect(failure(() => history.update(history.undo)).code).toBe('CONFLICT');
    expect(state.n).toBe(0);
  });

  test('refuses a new state from the edit of an immutable one, and takes an edit that changes nothing', () => {
    const history = createHistory({ n: 1, size: { width: 1 } }, { immutable: true });
    expect(failure(() => history.update((state) => ({ ...state, n: 2 }))).code).toBe('BAD_OPTION');
    expect(history.update((state) => (state.size = { width: 1 }))).toBe(false);
  });

  test('rolls back an edit that adds what cannot be recorded', () => {
    const { history, state } = counter();
    expect(failure(() => history.update(() => (state.vault = new Vault())))).toMatchObject({
      code: 'UNCOPYABLE',
      path: ['vault'],
    });
    expect(state).toEqual({ n: 0 });
  });
});

describe('what comes back', () => {
  test('an object as it was, though it was edited while out of the graph', () => {
    const row = { inner: { n: 0 } };
    const history = createHistory([row]);
    history.update((list) => list.pop());
    row.inner.n = 5;
    history.undo();
    expect([history.state[0] === row, row.inner.n]).toEqual([true, 0]);
  });

  test('long strings, prototypes and a primitive root', () => {
    const text = 'abc😀'.repeat(100);
    const history = createHistory(text);
    history.set(`${text.slice(0, 4)}!${text.slice(4)}`);
    history.set({ x: 3, y: 4 });
    history.update((state) => Object.setPrototypeOf(state, Point.prototype));
    expect([
      history.undo(),
      history.state.length,
      history.undo(2),
      history.state,
      history.redo(3),
      history.state.length,
    ]).toEqual([true, undefined, true, text, true, 5]);
  });

  test('hidden state whose write hook copies it', () => {
    class Bag {
      #items = [];
      get items() {
        return this.#items;
      }
      replace(items) {
        this.#items = items;
      }
      static [typeSpec] = {
        create: () => new Bag(),
        read: (bag) => bag.items,
        write: (bag, items) => bag.replace([...items]),
      };
    }
    const history = createHistory(new Bag());
    history.update((bag) => bag.replace([1]));
    history.update((bag) => bag.items.push(2));
    const seen = [0, 1, 2, 1, 0, 2].map((position) => history.goTo(position) && history.state.items.join());
    expect([seen, history.steps.length]).toEqual([['', '1', '1,2', '1', '', '1,2'], 2]);
  });

  test('derived values, through their getters', () => {
    const state = {
      list: [1],
      get count() {
        return this.list.length;
      },
      get doubled() {
        return this.list.map((n) => 2 * n);
      },
    };
    const history = createHistory(state);
    expect(history.commit()).toBe(false);
    history.update(() => state.list.push(2));
    history.undo();
    expect([state.count, state.doubled, history.commit()]).toEqual([1, [2], false]);
  });

  test('transient fields, on what was affected alone', () => {
    const history = createHistory([new Index(), new Index()]);
    const [edited, spared] = history.state;
    const { positions } = spared;
    history.update(() => edited.words.reverse());
    history.undo();
    history.redo();
    expect([edited.positions.get('a'), spared.positions === positions]).toEqual([1, true]);
  });
});

describe('ignore', () => {
  test.each([false, true])('keeps present values when their holder is replaced (immutable: %s)', (immutable) => {
    const history = createHistory(
      { n: 0, ui: { a: { hover: 0, x: 0 } }, other: {} },
      { ignore: ['ui.*.hover'], immutable },
    );
    const { other } = history.state;
    history.set({ ...history.state, n: 1, ui: { a: { hover: 1, x: 1 } } });
    history.undo();
    expect(history.state).toEqual({ n: 0, ui: { a: { hover: 1, x: 0 } }, other: {} });
    expect(history.update((state) => (state.ui.a.hover = 2))).toBe(false);
    expect(history.redo()).toBe(true);
    expect([history.state.ui.a, history.state.other === other]).toEqual([{ hover: 2, x: 1 }, true]);
  });

  test('reaches into Maps, lists and hidden state', () => {
    const state = {
      map: new Map([
        ['hover', 0],
        ['n', 0],
      ]),
      list: [0, 0],
      wallet: new Wallet(),
    };
    const history = createHistory(state, { ignore: ['map.hover', 'list.0', 'wallet.balance'] });
    history.update(() => (state.map.set('hover', 1).set('n', 1), state.list.fill(1), state.wallet.deposit(1, 'a')));
    history.undo();
    expect([[...state.map.values()], state.list, state.wallet.reveal()]).toEqual([
      [1, 0],
      [1, 0],
      [1, []],
    ]);
  });
});

test('an immutable history gives back the very states, and never looks inside', () => {
  const states = [Object.freeze({ vault: new Vault() }), Object.freeze({ vault: new Vault() })];
  const history = createHistory(states[0], { immutable: true });
  expect([history.set(states[0]), history.set(states[1]), history.undo(), history.state === states[0]]).toEqual([
    false,
    true,
    true,
    true,
  ]);
});

describe('a write that cannot be made', () => {
  const detach = ({ buffer }) => structuredClone(buffer, { transfer: [buffer] });

  test.each([
    ['a frozen object', () => ({ n: 0 }), (v) => v.n++, Object.freeze, ['b', 'n']],
    ['a sealed object', () => ({}), (v) => (v.n = 1), Object.seal, ['b', 'n']],
    ['a frozen list', () => [0], (v) => v[0]++, Object.freeze, ['b']],
    ['a detached buffer', () => new Uint8Array(1), (v) => v[0]++, detach, ['b']],
  ])('to %s leaves state and history as they were', (_, make, edit, lock, path) => {
    const state = { a: [0], b: make(), c: new Map() };
    const history = createHistory(state);
    history.update(() => (state.a.push(1), edit(state.b), state.c.set(1, 1)));
    lock(state.b);
    const { revision } = history;
    expect(failure(history.undo)).toMatchObject({ code: 'READ_ONLY', path });
    expect([state.a, state.c.size, history.position, history.revision, history.commit()]).toEqual([
      [0, 1],
      1,
      1,
      revision,
      false,
    ]);
  });
});

describe('observers', () => {
  test.each(['sync', 'pre'])('Vue sees an undo, and a deep watcher that commits does not loop (%s)', async (flush) => {
    const state = reactive({ list: [{ n: 0 }], map: new Map(), a: 1, b: 2 });
    const history = createHistory(state);
    const seen = [];
    watch(state, () => history.commit(), { flush });
    watch(
      () => `${state.list.length} ${state.map.size} ${Object.keys(state)}`,
      (text) => seen.push(text),
    );
    history.update(() => (state.list.push({ n: 1 }), state.map.set('k', {}), delete state.a));
    await nextTick();
    history.undo();
    await nextTick();
    expect([seen, history.steps.length, history.canRedo]).toEqual([['2 1 list,map,b', '1 0 list,map,a,b'], 1, true]);
  });

  test('MobX sees an undo, and goes on seeing keys that it moved', () => {
    class Store {
      count = 0;
      constructor() {
        makeAutoObservable(this);
      }
    }
    const state = observable({ a: 1, b: 2, list: [1], set: new Set(), store: new Store() });
    const history = createHistory(state);
    let seen;
    autorun(() => (seen = [state.a, state.b, state.list.length, state.set.size, state.store.count].join()));
    runInAction(() =>
      history.update(() => (delete state.a, state.list.push(2), state.set.add(1), state.store.count++)),
    );
    runInAction(() => history.undo());
    expect([seen, history.commit()]).toEqual(['1,2,1,0,0', false]);
    runInAction(() => (state.b = 3));
    expect(seen).toBe('1,3,1,0,0');
  });

  test('a listener that throws stops no other, and one that calls back sees events in order', () => {
    const { history, state, add } = counter();
    const events = [];
    const stop = history.subscribe(() => {
      throw new Error('listener');
    });
    history.subscribe(({ type }) => type === 'commit' && history.undo());
    history.subscribe(({ type, step }) => events.push(`${type} ${step.label}`));
    expect(() => add({ label: 'a' })).toThrow('listener');
    stop();
    expect([events, state.n]).toEqual([['commit a', 'undo a'], 0]);
    expect([history.redo(), state.n]).toEqual([true, 1]);
  });
});
