import { configure, observable } from 'mobx';
import { copyInto, draft } from 'truecopy';
import { reactive, watch } from 'vue';
import { Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';

configure({ enforceActions: 'never' });

/** Edits a draft, changes the original meanwhile, and saves. */
function save(original, mine, theirs) {
  const form = draft(original);
  form.update(mine);
  theirs(original);
  form.commit();
  expect([form.isDirty(), form.value]).toEqual([false, original]);
  return original;
}

test('keeps what changed in the original, and wins on the same key', () => {
  const mine = (v) => ((v.a = 'mine'), (v.both = 'mine'), delete v.gone, v.map.set(1, 'mine'), v.set.delete(1));
  const theirs = (v) => ((v.b = 'theirs'), (v.both = 'theirs'), v.map.set(2, 'theirs'), v.set.add(3));
  expect(save({ a: 0, b: 0, both: 0, gone: 0, map: new Map(), set: new Set([1, 2]) }, mine, theirs)).toEqual({
    a: 'mine',
    b: 'theirs',
    both: 'mine',
    map: new Map([
      [2, 'theirs'],
      [1, 'mine'],
    ]),
    set: new Set([2, 3]),
  });
});

test.each([
  [(v) => v.push('m'), (v) => v.unshift('t'), 'tabcm'],
  [(v) => v.push('m'), (v) => v.push('t'), 'abctm'],
  [(v) => v.splice(1, 1), (v) => v.unshift('t'), 'tac'],
  [(v) => v.splice(1, 1), (v) => v.splice(1, 1), 'ac'],
  [(v) => (v[1] = 'm'), (v) => (v[1] = 't'), 'amc'],
  [(v) => (v[0] = 'm'), (v) => (v[2] = 't'), 'mbt'],
  [(v) => (v[0] = 'm'), (v) => v.reverse(), 'cbm'],
])('merges the list edits %s and %s', (mine, theirs, expected) => {
  expect(save([...'abc'], mine, theirs).join('')).toBe(expected);
});

test('merges hidden state and typed arrays place by place', () => {
  const original = { wallet: new Wallet(), pixels: new Uint16Array(2) };
  save(
    original,
    (v) => (v.wallet.deposit(5, 'mine'), (v.pixels[0] = 1)),
    (v) => (v.wallet.notes.push('theirs'), v.pixels.fill(0x200)),
  );
  expect([original.wallet.reveal(), [...original.pixels]]).toEqual([
    [5, ['theirs', 'mine']],
    [1, 0x200],
  ]);
});

test('follows an object that has moved', () => {
  const row = { n: 0 };
  save(
    { todo: [row], done: [] },
    (v) => v.todo[0].n++,
    (v) => v.done.push(v.todo.pop()),
  );
  expect(row.n).toBe(1);
});

test('does not count an equal replacement as an edit', () => {
  expect(
    save(
      { db: { host: 'a' } },
      (v) => (v.db = { ...v.db }),
      (v) => (v.db.host = 'b'),
    ),
  ).toEqual({ db: { host: 'b' } });
});

test('writes nothing when an edited object has left, and keeps the edits', () => {
  const original = { title: 'a', rows: [{ n: 0 }] };
  const form = draft(original);
  form.update((v) => ((v.title = 'b'), v.rows[0].n++));
  const row = original.rows.pop();
  expect(failure(form.commit)).toMatchObject({ code: 'CONFLICT', path: ['rows', 0] });
  expect([original.title, row.n, form.isDirty()]).toEqual(['a', 0, true]);
  original.rows.push(row);
  expect([form.commit().length, original]).toEqual([2, { title: 'b', rows: [{ n: 1 }] }]);
});

test('keeps its own objects across commit and reset, and tells subscribers', () => {
  const original = { theme: { dark: false } };
  const form = draft(original);
  const events = [];
  form.subscribe(({ type }) => events.push([type, form.revision]));
  const [{ theme }, added] = [form.value, { n: 1 }];
  form.update((v) => (v.added = added));
  form.commit();
  added.n++;
  expect([form.value.added === added, original.added.n]).toEqual([true, 1]);
  original.theme.dark = true;
  form.reset();
  expect([theme.dark, added.n, events]).toEqual([
    true,
    1,
    [
      ['update', 1],
      ['commit', 2],
      ['reset', 3],
    ],
  ]);
});

test.each([
  ['Vue', reactive],
  ['MobX', observable],
])('works through %s on both sides', (_, wrap) => {
  const original = wrap({ rows: [{ n: 0 }, { n: 1 }], map: new Map() });
  const form = draft(original, { wrap });
  const kept = original.rows[1];
  form.value.rows = form.value.rows.filter((row) => row.n);
  form.value.rows[0].n = 5;
  form.value.map.set('k', { n: 1 });
  form.commit();
  expect([original.rows.length, original.rows[0] === kept, kept.n, original.map.get('k').n, form.isDirty()]).toEqual([
    1,
    true,
    5,
    1,
    false,
  ]);
});

test('resets through the wrapper, so that it is seen', () => {
  const form = draft({ n: 0 }, { wrap: reactive });
  const seen = [];
  watch(
    () => form.value.n,
    (n) => seen.push(n),
    { flush: 'sync' },
  );
  form.value.n = 1;
  form.reset();
  expect(seen).toEqual([1, 0]);
});

describe('however the edit was spelled', () => {
  const team = () => ({ rows: ['Ann', 'Bo', 'Cy'].map((name, id) => ({ id, name, admin: false })) });
  const rename = (row) => (row.id === 1 ? { ...row, name: 'Bob' } : row);
  const SPELLINGS = {
    assignment: (v) => (v.rows[1].name = 'Bob'),
    map: (v) => (v.rows = v.rows.map(rename)),
    'map of copies': (v) => (v.rows = v.rows.map((row) => rename({ ...row }))),
    JSON: (v) => (v.rows = JSON.parse(JSON.stringify(v.rows)).map(rename)),
  };
  const refreshed = () =>
    [{ id: 9, name: 'New', admin: false }, ...team().rows].map((row) => ({ ...row, admin: true }));
  const ARRIVALS = {
    'in place': (v) => (v.rows.unshift(refreshed()[0]), v.rows.forEach((row) => (row.admin = true))),
    'as a fresh list': (v) => (v.rows = refreshed()),
    'through copyInto': (v) => copyInto(v, { rows: refreshed() }, { key: 'id' }),
  };
  const cases = Object.keys(SPELLINGS).flatMap((mine) => Object.keys(ARRIVALS).map((theirs) => [mine, theirs]));

  test.each(cases)('an edit by %s stays on its row when new data arrives %s', (mine, theirs) => {
    for (const options of [{}, { key: 'id' }]) {
      const original = team();
      const form = draft(original, options);
      SPELLINGS[mine](form.value);
      ARRIVALS[theirs](original);
      expect(form.commit().map(({ path }) => path)).toEqual([['rows', 1, 'name']]);
      expect([original.rows, form.value.rows]).toEqual([refreshed().map(rename), refreshed().map(rename)]);
    }
  });

  test('a filter removes its rows alone, and the others stay the same objects', () => {
    const original = team();
    const [ann, , cy] = original.rows;
    save(
      original,
      (v) => (v.rows = v.rows.filter((row) => row.id !== 1)),
      (v) => v.rows.push('new'),
    );
    expect(original.rows.map((row) => [ann, cy, 'new'].indexOf(row))).toEqual([0, 1, 2]);
  });

  test('an object that was replaced is not written into, on either side', () => {
    const [LIGHT, DARK] = [
      { ink: 'black', font: 'serif' },
      { ink: 'white', font: 'serif' },
    ];
    const original = { theme: LIGHT };
    const form = draft(original);
    form.value.theme = DARK;
    form.rebase();
    form.reset();
    form.value.theme = DARK;
    form.commit();
    expect([LIGHT.ink, DARK.ink, original.theme]).toEqual(['black', 'white', DARK]);
  });

  test('a change of the original is merged into a copy of an assigned object', () => {
    const LOUD = { volume: 9, muted: false };
    const original = save(
      { audio: { volume: 5, muted: false } },
      (v) => (v.audio = LOUD),
      (v) => (v.audio.muted = true),
    );
    expect([original.audio, LOUD.muted]).toEqual([{ volume: 9, muted: true }, false]);
  });

  test('an object of another shape takes nothing from the one that it replaces', () => {
    const pay = (v) => (v.pay = { kind: 'bank', iban: 'NO93' });
    const original = save({ pay: { kind: 'card', number: '4111' } }, pay, (v) => (v.pay.cvv = 123));
    expect(original.pay).toEqual({ kind: 'bank', iban: 'NO93' });
  });

  test('frozen parts of either side are replaced', () => {
    const original = { audio: Object.freeze({ volume: 5, muted: false }) };
    save(
      original,
      (v) => (v.audio = Object.freeze({ ...v.audio, volume: 8 })),
      (v) => (v.audio = Object.freeze({ ...v.audio, muted: true })),
    );
    expect(original).toEqual({ audio: { volume: 8, muted: true } });
  });

  test.each([
    ['only its flags in common', { name: 'Ann', on: true, admin: false }, { name: 'Bo', on: true, admin: false }],
    ['another id', { id: 1, name: 'Ann', plan: 'free' }, { id: 2, name: 'Ann', plan: 'free' }],
    ['little in common', { name: 'Ann', age: 30, plan: 'free' }, { name: 'Zed', age: 40, plan: 'free' }],
  ])('an edit does not pass to a row with %s', (_, row, stranger) => {
    const original = [row];
    const form = draft(original);
    form.value[0].plan = 'paid';
    original[0] = stranger;
    expect([failure(form.commit).code, stranger.plan === 'paid']).toEqual(['CONFLICT', false]);
  });
});

describe.each([
  ['plain objects', (value) => value],
  ['Vue', reactive],
  ['MobX', observable],
])('objects stay live with %s', (_, wrap) => {
  test('a row added before a commit can be edited after it', () => {
    const original = wrap({ rows: [] });
    const form = draft(original, { wrap });
    form.value.rows.push({ tags: ['a'] });
    const [row] = form.value.rows;
    form.commit();
    const [saved] = original.rows;
    row.tags.push('b');
    form.commit();
    expect([form.value.rows[0] === row, original.rows[0] === saved, [...saved.tags]]).toEqual([true, true, ['a', 'b']]);
  });

  test('so can a row that arrived by a rebase', () => {
    const original = wrap({ rows: [] });
    const form = draft(original, { wrap });
    original.rows.push({ n: 1 });
    const [saved] = original.rows;
    form.rebase();
    expect(form.isDirty()).toBe(false);
    form.value.rows[0].n = 2;
    form.commit();
    expect(saved.n).toBe(2);
  });

  test('and a value put back from changes()', () => {
    const original = wrap({ address: { city: 'Oslo' } });
    const form = draft(original, { wrap });
    form.value.address = null;
    form.value.address = form.changes()[0].before;
    expect(form.isDirty()).toBe(false);
    form.value.address.city = 'Bergen';
    expect([form.commit().length, original.address.city]).toEqual([1, 'Bergen']);
  });

  test('an object that two places share is one edit', () => {
    const shared = { n: 0 };
    const original = { a: shared, b: shared };
    const form = draft(original, { wrap });
    form.value.b.n = 1;
    expect([form.isDirty(), form.commit().length > 0, original.b.n, form.isDirty()]).toEqual([true, true, 1, false]);
  });
});

test('an object of the original that is put into the draft leaves the two apart', () => {
  const original = { audio: { volume: 1 }, backup: { volume: 2 } };
  const form = draft(original);
  form.value.audio = original.backup;
  form.commit();
  form.value.audio.volume = 3;
  expect(original).toEqual({ audio: { volume: 2 }, backup: { volume: 2 } });
});

test('a commit that the draft cannot follow leaves the original as it was', () => {
  const original = { a: 0, b: 0 };
  const form = draft(original);
  form.value.a = 1;
  Object.freeze(form.value);
  original.b = 1;
  expect([failure(form.commit).code, original, form.isDirty()]).toEqual(['READ_ONLY', { a: 0, b: 1 }, true]);
});

test('a new view of a buffer stays a view of that buffer', () => {
  const original = { head: new Uint8Array(4).subarray(0, 2) };
  save(
    original,
    (v) => (v.tail = new Uint8Array(v.head.buffer, 2).fill(7)),
    () => {},
  );
  expect([original.tail.buffer === original.head.buffer, [...original.tail]]).toEqual([true, [7, 7]]);
});

test('a commit reads the objects that were not edited no more than a few scans do', () => {
  let reads = 0;
  const counting = { get: (target, key) => (reads++, target[key]) };
  const original = { rows: Array.from({ length: 100 }, (_, id) => new Proxy({ id }, counting)), title: 'a' };
  const form = draft(original);
  form.value.rows = form.value.rows.filter(({ id }) => id !== 50);
  reads = 0;
  form.commit();
  expect(reads).toBeLessThan(400);
});
