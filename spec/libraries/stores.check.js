import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { signal } from '@preact/signals-core';
import { produce } from 'immer';
import * as mobx from 'mobx';
import { create as produceMutatively } from 'mutative';
import { BehaviorSubject, Subject } from 'rxjs';
import { createStore } from 'solid-js/store/dist/store.js';
import * as vue from 'vue';
import { applyChanges, copyInto, createHistory, deepCopy, deepEqual, diff, draft, snapshot } from './truecopy.js';

mobx.configure({ enforceActions: 'never' });
// Vue warns of each write that it ignores.
console.warn = () => {};

const writers = {
  copyInto: (target, edit) => copyInto(target, edited(target, edit)),
  applyChanges: (target, edit) => applyChanges(target, diff(target, edited(target, edit))),
  'a commit'(target, edit) {
    const form = draft(target);
    edit(form.value);
    form.commit();
  },
};

function edited(value, edit) {
  const copy = deepCopy(value);
  edit(copy);
  return copy;
}

/** What a watcher last saw. */
function watching(effect, read) {
  const seen = {};
  effect(() => void (seen.last = read()));
  return seen;
}

const blindSpots = {
  'a Date in reactive state': [
    vue.watchSyncEffect,
    () => vue.reactive({ at: new Date(1) }),
    (s) => +s.at,
    (s) => s.at.setTime(2),
  ],
  'bytes in reactive state': [
    vue.watchSyncEffect,
    () => vue.reactive({ bytes: Uint8Array.of(1) }),
    (s) => s.bytes[0],
    (s) => (s.bytes[0] = 2),
  ],
  'an object behind a shallow ref': [
    vue.watchSyncEffect,
    () => ({ box: vue.shallowRef({ a: { n: 1 } }) }),
    (s) => s.box.value.a.n,
    (s) => (s.box.value.a.n = 2),
  ],
  'a list in shallow reactive state': [
    vue.watchSyncEffect,
    () => vue.shallowReactive({ list: [0] }),
    (s) => s.list.length,
    (s) => s.list.push(0),
  ],
  'a Date in an observable map': [
    mobx.autorun,
    () => ({ map: mobx.observable.map({ at: new Date(1) }) }),
    (s) => +s.map.get('at'),
    (s) => s.map.get('at').setTime(2),
  ],
  'an object in a shallow observable': [
    mobx.autorun,
    () => mobx.observable({ a: { n: 1 } }, {}, { deep: false }),
    (s) => s.a.n,
    (s) => (s.a.n = 2),
  ],
};

for (const [what, [effect, make, read, edit]] of Object.entries(blindSpots)) {
  describe(what, () => {
    for (const [name, write] of Object.entries(writers)) {
      test(`watchers hear of ${name}`, () => {
        const state = make();
        const seen = watching(effect, () => read(state));
        write(state, edit);
        assert.equal(seen.last, 2);
      });
    }

    test('watchers hear of an undo and of a restore', () => {
      const state = make();
      const [history, before] = [createHistory(state), snapshot(state)];
      history.update(() => void edit(state));
      const seen = watching(effect, () => read(state));
      history.undo();
      assert.deepEqual([seen.last, history.canUndo, history.commit()], [1, false, false]);
      history.redo();
      assert.equal(seen.last, 2);
      before.restore();
      assert.equal(seen.last, 1);
    });
  });
}

const deafStores = {
  'a readonly view': () => vue.readonly({ n: 1, list: [1], map: new Map([[1, 1]]), inner: { n: 1 } }),
  'a Solid store': () => createStore({ n: 1, list: [1], inner: { n: 1 } })[0],
};
const edits = {
  'a value': (s) => s.n++,
  'a new object': (s) => (s.inner = [2]),
  'a new key': (s) => (s.m = 1),
  'a deleted key': (s) => delete s.n,
  'an element': (s) => s.list[0]++,
  'a shorter list': (s) => s.list.pop(),
};

