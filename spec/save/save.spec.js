/** @jest-environment jsdom */
import { act } from 'react';
import { draft } from 'truecopy';
import { copyOf } from '../merge/spellings.js';
import { FORMS, WRITING_FORMS } from './forms.js';

const valueOf = (form) => copyOf(form.now.value);
const profile = () => ({ name: 'Ada', isOn: false, links: [{ id: 1, url: 'a' }] });

describe.each(FORMS)('%s', (_, open) => {
  async function saving(edit, options = { key: 'id' }, source = profile()) {
    const form = open(source, options);
    await form.edit(edit);
    return [form, await form.save()];
  }

  test("takes the server's answer, and is clean", async () => {
    const [form, request] = await saving((value) => ((value.name = 'Bo '), value.links.push({ url: ' B' })));
    expect([form.isSaving(), form.isDirty()]).toEqual([true, true]);
    const saved = { name: 'Bo', isOn: false, links: [...profile().links, { id: 2, url: 'b' }] };
    await request.answer(copyOf(saved));
    expect(valueOf(form)).toEqual(saved);
    expect([form.isSaving(), form.isDirty(), request.outcome]).toEqual([false, false, 'saved']);
  });

  test('takes no answer for the value that was sent, whatever send did to its copy', async () => {
    const [form, request] = await saving((value) => (value.name = 'Bo'));
    request.sent.links[0].url = 'changed';
    await request.answer();
    expect(valueOf(form)).toEqual({ ...profile(), name: 'Bo' });
    expect(form.isDirty()).toBe(false);
  });

  test('keeps a switch that was turned back during the save', async () => {
    const [form, request] = await saving((value) => (value.isOn = true));
    await form.edit((value) => (value.isOn = false));
    await form.fetch(copyOf(request.sent));
    await request.answer(request.sent);
    expect(form.now.changedValues()).toEqual({ isOn: false });
  });

  describe.each([
    ['a key', { key: 'id' }],
    ['no key', {}],
  ])('with %s', (_, options) => {
    test.each([
      ['no id', {}],
      ['an id of null', { id: null }],
      ['a provisional id', { id: -1 }],
    ])('keeps what is typed into a new row with %s', async (_, id) => {
      const [form, request] = await saving(({ links }) => links.push({ ...id, url: 'b.org' }), options);
      await form.edit(({ links }) => (links[1].url = 'b.org/x'));
      await request.answer({ ...profile(), links: [...profile().links, { id: 2, url: 'https://b.org' }] });
      expect(valueOf(form).links).toEqual([...profile().links, { id: 2, url: 'b.org/x' }]);
    });

    test('finds its new rows in an answer that is sorted and has a row of someone else', async () => {
      const [form, request] = await saving(({ links }) => links.push({ url: ' Z' }, { url: 'M ' }), options);
      await form.edit(({ links }) => (links[1].note = 'last'));
      const links = [...profile().links, { id: 2, url: 'c' }, { id: 4, url: 'm' }, { id: 3, url: 'z' }];
      await request.answer({ ...profile(), links: copyOf(links) });
      expect(valueOf(form).links).toEqual([...links.slice(0, 3), { id: 3, url: 'z', note: 'last' }]);
    });

    test('keeps what is typed into a new row of a new row', async () => {
      const [form, request] = await saving((groups) => groups.push({ rows: [{ text: '1' }] }), options, []);
      await form.edit(([{ rows }]) => (rows[0].note = 'x'));
      await request.answer([{ id: 1, rows: [{ id: 1, text: 'one' }] }]);
      expect(valueOf(form)).toEqual([{ id: 1, rows: [{ id: 1, text: 'one', note: 'x' }] }]);
    });

    test.each([
      ['the answer', (saved) => saved],
      ['no answer', () => undefined],
    ])('has a new row once, if a fetch brings it before %s', async (_, answerOf) => {
      const [form, request] = await saving(({ links }) => links.push({ url: ' b' }), options);
      const saved = { ...profile(), links: [...profile().links, { id: 2, url: 'b' }] };
      await form.fetch(copyOf(saved));
      await request.answer(answerOf(copyOf(saved)));
      expect(valueOf(form)).toEqual(saved);
      expect(form.isDirty()).toBe(false);
    });
  });

  test('does not bring back a new row that was removed during its save', async () => {
    const [form, request] = await saving(({ links }) => links.push({ url: 'b' }));
    await form.edit(({ links }) => links.pop());
    await request.answer({ ...profile(), links: [...profile().links, { id: 2, url: 'b' }] });
    expect(valueOf(form)).toEqual(profile());
    expect(form.isDirty()).toBe(true);
  });

  test('tells new rows apart by a Date or a nested object, where the server sorts them', async () => {
    const row = (day, name) => ({ day: new Date(day), item: { name } });
    const [form, request] = await saving((rows) => rows.push(row(9, 'Zinc'), row(1, 'Clay')), undefined, []);
    await form.edit((rows) => (rows[0].note = 'late'));
    await request.answer([row(1, 'Clay'), row(9, 'Zinc')].map((one, id) => ({ ...one, id })));
    expect(form.now.value.find(({ note }) => note).id).toBe(1);
  });

  test('gives its id to a new row that the user has replaced by an edited copy', async () => {
    const [form, request] = await saving((rows) => rows.push({ text: 'a' }), undefined, []);
    await form.edit((rows) => (rows[0] = { ...rows[0], text: 'ab' }));
    await request.answer([{ id: 7, text: 'a' }]);
    expect(valueOf(form)).toEqual([{ id: 7, text: 'ab' }]);
  });

  test.each(['', 'other'])('gives a row with %j no id of one that was removed during its save', async (text) => {
    const [form, request] = await saving((rows) => rows.push({ text: ' x' }), undefined, []);
    await form.edit((rows) => rows.splice(0, 1, { text }));
    await request.answer([{ id: 7, text: 'x' }]);
    expect(valueOf(form)).toEqual([{ text }]);
  });

  test('gives its id to a new record in a field', async () => {
    const [form, request] = await saving((value) => (value.home = { id: -1, city: 'Oslo' }), {}, { home: null });
    await form.edit(({ home }) => (home.city = 'Bergen'));
    await request.answer({ home: { id: 7, city: 'Oslo' } });
    expect(valueOf(form)).toEqual({ home: { id: 7, city: 'Bergen' } });
  });

  test('keeps the ignored fields that an answer or a new source lacks', async () => {
    const source = { name: 'Ada', view: { tab: 0 } };
    const form = open(source, { ignore: ['view'] });
    await form.edit(({ view }) => (view.tab = 3));
    await form.fetch({ name: 'Bo' });
    await (await form.save()).answer({ name: 'Cy' });
    expect(valueOf(form)).toEqual({ name: 'Cy', view: { tab: 3 } });
  });

  test('never takes a stored row for another one', async () => {
    const [form, request] = await saving((value) => (value.name = 'Bo'));
    await form.edit(({ links }) => (links[0].note = 'mine'));
    await request.answer({ ...request.sent, links: [{ id: 2, url: 'a' }] });
    expect(valueOf(form).links).toContainEqual({ id: 2, url: 'a' });
    expect(valueOf(form).links).toContainEqual({ id: 1, url: 'a', note: 'mine' });
  });

  test('loses nothing by a failure, and takes the fetch that waited', async () => {
    const [form, request] = await saving((value) => (value.name = 'Bo'));
    await form.fetch({ ...profile(), isOn: true });
    await request.fail(new Error('offline'));
    expect([request.outcome.message, form.isSaving()]).toEqual(['offline', false]);
    expect(valueOf(form)).toEqual({ ...profile(), name: 'Bo', isOn: true });
    expect(form.now.changedValues()).toEqual({ name: 'Bo' });
  });

  test.each([{}, { id: -1 }])('has a new row %j once where the source showed it ahead of the server', async (id) => {
    const [form, request] = await saving(({ links }) => links.push({ ...id, url: 'B ' }));
    await form.fetch({ ...copyOf(request.sent), isOn: true });
    const links = [...profile().links, { id: 2, url: 'b' }];
    await request.answer({ ...profile(), links: copyOf(links) });
    expect(valueOf(form)).toEqual({ ...profile(), isOn: true, links });
    expect(form.isDirty()).toBe(false);
  });

  test('loses nothing where the source showed the edits and takes them back after a failure', async () => {
    const [form, request] = await saving((value) => (value.name = 'Bo'));
    await form.fetch(copyOf(request.sent));
    await request.fail(new Error('offline'));
    await form.fetch(profile());
    expect(form.now.changedValues()).toEqual({ name: 'Bo' });
  });

  test('takes a fetch after a failure although it has the edits that were sent', async () => {
    const [form, request] = await saving(({ links }) => links.pop());
    await form.fetch({ ...profile(), name: 'Bo', links: [] });
    await request.fail(new Error('offline'));
    expect(valueOf(form)).toEqual({ ...profile(), name: 'Bo', links: [] });
  });

  test('takes an answer that leaves out the empty fields', async () => {
    const [form, request] = await saving((value) => (value.name = 'Bo'), {}, { name: 'Ada', phone: null, fax: '' });
    await request.answer({ name: 'Bo' });
    expect(valueOf(form)).toEqual({ name: 'Bo' });
  });

  test('moves on after a failure to another record that happens to have the values that were sent', async () => {
    const [form, request] = await saving((value) => (value.isOn = true), undefined, { id: 1, isOn: false });
    await form.fetch({ id: 2, isOn: true });
    await request.fail(new Error('offline'));
    expect(valueOf(form)).toEqual({ id: 2, isOn: true });
  });

  test('tells new rows apart where the server sorts them and adds to their texts', async () => {
    const [form, request] = await saving((rows) => rows.push({ url: 'z.org' }, { url: 'a.org' }), undefined, []);
    await form.edit((rows) => (rows[0].note = 'last'));
    await request.answer(['https://a.org', 'https://z.org'].map((url, id) => ({ id, url })));
    expect(valueOf(form)[1]).toEqual({ id: 1, url: 'https://z.org', note: 'last' });
  });

  test('keeps the change of a fetch that the answer lacks', async () => {
    const [form, request] = await saving((value) => (value.name = 'Bo'));
    await form.fetch({ ...profile(), isOn: true });
    await request.answer(request.sent);
    expect(valueOf(form)).toEqual({ ...profile(), name: 'Bo', isOn: true });
    expect(form.isDirty()).toBe(false);
  });

  test('runs saves in order, each with the value of its turn, also after a failure', async () => {
    const [form, first] = await saving((value) => (value.name = 'Bo'));
    const second = await form.save();
    await form.edit((value) => (value.name = 'Cy'));
    expect([first.sent.name, second.sent]).toEqual(['Bo', undefined]);
    await first.fail(new Error('offline'));
    expect([second.sent.name, form.isSaving()]).toEqual(['Cy', true]);
    await second.answer();
    expect([form.isDirty(), form.isSaving()]).toEqual([false, false]);
  });

  test('gives the answer to no other record that has become the source', async () => {
    const [form, request] = await saving((value) => (value.name = 'Anna'), {}, { id: 1, name: 'Ann' });
    await form.fetch({ id: 2, name: 'Bo' });
    await request.answer(request.sent);
    expect(valueOf(form)).toEqual({ id: 2, name: 'Bo' });
  });

  test.each([[null], [200], [{ ok: true }], [{ name: 'Bo' }], [new Map()], [[]]])(
    'refuses %j as an answer',
    async (answer) => {
      const [form, request] = await saving((value) => (value.name = 'Bo'));
      await request.answer(answer);
      expect(request.outcome.code).toBe('BAD_OPTION');
      expect(form.now.changedValues()).toEqual({ name: 'Bo' });
    },
  );

  test('refuses a send that is no function', async () => {
    await expect(open(profile()).now.save({ type: 'click' })).rejects.toMatchObject({ code: 'BAD_OPTION' });
  });

  test('ends its save quietly after an unmount', async () => {
    const [form, request] = await saving((value) => (value.name = 'Bo'));
    await form.close();
    await request.answer(request.sent);
    expect(request.outcome).toBe('saved');
  });

  test('takes Dates, Sets and bytes from the answer', async () => {
    const make = (n) => ({ at: new Date(n), tags: new Set([n]), bytes: Uint8Array.of(n), name: 'Ada' });
    const [form, request] = await saving((value) => (value.name = 'Bo'), {}, make(1));
    await form.edit(({ tags }) => tags.add('typed'));
    await request.answer({ ...make(2), name: 'Bo' });
    const { at, tags, bytes } = form.now.value;
    expect([+at, [...tags], [...bytes]]).toEqual([2, [2, 'typed'], [2]]);
    expect(Object.keys(form.now.changedValues())).toEqual(['tags']);
  });
});

