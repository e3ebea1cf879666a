import { draft } from 'truecopy';

/** Its methods are those of a value that never changes. */
class Vector {
  constructor(x) {
    this.x = x;
    this.tags = [];
  }
  add(other) {
    return new Vector(this.x + other.x);
  }
  sub(other) {
    return new Vector(this.x - other.x);
  }
}

test.each([
  ['a field', (value) => (value.position.x = 3)],
  ['a list in it', (value) => value.position.tags.push('a')],
  ['a field, beside a new row', (value) => ((value.position.x = 3), value.rows.push({}))],
])('a vector that is edited in a draft is edited in place in the original: %s', (_, edit) => {
  const position = new Vector(1);
  const original = { position, rows: [] };
  const form = draft(original);
  edit(form.value);
  form.commit();
  expect(original.position).toBe(position);
  expect(position).toEqual(form.value.position);
});

test('a reset edits the vector of the draft in place', () => {
  const form = draft({ position: new Vector(1) });
  const { position } = form.value;
  position.x = 3;
  form.reset();
  expect(form.value.position).toBe(position);
  expect(position.x).toBe(1);
});

test('a vector that is replaced in a draft is replaced in the original', () => {
  const ORIGIN = new Vector(0);
  const original = { position: ORIGIN };
  const form = draft(original);
  form.value.position = form.value.position.add(new Vector(2));
  form.commit();
  expect([original.position.x, ORIGIN.x]).toEqual([2, 0]);
});

test('a vector that is replaced in the original is replaced in the draft', () => {
  const original = { position: new Vector(0) };
  const form = draft(original);
  const { position } = form.value;
  original.position = new Vector(2);
  form.rebase();
  expect([form.value.position.x, position.x]).toEqual([2, 0]);
});

test('a vector that the original has taken meanwhile is not written into', () => {
  const ORIGIN = new Vector(0);
  const original = { position: new Vector(1) };
  const form = draft(original);
  form.value.position.x = 5;
  original.position = ORIGIN;
  form.commit();
  expect([original.position.x, ORIGIN.x]).toEqual([5, 0]);
});
