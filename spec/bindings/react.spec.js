/** @jest-environment jsdom */
import {
  act,
  createElement as h,
  memo,
  startTransition,
  StrictMode,
  Suspense,
  use,
  useLayoutEffect,
  useState,
} from 'react';
import { createRoot } from 'react-dom/client';
import { useDraft, useHistory } from '../../lib/react.js';
import { failure } from '../fixtures/failure.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

beforeEach(() => jest.spyOn(console, 'error'));
afterEach(() => {
  expect(console.error).not.toHaveBeenCalled();
  jest.restoreAllMocks();
});

/** Mounts a hook under StrictMode. `now` is what it gave in the last render that was committed. */
async function mount(useHook, props, view = () => null) {
  const page = { element: document.createElement('div'), commits: 0 };
  function Probe(given) {
    const result = useHook(given);
    useLayoutEffect(() => void (page.commits++, (page.now = result)));
    return view(result, given);
  }
  function Parent() {
    const [given, setProps] = useState(props);
    page.setProps = setProps;
    return h(Suspense, { fallback: 'waiting' }, h(Probe, given));
  }
  await act(async () => createRoot(page.element).render(h(StrictMode, null, h(Parent))));
  page.run = (action) => act(async () => void action(page.now));
  page.give = (next) => page.run(() => page.setProps(next));
  return page;
}

function countedRows() {
  const rendered = new Set();
  const Row = memo(({ row }) => (rendered.add(row.id), row.text));
  const view = (rows) => rows.map((row) => h(Row, { key: row.id, row }));
  const take = () => [[...rendered], rendered.clear()][0];
  return { view, take };
}

const row = (id, text = '') => ({ id, text });
const functionsOf = (result) => Object.values(result).filter((value) => typeof value === 'function');
const frozen = (value) => JSON.parse(JSON.stringify(value), (_, part) => Object.freeze(part));

describe('useHistory', () => {
  const add = (state) => void state.count++;

  test('two updates in one event both count, and the functions keep their identity', async () => {
    const page = await mount(() => useHistory(() => frozen({ count: 0 })));
    const first = page.now;
    await page.run(({ update }) => (update(add), update(add)));
    expect(page.now).toMatchObject({ state: { count: 2 }, canUndo: true, canRedo: false });
    await page.run(({ undo }) => undo(new MouseEvent('click')));
    expect(page.now).toMatchObject({ state: { count: 1 }, canRedo: true });
    expect([functionsOf(page.now), first.state]).toEqual([functionsOf(first), { count: 0 }]);
  });

  test('a memo row renders again only if it changed', async () => {
    const rows = countedRows();
    const page = await mount(
      () => useHistory([row(1), row(2), row(3)]),
      {},
      ({ state }) => rows.view(state),
    );
    rows.take();
    await page.run(({ update }) => update((state) => void (state.reverse()[0].text = 'x')));
    expect(rows.take()).toEqual([3]);
    await page.run(({ undo }) => undo());
    expect(rows.take()).toEqual([3]);
  });

  test('shows each update of an open step, and its cancelling', async () => {
    const page = await mount(() => useHistory({ count: 0 }));
    let drag;
    await page.run(({ begin, update }) => ((drag = begin()), update(add), update(add)));
    expect(page.now.state.count).toBe(2);
    await page.run(() => drag.cancel());
    expect(page.now).toMatchObject({ state: { count: 0 }, canUndo: false });
  });

  test('undoes around a remote change, on the right row', async () => {
    const page = await mount(() => useHistory([row(1)], { key: 'id' }));
    await page.run(({ update }) => update((rows) => void (rows[0].text = 'mine')));
    await page.run(({ set }) => set([row(0), row(1, 'mine')], { undoable: false }));
    await page.run(({ undo }) => undo());
    expect(page.now.state).toEqual([row(0), row(1)]);
  });

  test('keeps a primitive, and renders again when the history is marked as saved', async () => {
    const page = await mount(
      () => useHistory('a'),
      {},
      ({ state, history }) => `${state} ${history.isSaved}`,
    );
    await page.run(({ set }) => set('b'));
    expect(page.element.textContent).toBe('b false');
    await page.run(({ history }) => history.markSaved());
    expect(page.element.textContent).toBe('b true');
  });
});

