// These count the objects that a history reads. The times are in bench/.
import { createHistory, produce } from 'truecopy';

/** Rows that note each read of their field `n`. */
function watchedRows(length) {
  const read = new Set();
  const rows = Array.from({ length }, (_, id) => {
    let n = 0;
    return Object.defineProperty({ id }, 'n', {
      enumerable: true,
      get: () => (read.add(id), n),
      set(value) {
        n = value;
      },
    });
  });
  return { rows, readBy: (act) => (read.clear(), act(), [...read]) };
}

test.each([undefined, ['**.hover']])(
  'only follows no parent pointer, and records new objects (ignore: %s)',
  (ignore) => {
    const { rows, readBy } = watchedRows(50);
    const scene = { rows };
    for (const row of rows) Object.assign(row, { parent: scene, hover: 0 });
    const history = createHistory(scene, { ignore });
    const [row] = rows;
    expect(readBy(() => history.update(() => void (row.n = row.hover = 1), { only: [row] }))).toEqual([0]);
    row.child = { parent: row, inner: { n: 0 } };
    history.commit({ only: [row, row.child] });
    row.child.inner.n++;
    expect([history.commit({ only: [row] }), history.commit({ only: [row.child.inner] })]).toEqual([false, true]);
    history.undo(3);
    expect([row.n, row.hover, row.child]).toEqual([0, ignore ? 1 : 0, undefined]);
  },
);

test('a remote change and the changes of an event read only the rows that they are about', () => {
  const { rows, readBy } = watchedRows(50);
  const history = createHistory({ rows });
  for (const row of rows) history.update(() => void (row.n = 1), { only: [row] });
  const paths = [];
  history.subscribe((event) => paths.push(event.changes()[0].path));
  expect(readBy(() => history.update(() => void (rows[7].n = 2), { only: [rows[7]], undoable: false }))).toEqual([7]);
  expect(paths).toEqual([['rows', 7, 'n']]);
});

test.each([undefined, ['rows.*.hover']])(
  'an immutable set reads only what differs by reference (ignore: %s)',
  (ignore) => {
    const { rows, readBy } = watchedRows(50);
    const history = createHistory({ rows }, { immutable: true, ignore });
    const withRow = (at) => ({ rows: history.state.rows.map((row, id) => (id === at ? { id, n: 1 } : row)) });
    expect(
      readBy(() => (history.set(withRow(3)), history.set(withRow(9), { undoable: false }), history.undo())),
    ).toEqual([3, 9]);
  },
);

test('with the option produce, an immutable update reads only what it edits', () => {
  const { rows, readBy } = watchedRows(50);
  const history = createHistory({ rows }, { immutable: true, produce });
  expect(readBy(() => history.update((state) => void state.rows[5].n++))).toEqual([5]);
});

test('a long list of steps is a frozen array that later steps leave alone', () => {
  const history = createHistory({ n: 0 }, { maxSteps: 1500 });
  const add = (label) => history.update((state) => void state.n++, { label: `${label}` });
  for (let label = 0; label < 1600; label++) add(label);
  const { steps } = history;
  history.undo(3);
  add('other');
  add('last');
  const labels = (list) => list.map((step) => step.label);
  expect([steps.length, steps[0].label, labels(steps).slice(-3)]).toEqual([1500, '100', ['1597', '1598', '1599']]);
  expect(labels(history.steps).slice(-3)).toEqual(['1596', 'other', 'last']);
  expect([Array.isArray(steps), Object.isFrozen(steps), Object.keys(steps).length]).toEqual([true, true, 1500]);
});
