// What the readers of Vue's state see after truecopy has written into it.
import { useDraft, useHistory } from 'truecopy/vue';
import { computed, isReactive, markRaw, nextTick, reactive, ref, shallowRef } from 'vue';

/** A computed value that has been read, so that it changes only if Vue hears of a write. */
function reader(read) {
  const shown = computed(read);
  void shown.value;
  return shown;
}

describe('the readers of a shallowRef', () => {
  let state, shown;
  beforeEach(() => {
    state = shallowRef({ n: 1 });
    shown = reader(() => state.value.n);
  });

  test('see an update, its undo and its redo', () => {
    const { update, undo, redo } = useHistory(state);
    update((value) => void value.n++);
    expect(shown.value).toBe(2);
    undo();
    expect(shown.value).toBe(1);
    redo();
    expect(shown.value).toBe(2);
  });

  test("see a draft's commit", () => {
    const form = useDraft(state);
    form.value.n = 2;
    form.commit();
    expect(shown.value).toBe(2);
  });

  test('see the answer to a save', async () => {
    const form = useDraft(state);
    form.value.n = 2;
    await form.save(async () => ({ n: 3 }));
    expect(shown.value).toBe(3);
  });

  test('see the old value again after an update that throws', () => {
    const edit = (value) => {
      value.n++;
      shown = reader(() => state.value.n);
      throw new Error('Invalid');
    };
    expect(() => useHistory(state).update(edit)).toThrow('Invalid');
    expect(shown.value).toBe(1);
  });
});

test.each([
  ['ref', ref],
  ['shallowRef', shallowRef],
])('an update that replaces the value of a %s and throws puts the old one back', (_, box) => {
  const state = box({ n: 1 });
  const before = state.value;
  const { update, canUndo } = useHistory(state);
  const edit = () => {
    state.value = { n: 2 };
    throw new Error('Invalid');
  };
  expect(() => update(edit)).toThrow('Invalid');
  expect(state.value).toBe(before);
  expect(canUndo.value).toBe(false);
});

test('an immutable update of an ignored field reaches the ref, and makes no step', () => {
  const state = shallowRef({ text: '', cursor: 0 });
  const shown = reader(() => state.value.cursor);
  const { update, canUndo } = useHistory(state, { immutable: true, ignore: ['cursor'] });
  update((editor) => void (editor.cursor = 3));
  expect(shown.value).toBe(3);
  expect(canUndo.value).toBe(false);
});

test.each([
  ['a ref', ref, {}],
  ['an immutable shallowRef', shallowRef, { immutable: true }],
  ['a reactive object', reactive, {}],
])('set takes an updater for %s', (_, wrap, options) => {
  const state = wrap({ n: 1 });
  const shown = reader(() => (state.value ?? state).n);
  const { set, undo } = useHistory(state, options);
  set(({ n }) => ({ n: n + 1 }));
  expect(shown.value).toBe(2);
  undo();
  expect(shown.value).toBe(1);
});

describe('an object with markRaw', () => {
  const chart = () => markRaw({ points: [1] });

  test('stays raw in a draft', () => {
    const form = useDraft(reactive({ chart: chart() }));
    expect(isReactive(form.value.chart)).toBe(false);
  });

  test('stays raw when a rebase brings it into the draft', () => {
    const original = reactive({ chart: null });
    const form = useDraft(original);
    original.chart = chart();
    form.rebase();
    expect(form.value.chart).toEqual({ points: [1] });
    expect(isReactive(form.value.chart)).toBe(false);
  });

  test('stays raw when a commit brings it into the original', () => {
    const original = reactive({ chart: null });
    const form = useDraft(original);
    form.value.chart = chart();
    form.commit();
    expect(original.chart).toEqual({ points: [1] });
    expect(isReactive(original.chart)).toBe(false);
  });
});

describe.each([
  ['the whole value', (value) => value],
  ['a part of the value', (value) => value.item],
])('undo inside a form, over %s,', (_, partOf) => {
  let original, form, history;
  beforeEach(async () => {
    original = reactive({ item: { title: 'a', price: 1 } });
    form = useDraft(original);
    history = useHistory(partOf(form.value));
    form.value.item.title = 'b';
    await nextTick();
  });

  test("leaves the original's change", async () => {
    original.item.price = 2;
    await nextTick();
    history.undo();
    expect(form.value.item).toEqual({ title: 'a', price: 2 });
    expect(history.canUndo.value).toBe(false);
  });

  test("does not make the next commit overwrite the original's change", () => {
    original.item.price = 2;
    form.rebase();
    history.undo();
    form.commit();
    expect(original.item.price).toBe(2);
  });

  test('leaves the answer to a save', async () => {
    await form.save(async ({ item }) => ({ item: { ...item, price: 2 } }));
    await nextTick();
    history.undo();
    expect(form.value.item).toEqual({ title: 'a', price: 2 });
  });
});