describe.each(WRITING_FORMS)('%s', (_, open) => {
  test('writes the answer into the objects of the original, without what was typed since', async () => {
    const form = open(profile(), { key: 'id' });
    const [row] = form.original().links;
    await form.edit(({ links }) => (links[0].url = ' X'));
    const request = await form.save();
    expect(row.url).toBe('a');
    await form.edit((value) => (value.name = 'Bo'));
    await request.answer({ ...profile(), links: [{ id: 1, url: 'x' }] });
    expect([row.url, form.original().name]).toEqual(['x', 'Ada']);
    form.now.commit();
    expect([form.original().links[0] === row, form.original().name]).toEqual([true, 'Bo']);
  });

  test('writes into no constant that was assigned', async () => {
    const DEFAULTS = { volume: 5 };
    const form = open({ audio: { volume: 9 } });
    await form.edit((value) => (value.audio = DEFAULTS));
    await (await form.save()).answer({ audio: { volume: 4 } });
    expect([DEFAULTS.volume, form.now.value.audio.volume, form.original().audio.volume]).toEqual([5, 4, 4]);
  });
});

test.each([FORMS[0], FORMS.at(-1)])('%s has a new row once after a commit during its save', async (_, open) => {
  const form = open([], { key: 'id' });
  await form.edit((rows) => rows.push({ id: -1, text: 'a' }));
  const request = await form.save();
  await form.edit((rows) => (rows[0].text = 'ab'));
  await act(async () => void form.now.commit());
  await request.answer([{ id: 7, text: 'a' }]);
  expect(valueOf(form)).toEqual([{ id: 7, text: 'ab' }]);
});

test('a draft keeps a change of its original that it had not seen', async () => {
  const original = { name: 'Ada', views: 1 };
  const form = draft(original);
  form.value.name = 'Bo';
  original.views = 2;
  await form.save((value) => value);
  expect([original, form.value]).toEqual(Array(2).fill({ name: 'Bo', views: 2 }));
});

test("a draft's subscribers hear of the start and the end of a save", async () => {
  const form = draft({ name: 'Ada' });
  const heard = [];
  form.subscribe(({ type }) => heard.push(`${type} ${form.isSaving}`));
  await form.save(() => {});
  expect(heard).toEqual(['update true', 'commit true', 'update false']);
});

test('a draft whose original cannot be written keeps its edits', async () => {
  const form = draft(Object.freeze({ name: 'Ada' }));
  form.value.name = 'Bo';
  await expect(form.save(() => {})).rejects.toMatchObject({ code: 'READ_ONLY' });
  expect(form.changedValues()).toEqual({ name: 'Bo' });
});
