/** @jest-environment jsdom */
// Objects whose identity is easy to mistake: one whose id changes, a constant in many places, and a copy of a shared one.
import { copyOf, inPlace, json } from './spellings.js';
import { byName, closeAll, HISTORIES, SUBJECTS } from './subjects.js';

afterEach(closeAll);

function merged(subject, base, winner, loser, options = {}) {
  const driver = subject.open(base, options);
  driver.merge(winner, loser);
  return driver.value;
}

describe.each(byName(SUBJECTS))('%s', (_, subject) => {
  const rename = inPlace((page) => (page.title = 'b'));

  test.each([
    ['in place', inPlace],
    ['as JSON', json],
  ])('merges with a whole value that gets its id %s', (_, spell) => {
    const saved = spell((page) => (page.id = 7));
    expect(copyOf(merged(subject, { id: 0, title: 'a' }, rename, saved))).toEqual({ id: 7, title: 'b' });
    expect(copyOf(merged(subject, { id: 0, title: 'a' }, saved, rename))).toEqual({ id: 7, title: 'b' });
  });

  test('merges with a record whose id the user has edited', () => {
    const [typed, other] = [inPlace(({ page }) => (page.id = 'about')), inPlace(({ page }) => page.views++)];
    const changes = HISTORIES.includes(subject) ? [other, typed] : [typed, other];
    const { page } = merged(subject, { page: { id: 'home', views: 0 } }, ...changes);
    expect(copyOf(page)).toEqual({ id: 'about', views: 1 });
  });

  test("gives the user's copy of a shared object none of the other side's edits", () => {
    const address = { city: 'Oslo', zip: 1 };
    const typed = inPlace((state) => (state.shipping = { ...state.shipping, city: 'Bergen' }));
    const other = {
      write: ({ billing }) => void (billing.zip = 2),
      next: () => ((edited) => ({ billing: edited, shipping: edited }))({ ...address, zip: 2 }),
    };
    const changes = HISTORIES.includes(subject) ? [other, typed] : [typed, other];
    const value = merged(subject, { billing: address, shipping: address }, ...changes);
    expect(copyOf(value)).toEqual({ billing: { city: 'Oslo', zip: 2 }, shipping: { city: 'Bergen', zip: 1 } });
  });
});

describe.each(byName(HISTORIES))('%s', (_, subject) => {
  function undone(state, step, remote, options) {
    const { history, edit } = subject.open(state, options);
    edit(inPlace(step));
    edit(inPlace(remote), { undoable: false });
    history.undo();
    return history.state;
  }

  test('puts a frozen constant back, whatever has replaced it in another row', () => {
    const NONE = Object.freeze([]);
    const state = [1, 2].map((id) => ({ id, tags: NONE }));
    const rows = undone(
      state,
      ([first]) => (first.tags = ['mine']),
      ([, second]) => (second.tags = ['theirs']),
      { key: 'id' },
    );
    expect(rows.map(({ tags }) => tags)).toEqual([[], ['theirs']]);
  });

  test('keeps the length of a list that was filled with one constant', () => {
    const CELL = Object.freeze({ a: 1, b: 1 });
    const cells = undone(
      [CELL, CELL, CELL],
      (list) => (list[0] = { ...CELL, a: 2 }),
      (list) => (list[2] = { ...CELL, b: 2 }),
    );
    expect(cells).toEqual([CELL, CELL, { a: 1, b: 2 }]);
  });

  test('does not double a row without a key that the user copied and moved', () => {
    const state = { rows: ['a', 'b'].map((name) => ({ name, url: `/${name}`, likes: 0 })) };
    const { rows } = undone(
      state,
      (value) => (value.rows = value.rows.map((row) => ({ ...row })).reverse()),
      (value) => value.rows[1].likes++,
    );
    expect(rows.map(({ name, likes }) => name + likes)).toEqual(['a1', 'b0']);
  });
});
