export const range = (length, make = (index) => index) => Array.from({ length }, (_, index) => make(index));
export const people = (...ids) =>
  ids.map((id) => ({ id, name: `Person ${id}`, age: 20 + id, address: { city: `City ${id}` } }));

/** Where each of `rows` is among `olds`, by identity. */
export const positionsIn = (olds, rows) => rows.map((row) => olds.indexOf(row));

/** Each makes a structure of nodes. `isNew` asks for its second version. */
export const SHAPES = {
  'a list with one link inserted': (size, node, isNew) =>
    range(size + isNew, (at) => (isNew && at === size ? -1 : at)).reduce((next, id) => node({ id, next }), null),
  'lists nested to an edit at the bottom': (size, node, isNew) =>
    range(size / 10).reduce((inner) => [...range(10, (id) => node({ id })), inner], [node({ isNew })]),
  'reversed rows that point at their neighbours': (size, node, isNew) => {
    const rows = range(size, (id) => node({ id }));
    rows.forEach((row, at) => (row.next = rows[at + 1]));
    return isNew ? rows.reverse() : rows;
  },
  'rows that share one edited list': (size, node, isNew) => {
    const shared = [...range(size, (id) => node({ id })), isNew];
    return range(size, (id) => ({ id, shared }));
  },
};

/** How often `run(value, old)` reads a node. */
export function readsOf(shape, size, run) {
  let reads = 0;
  const node = (fields) => Object.defineProperty(fields, 'probe', { enumerable: true, get: () => (reads++, 0) });
  run(SHAPES[shape](size, node, true), SHAPES[shape](size, node, false));
  return reads;
}
