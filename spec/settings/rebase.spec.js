import { applyChanges, copyInto, deepCopy, draft } from 'truecopy';
import { Vault, Wallet } from '../fixtures/classes.js';
import { failure } from '../fixtures/failure.js';
import { forSeeds } from '../fixtures/random-graphs.js';

function rebased(mine, theirs, options = { key: 'id' }) {
  const original = { title: 'a', due: new Date(0), rows: ['Ann', 'Bo'].map((name, id) => ({ id, name })) };
  const form = draft(original, options);
  mine(form.value);
  theirs(original);
  return { clashes: form.rebase(), form, original, names: () => form.value.rows.map(({ name }) => name) };
}

test('new content arrives, the edits stay, and only they are dirty', () => {
  const { clashes, form, original, names } = rebased(
    (v) => (v.rows[1].name = 'Bob'),
    (v) => (v.rows.unshift({ id: 9, name: 'New' }), (v.title = 'b')),
  );
  expect([clashes, form.value.title, names(), original.rows[2].name]).toEqual([[], 'b', ['New', 'Ann', 'Bob'], 'Bo']);
  expect(form.changes()).toEqual([{ op: 'replace', path: ['rows', 2, 'name'], before: 'Bo', after: 'Bob' }]);
});

test.each([
  ['a field', (v) => (v.title = 'mine'), (v) => (v.title = 'theirs'), ['title']],
  ['a field that they deleted', (v) => (v.title = 'mine'), (v) => delete v.title, ['title']],
  ['a field that I deleted', (v) => delete v.title, (v) => (v.title = 'theirs'), ['title']],
  ['a Date', (v) => v.due.setTime(1), (v) => (v.due = new Date(2)), ['due']],
  ['an object that both added', (v) => (v.note = { n: 1 }), (v) => (v.note = { n: 2 }), ['note']],
  ['a row that they removed', (v) => (v.rows[1].name = 'Bob'), (v) => v.rows.pop(), ['rows', 1]],
  ['a row that I removed', (v) => v.rows.pop(), (v) => (v.rows[1].name = 'Bob'), ['rows']],
  ['a list that they removed', (v) => (v.rows[1].name = 'Bob'), (v) => (v.rows = null), ['rows']],
  ['a row that both added', (v) => v.rows.push({ id: 2, n: 1 }), (v) => v.rows.push({ id: 2, n: 2 }), ['rows', 2]],
])('a clash on %s is reported once, the draft keeps its value, and a commit saves that', (_, mine, theirs, path) => {
  const expected = deepCopy(rebased(mine, () => {}).form.value);
  const { clashes, form, original } = rebased(mine, theirs);
  expect([clashes, form.value, form.rebase()]).toEqual([[path], expected, []]);
  form.commit();
  expect(original).toEqual(expected);
});

test('a clash is given by its path after the rebase, where a reset takes their value', () => {
  const { clashes, form, names } = rebased(
    (v) => (v.rows[0].name = 'Anna'),
    (v) => ((v.rows[0].name = 'Annie'), v.rows.reverse()),
  );
  expect(clashes).toEqual([['rows', 1, 'name']]);
  form.reset(clashes[0]);
  expect([names(), form.isDirty()]).toEqual([['Bo', 'Annie'], false]);
});

test.each([{}, { key: 'id' }])('edits that come back from the server leave the draft clean (%o)', (options) => {
  const edit = (v) => ((v.title = 'b'), v.rows.push({ id: 2, name: 'Cy' }), (v.note = { n: 1 }), (v.due = new Date(1)));
  const { clashes, form, names } = rebased(edit, edit, options);
  expect([clashes, form.isDirty(), names()]).toEqual([[], false, ['Ann', 'Bo', 'Cy']]);
});

test('a rebase that fails changes nothing', () => {
  const original = { a: 0, b: 0 };
  const form = draft(original);
  form.value.a = 1;
  Object.assign(original, { b: 1, vault: new Vault() });
  expect(failure(form.rebase)).toMatchObject({ code: 'UNCOPYABLE', path: ['vault'] });
  expect([form.value, form.revision]).toEqual([{ a: 1, b: 0 }, 0]);
  delete original.vault;
  expect([form.rebase(), form.value]).toEqual([[], { a: 1, b: 1 }]);
});

