// Drafts and snapshots of state that Vue or MobX watches, or that has getters.
import { autorun, configure, observable } from 'mobx';
import { deepCopy, deepEqual, draft, snapshot } from 'truecopy';
import { computed, reactive, readonly, ref, shallowRef, watchSyncEffect } from 'vue';
import { failure } from '../fixtures/failure.js';
import { forSeeds } from '../fixtures/random-graphs.js';

configure({ enforceActions: 'never' });

const STORES = [
  ['Vue', reactive, watchSyncEffect],
  ['MobX', observable, autorun],
];

describe.each(STORES)('with %s', (_, wrap, watch) => {
  test('watchers hear of a Date that a commit, a rebase or a reset changes', () => {
    const original = wrap({ task: { due: new Date(1) } });
    const form = draft(original, { wrap });
    const seen = {};
    watch(() => (seen.original = +original.task.due));
    watch(() => (seen.draft = +form.value.task.due));
    form.value.task.due.setTime(2);
    form.commit();
    expect(seen.original).toBe(2);
    original.task.due.setTime(3);
    form.rebase();
    expect([seen.draft, form.isDirty()]).toEqual([3, false]);
    form.value.task.due = new Date(4);
    form.reset('task.due');
    expect([seen.draft, form.isDirty()]).toEqual([3, false]);
  });

  test('a wrapped draft of a wrapped original does what plain ones do', () => {
    forSeeds((random) => {
      let id = 0;
      const row = () => ({ id: id++, tags: new Set([0]), size: { width: 0 } });
      const start = { rows: [row(), row(), row()], byName: new Map() };
      const originals = [deepCopy(start), wrap(deepCopy(start))];
      const forms = [draft(originals[0], { key: 'id' }), draft(originals[1], { key: 'id', wrap })];
      for (let step = 0; step < 12; step++) {
        const [at, n, added] = [random.int(3), random.int(9), row()];
        const edit = random.pick([
          (v) => v.rows.splice(at, 0, deepCopy(added)),
          (v) => (v.rows = v.rows.filter((_, index) => index !== at)),
          (v) => v.rows.reverse(),
          (v) => v.rows[at]?.tags.add(n),
          (v) => v.rows[at] && (v.rows[at].size.width = n),
          (v) => v.rows[at] && (v.rows[at] = { ...v.rows[at], size: { width: n } }),
          (v) => v.byName.set(at, { n }),
        ]);
        (random.chance(50) ? originals : forms.map(({ value }) => value)).forEach(edit);
        const sync = random.pick([
          (form) => form.changes().map(({ path }) => path),
          (form) => [form.rebase(), form.commit().length],
          (form) => form.rebase(),
          (form) => form.reset(['rows', at]),
        ]);
        expect(sync(forms[1])).toEqual(sync(forms[0]));
        expect([deepEqual(...originals), deepEqual(forms[0].value, forms[1].value)]).toEqual([true, true]);
      }
    }, 25);
  });
});

test('a commit writes through a ref, and replaces what lies behind a shallow one', () => {
  const original = { count: ref(1), chart: shallowRef({ axis: { max: 1 } }) };
  let seen;
  watchSyncEffect(() => (seen = [original.count.value, original.chart.value.axis.max]));
  const form = draft(original);
  form.value.count.value = form.value.chart.value.axis.max = 2;
  form.commit();
  expect([seen, form.isDirty()]).toEqual([[2, 2], false]);
});

test.each([
  ['a computed', (state) => Object.assign(state, { doubled: computed(() => state.list.map((n) => 2 * n)) })],
  [
    'a getter',
    (state) => Object.defineProperty(state, 'doubled', { enumerable: true, get: () => state.list.map((n) => 2 * n) }),
  ],
])('%s follows a commit and a restore, and an edit of it is refused', (_, derive) => {
  const original = derive(reactive({ list: [1] }));
  const [form, before] = [draft(original), snapshot(original)];
  form.value.list[0] = 2;
  form.commit();
  expect([form.value.doubled, form.isDirty()]).toEqual([[4], false]);
  before.restore();
  expect([original.doubled, before.isDirty()]).toEqual([[2], false]);
  form.reset();
  form.value.doubled.push(9);
  expect([failure(form.commit).code, original.doubled, form.isDirty()]).toEqual(['READ_ONLY', [2], true]);
});

test('a commit into readonly state is refused, and keeps the edit', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const form = draft(readonly({ n: 1 }));
  form.value.n = 2;
  expect([failure(form.commit).code, form.isDirty()]).toEqual(['READ_ONLY', true]);
  warn.mockRestore();
});