for (const [what, make] of Object.entries(deafStores)) {
  for (const [change, edit] of Object.entries(edits)) {
    test(`${what} refuses ${change}, and the draft keeps it`, () => {
      const state = make();
      const form = draft(state);
      edit(form.value);
      assert.throws(() => form.commit(), { code: 'READ_ONLY' });
      assert.ok(form.isDirty() && deepEqual(state, make()));
    });
  }
}

describe('a derived value', () => {
  const make = () => {
    const state = vue.reactive({
      cents: 250,
      euros: vue.computed({ get: () => Math.floor(state.cents / 100), set: (euros) => (state.cents = euros * 100) }),
      digits: vue.computed(() => [...`${state.cents}`]),
    });
    return state;
  };

  test('follows the writes of copyInto, and is never written', () => {
    assert.equal(copyInto(make(), { cents: 399, euros: 3, digits: ['3', '9', '9'] }).cents, 399);
  });

  test('refuses an edit of its own', () => {
    for (const write of Object.values(writers)) {
      for (const edit of [(s) => s.euros++, (s) => s.digits.pop()]) {
        const state = make();
        assert.throws(() => write(state, edit), { code: 'READ_ONLY', message: /computed/ });
        assert.deepEqual([state.cents, state.digits.length], [250, 3]);
      }
    }
  });

  test('makes no step of its own', () => {
    const state = make();
    const history = createHistory(state);
    for (const cents of [1, 22]) history.update(() => void (state.cents = cents));
    assert.deepEqual([history.undo(), history.undo(), history.undo()].map(Boolean), [true, true, false]);
    assert.equal(state.cents, 250);
  });
});

test('the undo of a deleted key keeps the order, the refs and the annotations of the others', () => {
  const count = vue.ref(1);
  const stores = [
    [vue.watchSyncEffect, vue.reactive({ first: 0, count })],
    [mobx.autorun, mobx.observable({ first: 0, count: 1 }, { count: mobx.observableRef })],
  ];
  for (const [effect, state] of stores) {
    const seen = watching(effect, () => Object.keys(state));
    const history = createHistory(state);
    history.update(() => void delete state.first);
    history.undo();
    assert.deepEqual([seen.last, history.canRedo], [['first', 'count'], true]);
    state.count = [2];
  }
  assert.deepEqual([count.value[0], mobx.isObservable(stores[1][1].count)], [2, false]);
});

test('an object that groups refs stays in its shallow holder', () => {
  const name = vue.ref('a');
  copyInto({ form: vue.shallowRef({ name }) }, { form: { value: { name: { value: 'b' } } } });
  assert.equal(name.value, 'b');
});

test('a raw object and its proxy are one object in a copy', () => {
  const row = { n: 1 };
  for (const options of [{}, { descriptors: true }]) {
    for (const pair of [
      [row, vue.reactive(row)],
      [vue.readonly(vue.reactive(row)), row],
    ]) {
      const [first, second] = deepCopy(pair, options);
      assert.ok(first === second && first !== row);
    }
  }
});

test('a copy has no subscribers, and keeps the fields of a subclass', () => {
  class Named extends BehaviorSubject {
    constructor(name) {
      super(name.length);
      this.name = name;
    }
  }
  const heard = [];
  const originals = [new Named('abc'), new Subject(), signal(3)];
  for (const original of originals) original.subscribe((value) => heard.push(value));
  const [named, events, count] = deepCopy(originals);
  assert.deepEqual([named instanceof Named, named.name, named.value], [true, 'abc', 3]);
  named.next(9);
  events.next(9);
  count.value = 9;
  assert.deepEqual(heard, [3, 3]);
});

test('a write into a draft of immer or mutative leaves its base alone', () => {
  for (const next of [produce, produceMutatively]) {
    for (const write of Object.values(writers)) {
      const base = { task: { due: new Date(1) } };
      const result = next(base, (state) => void write(state, (copy) => copy.task.due.setTime(2)));
      assert.deepEqual([+base.task.due, +result.task.due], [1, 2]);
    }
  }
});

test('an observable array takes a list with holes', () => {
  const state = mobx.observable({ list: [1] });
  copyInto(state, { list: Object.assign(new Array(80), { 70: 'x' }) });
  assert.deepEqual([state.list.length, state.list[0], state.list[70]], [80, undefined, 'x']);
});
