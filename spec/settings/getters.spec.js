// A getter changes with the fields that it reads, in the middle of a write too.
import { applyChanges, audit, draft } from 'truecopy';

const withGetter = () => ({
  title: 'a',
  rows: [1],
  get count() {
    return this.rows.length;
  },
});

const withSetter = () => ({
  title: 'a',
  rows: [1],
  get count() {
    return this.rows.length;
  },
  set count(length) {
    this.rows.length = length;
  },
});

describe.each([
  ['a getter', withGetter],
  ['a getter and a setter', withSetter],
])('an object literal with %s that nobody edited', (_, make) => {
  test.each([
    ['a new row', ({ rows }) => rows.push(2)],
    ['a new list', (value) => (value.rows = [1, 2])],
  ])('takes a field and %s from a commit', (_, edit) => {
    const notes = make();
    const form = draft(notes);
    form.value.title = 'b';
    edit(form.value);
    form.commit();
    expect(notes).toEqual({ title: 'b', rows: [1, 2], count: 2 });
  });

  const rename = { op: 'replace', path: ['title'], before: 'a', after: 'b' };
  const addRow = { op: 'add', path: ['rows', 1], after: 2 };

  test.each([
    ['a field and then a row', [rename, addRow]],
    ['a row and then a field', [addRow, rename]],
  ])('takes %s from applyChanges', (_, changes) => {
    const notes = make();
    applyChanges(notes, changes);
    expect(notes).toEqual({ title: 'b', rows: [1, 2], count: 2 });
  });

  test('keeps its getter after a commit', () => {
    const notes = make();
    const form = draft(notes);
    form.value.title = 'b';
    form.value.rows.push(2);
    form.commit();
    notes.rows.push(3);
    expect(notes.count).toBe(3);
  });

  test('is reported by audit, since a copy fixes the value', () => {
    const findings = audit({ notes: make() });
    expect(findings.map(({ path }) => path)).toEqual([['notes']]);
    expect(findings[0].message).toContain('getters of its own (count)');
  });
});

test("audit accepts a class's getter", () => {
  class Notes {
    rows = [1];
    get count() {
      return this.rows.length;
    }
  }
  expect(audit(new Notes())).toEqual([]);
});
