// The getters of a Pinia store are properties that change during a write, and that take none themselves.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { createPinia, defineStore } from 'pinia';
import { computed, nextTick, ref } from 'vue';
import { useDraft } from '../../dist/vue.mjs';
import { applyChanges, draft } from './truecopy.js';

const getters = {
  'a number': [({ rows }) => rows.length, 2],
  'a list': [({ rows }) => rows.filter(({ done }) => !done), [{ id: 2, done: false }]],
  'a list of primitives': [({ rows }) => rows.map(({ id }) => id), [1, 2]],
};

const commitWith = (open) => (store) => {
  const form = open(store);
  form.value.title = 'b';
  form.value.rows.push({ id: 2, done: false });
  form.commit();
};

const writers = {
  "a draft's commit": commitWith(draft),
  "useDraft's commit": commitWith(useDraft),
  applyChanges: (store) =>
    applyChanges(store, [
      { op: 'add', path: ['rows', 1], after: { id: 2, done: false } },
      { op: 'replace', path: ['title'], before: 'a', after: 'b' },
    ]),
};

for (const [kind, [summary, expected]] of Object.entries(getters)) {
  describe(`a Pinia store with a getter that gives ${kind}`, () => {
    for (const [name, write] of Object.entries(writers)) {
      test(`takes a field and a new row from ${name}`, (context) => {
        const warn = context.mock.method(console, 'warn');
        const state = () => ({ title: 'a', rows: [{ id: 1, done: true }] });
        const store = defineStore('notes', { state, getters: { summary } })(createPinia());
        write(store);
        assert.equal(store.title, 'b');
        assert.equal(store.rows.length, 2);
        assert.deepEqual(store.summary, expected);
        assert.equal(warn.mock.callCount(), 0);
      });
    }
  });
}

const stores = {
  options: { state: () => ({ rows: [] }), getters: { open: ({ rows }) => rows.filter(({ done }) => !done) } },
  setup() {
    const rows = ref([]);
    return { rows, open: computed(() => rows.value.filter(({ done }) => !done)) };
  },
};

for (const [kind, definition] of Object.entries(stores)) {
  test(`useDraft of a Pinia ${kind} store is clean after it commits a row that a getter picks`, async () => {
    const store = defineStore('notes', definition)(createPinia());
    const form = useDraft(store);
    form.value.rows.push({ done: false });
    form.commit();
    await nextTick();
    assert.equal(store.open.length, 1);
    assert.deepEqual(form.changes(), []);
  });
}
