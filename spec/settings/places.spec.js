import { draft, snapshot } from 'truecopy';
import { Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

const settings = () => ({
  audio: { volume: 5, muted: false },
  address: { city: 'Oslo' },
  rows: ['Ann', 'Bo', 'Cy'].map((name, id) => ({ id, name })),
  keys: new Map([
    ['save', 'S'],
    [2, 'two'],
  ]),
  nickname: null,
});

/** Both as `{ value, form, revert }`. */
const FORMS = {
  snapshot(original, options) {
    const form = snapshot(original, options);
    return { value: original, form, revert: form.restore };
  },
  draft(original, options) {
    const form = draft(original, options);
    return { value: form.value, form, revert: form.reset };
  },
};

describe.each(Object.keys(FORMS))('a %s', (kind) => {
  const open = (options, original = settings()) => FORMS[kind](original, options);

  test.each([
    ['a field', 'audio.volume', (v) => (v.audio.volume = 8)],
    ['an object', ['audio'], (v) => (v.audio.volume = 8)],
    ['a field of an object that was replaced', 'audio.volume', (v) => (v.audio = { ...v.audio, volume: 8 })],
    ['a field of an object that was removed', 'address.city', (v) => (v.address = null)],
    ['a deleted key', 'audio.volume', (v) => delete v.audio.volume],
    ['an added key', 'audio.bass', (v) => (v.audio.bass = 1)],
    ['a list', 'rows', (v) => v.rows.reverse().pop()],
    ['a row', ['rows', 1], (v) => (v.rows[1].name = 'Bob')],
    ['a row that was overwritten', 'rows.1', (v) => (v.rows[1] = 'gone')],
    ['an added row', 'rows.1', (v) => v.rows.splice(1, 0, { id: 9 })],
    ['a removed last row', 'rows.2', (v) => v.rows.pop()],
    ['an entry of a Map', 'keys.save', (v) => v.keys.delete('save')],
    ['an entry under a number', 'keys.2', (v) => v.keys.set(2, 'other')],
  ])('tells and takes back the edit of %s, and of no other place', (_, place, edit) => {
    const { value, form, revert } = open();
    expect(form.isDirty(place)).toBe(false);
    value.nickname = 'A';
    expect(form.isDirty(place)).toBe(false);
    edit(value);
    expect(form.isDirty(place)).toBe(true);
    revert(place);
    expect([form.isDirty(place), form.changedValues()]).toEqual([false, { nickname: 'A' }]);
  });

  test('puts the same objects back at a place', () => {
    const { value, revert } = open();
    const { audio, rows } = value;
    const [ann] = rows;
    audio.volume = 0;
    value.audio = { volume: 1 };
    rows.shift().name = 'Anna';
    ['audio', 'rows'].forEach((place) => revert(place));
    expect([value.audio === audio, rows[0] === ann, value]).toEqual([true, true, settings()]);
  });

  test.each([
    ['in place', (v) => v.rows.reverse()],
    ['as copies', (v) => (v.rows = v.rows.map((row) => ({ ...row })).reverse())],
  ])('follows a row that was moved %s', (_, move) => {
    const { value, form, revert } = open({ key: 'id' });
    move(value);
    value.rows[0].name = 'Cyril';
    expect([0, 1, 2].map((index) => form.isDirty(['rows', index]))).toEqual([true, false, false]);
    revert('rows.0.name');
    expect([value.rows.map(({ name }) => name), form.isDirty('rows')]).toEqual([['Cy', 'Bo', 'Ann'], true]);
  });

  test('writes nothing into an object that was assigned', () => {
    const LOUD = { volume: 9, muted: true };
    const { value, revert } = open();
    value.audio = LOUD;
    revert('audio.volume');
    expect([value.audio, LOUD.volume]).toEqual([{ volume: 5, muted: true }, 9]);
  });

  test.each(['selected', 'selected.name'])('takes back the reference at %s, and no edit of a row', (place) => {
    const original = settings();
    const { value, revert } = open({}, Object.assign(original, { selected: original.rows[0] }));
    value.rows[0].name = 'Anna';
    value.selected = value.rows[1];
    revert(place);
    expect([value.selected === value.rows[0], value.rows.map(({ name }) => name)]).toEqual([
      true,
      ['Anna', 'Bo', 'Cy'],
    ]);
  });

  test('takes no new row for the one that it replaced', () => {
    const { value, form, revert } = open(
      { key: 'meta.id' },
      { rows: [{ meta: { id: 1 }, on: true }], tags: [...'abc'] },
    );
    value.rows[0] = { meta: { id: 2 }, on: true };
    value.tags = [...'bcd'];
    expect([form.isDirty('rows.0.on'), failure(() => revert(['rows', 0.5])).code]).toEqual([true, 'BAD_OPTION']);
    ['rows.0', 'tags.2'].forEach((place) => revert(place));
    expect(value).toEqual({ rows: [], tags: ['b', 'c'] });
  });

  test('follows no parent pointer out of a place', () => {
    const tree = { name: 'root', child: { name: 'leaf' } };
    tree.child.parent = tree;
    const { value, revert } = open({}, tree);
    value.name = value.child.name = 'edited';
    revert('child');
    expect([value.name, value.child.name, value.child.parent === value]).toEqual(['edited', 'leaf', true]);
  });

  test('takes the event of a button for the whole value', () => {
    const { value, form, revert } = open();
    value.audio.volume = value.address.city = 0;
    expect(form.isDirty({ type: 'click' })).toBe(true);
    revert({ type: 'click', target: {} });
    expect(value).toEqual(settings());
  });

  test('leaves a place alone that neither version has, or that is ignored', () => {
    const { value, form, revert } = open({ ignore: ['audio.volume'] });
    value.audio.volume = 8;
    value.address = null;
    const places = ['audio.volume', 'audio', 'address.street', 'no.such.place'];
    expect(places.filter((place) => form.isDirty(place))).toEqual([]);
    places.forEach((place) => revert(place));
    expect([value.audio.volume, value.address]).toEqual([8, null]);
  });

  test('sees into hidden state, and refuses to take back a part of it or of bytes', () => {
    const { value, form, revert } = open({}, { wallet: new Wallet(), pixels: new Uint8Array(2) });
    value.wallet.deposit(5, 'a');
    expect([form.isDirty('wallet.balance'), form.isDirty('wallet.owner')]).toEqual([true, false]);
    for (const place of ['wallet.balance', 'pixels.1']) expect(failure(() => revert(place)).code).toBe('BAD_OPTION');
    revert('wallet');
    expect(value.wallet.reveal()).toEqual([0, []]);
  });

  test.each([5, '', 'a..b', 'rows[0]', 'rows.*', () => {}])('refuses %p as a place, and changes nothing', (place) => {
    const { value, form, revert } = open();
    expect(failure(() => form.isDirty(place)).code).toBe('BAD_OPTION');
    value.nickname = 'A';
    expect([failure(() => revert(place)).code, value.nickname]).toEqual(['BAD_OPTION', 'A']);
  });

  test.each([true, false])('takes %p, as a callback gets it, for the whole value', (flag) => {
    const { value, form, revert } = open();
    value.nickname = 'A';
    expect(form.isDirty(flag)).toBe(true);
    revert(flag);
    expect(form.isDirty()).toBe(false);
  });

  test.each([{ key: 5 }, { equals: true }])('refuses the options %o', (options) => {
    expect(failure(() => open(options)).code).toBe('BAD_OPTION');
  });

  test('gives changed values: objects key by key, all else whole, a deleted key as undefined', () => {
    const { value, form } = open({ ignore: ['audio.muted'] });
    expect(form.changedValues()).toStrictEqual({});
    Object.assign(value.audio, { volume: 8, muted: true });
    value.rows[0].name = 'Anna';
    value.keys.set('save', 'F2');
    delete value.address.city;
    const changed = form.changedValues();
    expect(changed).toStrictEqual({
      audio: { volume: 8 },
      address: { city: undefined },
      rows: value.rows,
      keys: value.keys,
    });
    expect(changed.rows[0]).not.toBe(value.rows[0]);
  });

  test('gives a shared change at each of its places, and ends on a cycle', () => {
    const shared = { n: 0 };
    const graph = { a: shared, b: shared };
    shared.root = graph;
    const { value, form } = open({}, graph);
    value.a.n = 1;
    expect(form.changedValues()).toEqual({ a: { n: 1 }, b: { n: 1 } });
  });

  test('lets equals decide a place, by its whole path', () => {
    const equals = (a, b, path) => (path.join('.') === 'nickname' ? (a ?? '') === (b ?? '') : undefined);
    const { value, form } = open({ equals });
    value.nickname = '';
    expect([form.isDirty(), form.isDirty('nickname'), form.changes(), form.changedValues()]).toEqual([
      false,
      false,
      [],
      {},
    ]);
    value.nickname = 'A';
    expect([form.isDirty(), form.isDirty('nickname')]).toEqual([true, true]);
  });
});

test("a draft's reset of a place takes the original's present content there, and nowhere else", () => {
  const original = settings();
  const form = draft(original, { key: 'id' });
  form.value.audio.volume = 8;
  form.value.rows[1].name = 'Bob';
  Object.assign(original.audio, { volume: 6, muted: true });
  original.rows = [{ id: 9 }, ...original.rows.map((row) => ({ ...row, name: `${row.name}!` }))];
  original.added = 1;
  ['audio.volume', 'rows.1', 'added'].forEach((place) => form.reset(place));
  expect([form.value.audio, form.value.rows.map(({ name }) => name), form.value.added, form.isDirty()]).toEqual([
    { volume: 6, muted: false },
    ['Ann', 'Bo!', 'Cy'],
    1,
    false,
  ]);
  expect([form.rebase(), form.value]).toEqual([[], original]);
});

test('a commit does not write what equals calls no change', () => {
  const original = { nickname: null, size: { width: 1 }, n: 0 };
  const equals = (a, b, [key]) => (key === 'size' || (a ?? '') === (b ?? '') ? true : undefined);
  const form = draft(original, { equals });
  Object.assign(form.value, { nickname: '', n: 1 }).size.width = 2;
  form.commit();
  expect(original).toEqual({ nickname: null, size: { width: 1 }, n: 1 });
});