describe('useDraft', () => {
  const mountForm = (source, options, view) => mount((props) => useDraft(props.source, options), { source }, view);
  const type = (name) => (form) => form.update((value) => void (value.name = name));
  const status = (form) => `${form.value.name} ${form.isDirty()}`;

  test('edits a value of its own, and tells what changed', async () => {
    const source = frozen({ name: 'Ada', audio: { volume: 5, muted: false } });
    const page = await mountForm(source);
    const first = page.now;
    expect(first.value).toBe(source);
    await page.run(({ update }) => [1, 2].forEach(() => update(({ audio }) => void audio.volume++)));
    const { isDirty, changes, changedValues } = page.now;
    expect([isDirty(), isDirty('audio.volume'), isDirty('name')]).toEqual([true, true, false]);
    expect(changes()).toEqual([{ op: 'replace', path: ['audio', 'volume'], before: 5, after: 7 }]);
    expect([changedValues(), functionsOf(page.now)]).toEqual([{ audio: { volume: 7 } }, functionsOf(first)]);
  });

  test('resets one place, on a row that has moved too, and all for an event', async () => {
    const source = { name: 'Ada', rows: [row(1, 'a'), row(2, 'b')] };
    const page = await mountForm(source, { key: 'id' });
    await page.run(({ update }) =>
      update((value) => {
        value.rows.reverse().forEach((one) => (one.text += '!'));
        value.extra = { n: 1 };
        delete value.name;
      }),
    );
    const [, kept] = page.now.value.rows;
    await page.run(({ reset }) => (reset('rows.0.text'), reset('name'), reset(['extra']), reset('missing.key')));
    expect(page.now.value).toStrictEqual({ name: 'Ada', rows: [row(2, 'b'), row(1, 'a!')] });
    expect(page.now.value.rows[1]).toBe(kept);
    await page.run(({ reset }) => reset(new MouseEvent('click')));
    expect(page.now.value).toBe(source);
  });

  test('ignored places and equals make no edit, and reset leaves ignored places alone', async () => {
    const equals = (a, b) => ((a ?? '') === (b ?? '') ? true : undefined);
    const page = await mountForm({ name: null, tab: 0, n: 0 }, { ignore: ['tab'], equals });
    await page.run(({ update }) => update((value) => void Object.assign(value, { name: '', tab: 1 })));
    expect(page.now.isDirty()).toBe(false);
    await page.give({ source: { name: 'Ada', tab: 0, n: 0 } });
    await page.run(({ update, reset }) => (update((value) => void value.n++), reset()));
    expect(page.now.value).toEqual({ name: 'Ada', tab: 1, n: 0 });
  });

  test('a new source arrives in its own render, and only the rows that it changed render again', async () => {
    const rows = countedRows();
    const page = await mountForm([row(1), row(2), row(3)], { key: 'id' }, ({ value }) => rows.view(value));
    await page.run(({ update }) => update((value) => void (value[1].text = 'mine')));
    rows.take();
    page.commits = 0;
    await page.give({ source: [row(0, 'new'), row(1), row(2), row(3, 'theirs')] });
    expect([page.element.textContent, rows.take(), page.commits]).toEqual(['newminetheirs', [0, 3], 1]);
  });

  test('is clean in the very render whose source has the edits', async () => {
    const page = await mountForm({ name: 'Ada' }, {}, status);
    await page.run(type('Bo'));
    await page.give({ source: { name: 'Bo' } });
    expect(page.element.textContent).toBe('Bo false');
  });

  test.each([
    ['equal each time', () => ({})],
    ['never equal', () => ({ onChange() {}, stamp: Symbol() })],
  ])('settles on a literal that is %s', async (_, extra) => {
    const page = await mount(() => useDraft({ name: 'Ada', tags: [], ...extra() }), {}, status);
    page.commits = 0;
    await page.run(type('Bo'));
    expect([page.element.textContent, page.commits]).toEqual(['Bo true', 1]);
    await page.run(({ commit }) => commit());
    expect([page.now.isDirty(), page.commits]).toEqual([false, 2]);
  });

  test('the old source does not take a commit back', async () => {
    const page = await mount(() => useDraft({ name: 'Ada' }), {}, status);
    await page.run((form) => (type('Bo')(form), expect(form.commit()).toEqual({ name: 'Bo' })));
    await page.give({});
    expect(page.element.textContent).toBe('Bo false');
  });

  test.each(['Bob', 'Ada'])('typing %s during a save survives the saved value coming back', async (name) => {
    const page = await mountForm({ name: 'Ada', rows: [] });
    await page.run(
      (form) => (type('Bo')(form), form.update(({ rows }) => void rows.push({ text: 'a' })), form.commit()),
    );
    await page.run((form) => (type(name)(form), form.update(({ rows }) => void (rows[0].text = 'ab'))));
    await page.give({ source: { name: 'Bo', rows: [{ text: 'a', id: 7 }], version: 2 } });
    expect(page.now.value).toEqual({ name, rows: [{ text: 'ab', id: 7 }], version: 2 });
    expect(Object.keys(page.now.changedValues())).toEqual(['name', 'rows']);
  });

  test('the answer to one save does not take back the next', async () => {
    const page = await mountForm({ name: '', version: 0 }, { ignore: ['version'] }, status);
    for (const name of ['A', 'Ad']) await page.run((form) => (type(name)(form), form.commit()));
    await page.give({ source: { name: 'A', version: 1 } });
    expect([page.element.textContent, page.now.value.version]).toEqual(['Ad false', 1]);
    await page.give({ source: { name: 'Ad', version: 2 } });
    await page.give({ source: { name: 'A', version: 3 } });
    expect(page.element.textContent).toBe('A false');
  });

  test('an answer to which the server has added something does not take back the next save', async () => {
    const page = await mountForm({ name: '', version: 0 }, {}, status);
    for (const name of ['A', 'Ad', 'Ada']) await page.run((form) => (type(name)(form), form.commit()));
    for (const [version, name] of ['A', 'Ad', 'Ada'].entries()) {
      await page.give({ source: { name, version: version + 1 } });
      expect([page.element.textContent, page.now.value.version]).toEqual(['Ada false', version + 1]);
    }
    await page.give({ source: { name: 'A', version: 4 } });
    expect(page.element.textContent).toBe('A false');
  });

  test('a source in a transition that waits is not used until it is shown', async () => {
    let arrive;
    const gate = new Promise((resolve) => (arrive = resolve));
    const view = (form, props) => (props.gate && use(props.gate), `${status(form)} ${form.value.n}`);
    const page = await mountForm({ name: 'Ada', n: 0 }, {}, view);
    await page.run(type('Bo'));
    await page.run(() => startTransition(() => page.setProps({ source: { name: 'Bo', n: 1 }, gate })));
    expect(page.now.changedValues()).toEqual({ name: 'Bo' });
    await page.run(type('Cy'));
    expect(page.element.textContent).toBe('Cy true 0');
    await page.run(arrive);
    expect(page.element.textContent).toBe('Cy true 1');
  });

  test('a child that renders after a pause in a transition gets the answer for the new source', async () => {
    const Slow = () => {
      for (const end = performance.now() + 10; performance.now() < end;);
    };
    const Marker = ({ isDirty }) => `${isDirty()}`;
    const page = await mountForm({ name: 'Ada' }, {}, ({ isDirty }) => [
      h(Slow, { key: 1 }),
      h(Marker, { key: 2, isDirty }),
    ]);
    await page.run(type('Bo'));
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    startTransition(() => page.setProps({ source: { name: 'Bo' } }));
    for (let turn = 0; turn < 200 && page.element.textContent !== 'false'; turn++)
      await new Promise((resolve) => setTimeout(resolve, 10));
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    expect(page.element.textContent).toBe('false');
  });

  test("a child's effect edits the rows that it was shown", async () => {
    const Child = ({ value, update }) =>
      useLayoutEffect(() => void (value.length > 1 && update((rows) => void (rows[0].text = 'first'))), [value.length]);
    const page = await mountForm([row(1)], { key: 'id' }, (form) => h(Child, form));
    await page.give({ source: [row(0), row(1)] });
    expect(page.now.value).toEqual([row(0, 'first'), row(1)]);
  });

  test('an edit that throws or calls update changes nothing', async () => {
    const page = await mountForm({ name: 'Ada' });
    const nested = (value) => ((value.n = 1), type('Bo')(page.now));
    expect(failure(() => page.now.update(nested)).code).toBe('BAD_OPTION');
    expect(page.now.commit()).toEqual({ name: 'Ada' });
  });
});
