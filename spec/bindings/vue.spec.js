import { computed, effectScope, nextTick, reactive, ref, shallowRef } from 'vue';
import { useDraft, useHistory } from '../../lib/vue.js';

const row = (id, text = '') => ({ id, text });

beforeEach(() => jest.spyOn(console, 'warn'));
afterEach(() => {
  expect(console.warn).not.toHaveBeenCalled();
  jest.restoreAllMocks();
});

describe('useHistory', () => {
  test('the edits of a tick are one step, and undo makes none', async () => {
    const { state, canUndo, canRedo, steps, undo, redo } = useHistory(reactive({ rows: [], tags: new Set() }));
    const size = computed(() => state.rows.length + state.tags.size);
    state.rows.push(row(1));
    state.tags.add('a');
    await nextTick();
    state.rows[0].text = 'x';
    await nextTick();
    expect([size.value, steps.value.length, canUndo.value]).toEqual([2, 2, true]);
    undo(2);
    await nextTick();
    expect([size.value, steps.value.length, canUndo.value, canRedo.value]).toEqual([0, 2, false, true]);
    redo(2);
    expect(state.rows).toEqual([row(1, 'x')]);
  });

  test('a ref can be replaced and edited, and undone in the same tick', async () => {
    const list = ref([row(1)]);
    const { state, undo, redo, position } = useHistory(list);
    list.value = [row(2)];
    list.value[0].text = 'x';
    undo();
    expect(list.value).toEqual([row(2)]);
    undo();
    await nextTick();
    expect([state === list, list.value, position.value]).toEqual([true, [row(1)], 0]);
    redo(2);
    expect(list.value).toEqual([row(2, 'x')]);
  });

  test('a group makes one step of typing', async () => {
    const text = ref('');
    const { undo, isSaved } = useHistory(text, { group: 'typing', groupMs: 60_000 });
    for (const letter of 'abc') await nextTick(() => (text.value += letter));
    expect(isSaved.value).toBe(false);
    undo();
    expect([text.value, isSaved.value]).toEqual(['', true]);
  });

  test('a shallow ref keeps immutable states', () => {
    const first = { count: 0 };
    const { state, update, undo } = useHistory(shallowRef(first), { immutable: true });
    update((next) => void next.count++);
    expect([state.value.count, first.count]).toEqual([1, 0]);
    undo();
    expect(state.value).toBe(first);
  });

  test('an open step lasts across ticks and can be cancelled', async () => {
    for (const state of [ref({ x: 0 }), ref(0)]) {
      const before = JSON.stringify(state.value);
      const { begin, canUndo } = useHistory(state);
      const drag = begin();
      for (const x of [1, 2])
        await nextTick(() => (state.value.x === undefined ? (state.value = x) : (state.value.x = x)));
      drag.cancel();
      await nextTick();
      expect([JSON.stringify(state.value), canUndo.value]).toEqual([before, false]);
    }
  });

  test.each([reactive, ref])('undo leaves in place what set brought from a server (%#)', async (wrap) => {
    const { state, set, undo, history } = useHistory(wrap([row(1)]), { key: 'id' });
    const shown = computed(() => (state.value ?? state).map(({ id, text }) => id + text).join());
    history.state[0].text = 'mine';
    set([row(0), row(1, 'mine')], { undoable: false });
    await nextTick();
    expect(shown.value).toBe('0,1mine');
    undo();
    expect(shown.value).toBe('0,1');
  });

  test('stops recording with its scope', async () => {
    const scope = effectScope();
    const { state, history } = scope.run(() => useHistory({ count: 0 }));
    scope.stop();
    state.count++;
    await nextTick();
    expect(history.canUndo).toBe(false);
  });
});

describe('useDraft', () => {
  test('the flags follow edits, reset and commit', () => {
    const settings = reactive({ audio: { volume: 5 }, name: 'Ada', tags: [], keys: new Map() });
    const { value, isDirty, isDirtyAt, changedValues, reset, commit } = useDraft(settings);
    const status = computed(() => [isDirty.value, isDirtyAt('audio.volume'), Object.keys(changedValues()).join()]);
    expect(status.value).toEqual([false, false, '']);
    for (const [place, edit] of [
      ['tags', () => value.tags.push('a')],
      ['keys', () => value.keys.set('a', 1)],
      ['extra', () => (value.extra = 1)],
    ]) {
      edit();
      expect(status.value).toEqual([true, false, place]);
      reset(place);
      expect(status.value).toEqual([false, false, '']);
    }
    value.audio.volume = 8;
    expect([status.value, settings.audio.volume]).toEqual([[true, true, 'audio'], 5]);
    commit();
    expect([status.value, settings.audio.volume]).toEqual([[false, false, ''], 8]);
  });

  test("the original's changes arrive and the edits stay, until the scope ends", async () => {
    const rows = reactive([row(1)]);
    const scope = effectScope();
    const { value } = scope.run(() => useDraft(rows, { key: 'id' }));
    value[0].text = 'mine';
    rows.unshift(row(0));
    await nextTick();
    expect(value).toEqual([row(0), row(1, 'mine')]);
    scope.stop();
    rows.shift();
    await nextTick();
    expect(value).toHaveLength(2);
  });

  test.each([true, false])(
    'follows an original that is replaced, and saves into the new one (tick: %s)',
    async (waits) => {
      const first = { rows: [row(1)] };
      const source = ref(first);
      const { value, isDirty, commit } = useDraft(source, { key: 'id' });
      const [edited] = value.rows;
      edited.text = 'mine';
      source.value = { rows: [row(0), row(1)] };
      if (waits) await nextTick();
      expect(isDirty.value).toBe(true);
      commit();
      await nextTick();
      expect([source.value.rows, first.rows, isDirty.value]).toEqual([[row(0), row(1, 'mine')], [row(1)], false]);
      expect(value.rows[1]).toBe(edited);
    },
  );

  describe('with an original that is replaced by an object of another type', () => {
    class Account {
      name = 'Bo';
    }
    const conflict = expect.objectContaining({ code: 'CONFLICT', message: expect.stringContaining('another type') });

    test.each(['commit', 'reset', 'rebase'])('%s throws CONFLICT, and changes neither side', (method) => {
      const source = ref({ name: 'Ada' });
      const form = useDraft(source);
      form.value.name = 'mine';
      source.value = new Account();
      // Or the watcher would throw too, in the next tick.
      form.stop();
      expect(form[method]).toThrow(conflict);
      expect(form.value.name).toBe('mine');
      expect(source.value.name).toBe('Bo');
    });

    test('the next tick throws CONFLICT', async () => {
      const source = ref({ name: 'Ada' });
      useDraft(source);
      // Vue warns of an error in a watcher before it throws it.
      console.warn.mockImplementation(() => {});
      source.value = ['Bo'];
      await expect(nextTick()).rejects.toEqual(conflict);
      console.warn.mockClear();
    });
  });

  test('a draft can have a history of its own', async () => {
    const { value, isDirty } = useDraft({ name: 'Ada' });
    const { undo } = useHistory(value);
    value.name = 'Bo';
    await nextTick();
    expect(isDirty.value).toBe(true);
    undo();
    expect([value.name, isDirty.value]).toEqual(['Ada', false]);
  });
});