describe('with random edits on both sides, each spelled in a random way', () => {
  let lastId = 0;
  const newRow = () => ({ id: ++lastId, a: 0, b: 0, inner: { c: 0, d: 0 } });
  const FIELDS = ['a', 'b', 'c', 'd'];
  const cellsOf = ({ rows }) => new Map(rows.map(({ id, a, b, inner }) => [id, { a, b, ...inner }]));

  function editOnce(random, value) {
    const rows = random.chance(50) ? value.rows : (value.rows = [...value.rows]);
    const at = random.int(rows.length);
    const kind = rows.length ? random.pick(['set', 'set', 'set', 'insert', 'remove', 'move']) : 'insert';
    if (kind !== 'set') {
      const taken = kind === 'insert' ? [newRow()] : rows.splice(at, 1);
      return kind === 'remove' || rows.splice(random.int(rows.length + 1), 0, ...taken);
    }
    if (random.chance(50)) rows[at] = { ...rows[at] };
    const field = random.pick(FIELDS);
    if (field < 'c') rows[at][field] = ++lastId;
    else if (random.chance(50)) rows[at].inner[field] = ++lastId;
    else rows[at].inner = { ...rows[at].inner, [field]: ++lastId };
  }

  function edit(random, value) {
    const target = random.chance(30) ? deepCopy(value) : value;
    for (let edits = random.int(4); edits--;) editOnce(random, target);
    if (target === value) return;
    if (random.chance(50)) value.rows = target.rows;
    else copyInto(value, target, { key: 'id' });
  }

  /** The model knows rows by id and nothing of their order. It keeps a row that they removed if I edited it. */
  function model(base, mine, theirs) {
    const merged = new Map();
    let [clashes, isStranded] = [0, false];
    for (const id of new Set([...mine.keys(), ...theirs.keys()])) {
      const [was, my, their] = [base, mine, theirs].map((cells) => cells.get(id));
      const edited = (row) => FIELDS.filter((field) => row[field] !== was[field]);
      if (!was) merged.set(id, my ?? their);
      else if (!my) continue;
      else if (their) {
        merged.set(id, { ...their, ...Object.fromEntries(edited(my).map((field) => [field, my[field]])) });
        clashes += edited(my).filter((field) => edited(their).includes(field)).length;
      } else if (edited(my).length) [clashes, isStranded] = [clashes + 1, !!merged.set(id, my)];
    }
    return { merged, clashes, isStranded };
  }

  test('commit and rebase lose no edit that does not clash', () => {
    forSeeds((random) => {
      const original = { rows: Array.from({ length: random.int(6) }, newRow) };
      const form = draft(original, { key: 'id' });
      for (let round = 0; round < 4; round++) {
        const before = deepCopy(original);
        edit(random, form.value);
        expect(applyChanges(deepCopy(before), form.changes())).toEqual(form.value);
        edit(random, original);
        const { merged, clashes, isStranded } = model(...[before, form.value, original].map(cellsOf));
        const theirs = deepCopy(original);
        if (isStranded) expect([failure(form.commit).code, original]).toEqual(['CONFLICT', theirs]);
        if (isStranded || random.chance(50)) {
          expect([form.rebase().filter(({ length }) => length > 1).length, original]).toEqual([clashes, theirs]);
        } else {
          form.commit();
          expect([original, form.isDirty()]).toEqual([form.value, false]);
        }
        expect([cellsOf(form.value), form.value.rows.length]).toEqual([merged, merged.size]);
      }
    });
  });
});

test('clashes come in the order of the draft, so resetting them from the last takes all of their side', () => {
  const { clashes, form, names } = rebased(
    (v) => [1, 0].forEach((index) => (v.rows[index].name += '!')),
    (v) => (v.rows = [{ id: 9, name: 'New' }]),
  );
  expect(clashes.map(([, index]) => index)).toEqual([1, 2]);
  clashes.reverse().forEach((place) => form.reset(place));
  expect([names(), form.isDirty()]).toEqual([['New'], false]);
});

test('a clash in hidden state is at the object that has it', () => {
  const original = { balance: 0, wallet: new Wallet() };
  const form = draft(original);
  form.value.wallet.deposit(1, 'a');
  original.wallet.deposit(2, 'a');
  expect(form.rebase()).toEqual([['wallet']]);
});

test('what the user has typed stays, though equals calls it no change, until the original changes that place', () => {
  const original = { name: 'Ann', city: 'Oslo' };
  const form = draft(original, { equals: (a, b) => (typeof a === 'string' ? a.trim() === b.trim() : undefined) });
  Object.assign(form.value, { name: 'Ann ', city: 'Oslo ' });
  original.city = 'Bergen';
  expect([form.rebase(), form.value, form.isDirty()]).toEqual([[], { name: 'Ann ', city: 'Bergen' }, false]);
});
