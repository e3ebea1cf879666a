// Runs the recipes of docs/stores.md, as they are printed, with the real libraries.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, mock, test } from 'node:test';
import { computed, Injector } from '@angular/core';
import { transformSync } from 'esbuild';
import { getDefaultStore } from 'jotai';
import { createPinia } from 'pinia';
import { nextTick } from 'vue';
import { JSDOM } from 'jsdom';
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { createJSONStorage } from 'zustand/middleware';
import { withAssertions } from '../docs/blocks.js';
import { BUILDS, load, loadSvelte } from './application.js';

const page = readFileSync(new URL('../../docs/stores.md', import.meta.url), 'utf8');
const blocks = [];
let heading;
for (const [, title, code] of page.matchAll(/^#+ (.*)|^```\w*\n([^]*?)^```/gm)) {
  if (title) heading = title;
  else blocks.push({ heading, code });
}

/** The code under these headings, as one module. */
function recipe(...headings) {
  const code = blocks.filter(({ heading }) => headings.includes(heading)).map(({ code }) => code);
  return transformSync(withAssertions(code.join('\n')), { loader: 'ts' }).code;
}

const textsOf = (todos) => todos.map(({ text }) => text);
const saved = (list) => JSON.stringify({ state: { list }, version: 0 });

let stored;
beforeEach(() => {
  stored = new Map();
  const localStorage = { getItem: (key) => stored.get(key) ?? null, setItem: (key, text) => stored.set(key, text) };
  globalThis.window = { localStorage };
  mock.method(console, 'warn');
  mock.method(console, 'error');
});
afterEach(() => {
  const complaints = [console.warn, console.error].flatMap((log) => log.mock.calls.map((call) => call.arguments));
  mock.restoreAll();
  delete globalThis.window;
  // Each test loads a Solid of its own, which would warn of the one before.
  delete globalThis.Solid$$;
  assert.deepEqual(complaints, []);
});

// Each gives the history, the action `add`, and `heard()`: the texts as a subscriber of the store last saw them.
// `hydrate` puts in a saved todo, where that is another call than `add`.
const stores = {
  async zustand() {
    const { useTodos, history } = await load(recipe('zustand'));
    let heard = [];
    useTodos.subscribe(({ list }) => (heard = list));
    return { useTodos, history, add: (text) => useTodos.getState().add(text), heard: () => heard };
  },
  async 'Redux Toolkit'() {
    const { store, history, added } = await load(recipe('Redux Toolkit'));
    let heard = [];
    store.subscribe(() => (heard = store.getState().todos));
    return { store, history, add: (text) => store.dispatch(added(text)), heard: () => heard };
  },
  async Pinia() {
    const { useTodos } = await load(recipe('Pinia'));
    const store = useTodos(createPinia());
    let heard = [];
    store.$subscribe((_, { list }) => (heard = textsOf(list)));
    const hydrate = (text) => store.$patch({ list: [{ text, done: false }] });
    return { store, history: store, add: store.add, hydrate, heard: () => heard };
  },
  async 'Svelte 5'(build) {
    const app = await loadSvelte(recipe('Svelte 5'), build);
    const heard = app.watch(() => textsOf(app.todos));
    const hydrate = (text) => app.todos.push({ text });
    return { ...app, hydrate, heard: () => (app.flushSync(), heard.at(-1)) };
  },
  async Solid(build) {
    const app = await load(`${recipe('Solid')} export { createEffect, createRoot } from 'solid-js';`, build);
    let heard;
    app.createRoot(() => app.createEffect(() => (heard = textsOf(app.todos))));
    return { ...app, heard: () => heard };
  },
  async jotai() {
    const { todosAtom, history } = await load(recipe('jotai'));
    const store = getDefaultStore();
    let heard = [];
    store.sub(todosAtom, () => (heard = store.get(todosAtom)));
    return { history, add: (text) => store.set(todosAtom, (list) => [...list, text]), heard: () => heard };
  },
  async 'Angular signals'() {
    const { Todos } = await load(recipe('Angular signals'));
    const todos = Injector.create({ providers: [{ provide: Todos, deps: [] }] }).get(Todos);
    return { history: todos.history, add: (text) => todos.add(text), heard: computed(() => [...todos.list()]) };
  },
};

/** Runs each action in a tick of its own, as a user's clicks are. */
async function click(...actions) {
  for (const action of actions) {
    action();
    await nextTick();
  }
}

test('every block of the page is run here', () => {
  const tested = [...Object.keys(stores), 'Buttons in React', 'Several actions as one step'];
  assert.deepEqual(blocks.map(({ heading }) => heading).sort(), tested.sort());
});

const variants = Object.entries(stores).flatMap(([name, open]) =>
  /Svelte|Solid/.test(name)
    ? Object.entries(BUILDS).map(([kind, build]) => [`${name} in ${kind}`, () => open(build)])
    : [[name, open]],
);

for (const [name, open] of variants) {
  describe(name, () => {
    let history, hydrate, heard, add;
    beforeEach(async () => {
      const app = await open();
      ({ history, heard, hydrate = app.add } = app);
      add = (text) => () => app.add(text);
    });

    test('subscribers hear of each undo and redo, one action at a time', async () => {
      await click(add('a'), add('b'));
      assert.deepEqual(heard(), ['a', 'b']);
      await click(history.undo);
      assert.deepEqual(heard(), ['a']);
      await click(history.undo);
      assert.deepEqual(heard(), []);
      assert.equal(history.canUndo, false);
      await click(history.redo);
      assert.deepEqual(heard(), ['a']);
      await click(history.redo);
      assert.deepEqual(heard(), ['a', 'b']);
      assert.equal(history.canRedo, false);
    });

    test('an action after an undo ends redo, and can be undone', async () => {
      await click(add('a'), add('b'), history.undo, add('c'));
      assert.deepEqual(heard(), ['a', 'c']);
      assert.equal(history.canRedo, false);
      await click(history.undo);
      assert.deepEqual(heard(), ['a']);
    });

    test('begin makes several actions one step', async () => {
      await click(add('a'));
      const step = history.begin();
      await click(add('b'), add('c'), step.commit, history.undo);
      assert.deepEqual(heard(), ['a']);
      await click(history.redo);
      assert.deepEqual(heard(), ['a', 'b', 'c']);
    });

    test('cancel takes the actions of an open step back', async () => {
      const step = history.begin();
      await click(add('a'), add('b'), step.cancel);
      assert.deepEqual(heard(), []);
      assert.equal(history.canUndo, false);
    });

    test('after clear, undo stops at the saved state', async () => {
      hydrate('saved');
      await click(history.clear, add('a'), history.undo, history.undo);
      assert.deepEqual(heard(), ['saved']);
    });
  });
}

describe("zustand's persist", () => {
  test('what is stored at the start is no step', async () => {
    stored.set('todos', saved(['saved']));
    const { useTodos, history } = await stores.zustand();
    assert.deepEqual(useTodos.getState().list, ['saved']);
    assert.equal(history.canUndo, false);
  });

  test('what an async storage gives later is no step', async () => {
    const { useTodos, history, heard } = await stores.zustand();
    const storage = createJSONStorage(() => ({ getItem: async () => saved(['saved']), setItem: async () => {} }));
    useTodos.persist.setOptions({ storage });
    await useTodos.persist.rehydrate();
    assert.deepEqual(heard(), ['saved']);
    assert.equal(history.canUndo, false);
  });

  test('an undo is stored', async () => {
    const { history, add } = await stores.zustand();
    add('a');
    add('b');
    history.undo();
    assert.equal(stored.get('todos'), saved(['a']));
  });

  test('the recipe loads on a server, which has no storage', async () => {
    delete globalThis.window;
    const { history } = await stores.zustand();
    assert.equal(history.canUndo, false);
  });
});

test('a zustand action that leaves the list alone makes no step and keeps redo', async () => {
  const { useTodos, history, add } = await stores.zustand();
  add('a');
  history.undo();
  useTodos.setState({ filter: 'done' });
  assert.equal(history.canRedo, true);
});

test("the page's hook gives buttons what they need", async () => {
  const { useUndo, useTodos, history } = await load(recipe('zustand', 'Buttons in React'));
  const { window } = new JSDOM('');
  Object.assign(globalThis, { window, IS_REACT_ACT_ENVIRONMENT: true });
  let buttons;
  const root = createRoot(window.document.createElement('div'));
  act(() => root.render(createElement(() => void (buttons = useUndo(history)))));
  act(() => useTodos.getState().add('a'));
  assert.deepEqual([buttons.canUndo, buttons.canRedo], [true, false]);
  act(() => void buttons.undo({ type: 'click' }));
  assert.deepEqual([buttons.canUndo, buttons.canRedo], [false, true]);
  act(() => root.unmount());
});

test("the page's example of begin does what it says", () =>
  load(recipe('Redux Toolkit', 'Several actions as one step')));

test('a Redux action that leaves the slice alone makes no step and keeps redo', async () => {
  const { store, history, add } = await stores['Redux Toolkit']();
  add('a');
  history.undo();
  store.dispatch({ type: 'menu/opened' });
  assert.equal(history.canRedo, true);
});

test("an edit through v-model and one through Pinia's $patch are a step each", async () => {
  const { store } = await stores.Pinia();
  await click(
    () => store.add('a'),
    () => (store.list[0].done = true),
    () => store.$patch({ list: [] }),
    store.undo,
  );
  assert.deepEqual(store.list, [{ text: 'a', done: true }]);
  await click(store.undo);
  assert.deepEqual(store.list, [{ text: 'a', done: false }]);
});

test("an effect hears of the undo of an edit through Svelte's bind:", async () => {
  const { todos, history, add, watch, flushSync } = await stores['Svelte 5']();
  add('a');
  todos[0].done = true;
  history.commit();
  const heard = watch(() => todos[0].done);
  flushSync();
  flushSync(history.undo);
  assert.deepEqual(heard, [true, false]);
});

test("Svelte's Undo button follows the history", async () => {
  const { history, add, canUndo, watch, flushSync } = await stores['Svelte 5']();
  const heard = watch(canUndo);
  flushSync();
  flushSync(() => add('a'));
  flushSync(history.undo);
  assert.deepEqual(heard, [false, true, false]);
});

test('undo keeps the rows of a Solid store, and later edits do not spoil earlier steps', async () => {
  const { todos, history, add, edit, heard } = await stores.Solid();
  add('a');
  const [row] = todos;
  edit(0, 'text', 'b');
  history.undo();
  edit(0, 'text', 'c');
  history.undo();
  assert.deepEqual(heard(), ['a']);
  assert.equal(todos[0], row);
});

test('edits with one group are one step', async () => {
  const { todos, history, add } = await stores['Svelte 5']();
  add('');
  for (const letter of 'hi') {
    todos[0].text += letter;
    history.commit({ group: 'typing', time: 0 });
  }
  history.undo();
  assert.deepEqual(textsOf(todos), ['']);
});
