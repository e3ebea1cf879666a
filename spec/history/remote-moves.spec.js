import { createHistory, deepCopy, importHistory } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';

const REMOTE = { undoable: false };
const column = (id, ...cards) => ({ id, cards: cards.map((card) => ({ id: card })) });
const board = () => ({ title: 0, columns: [column('a', 1), column('b'), column('c')] });
const moveCard = ({ columns }, from, to) => columns[to].cards.push(columns[from].cards.pop());
const layout = ({ columns }) => columns.map(({ id, cards }) => id + cards.map((card) => card.id).join('')).join(' ');
const node = (id, ...kids) => ({ id, kids });

function open(state, immutable, asCopy, options = { key: 'id' }) {
  const history = createHistory(state, { immutable, ...options });
  const user = (edit, step) => {
    if (!asCopy) return history.update((value) => void edit(value), step);
    const copy = deepCopy(history.state);
    edit(copy);
    return history.set(copy, step);
  };
  return { history, user, remote: (edit) => user(edit, REMOTE) };
}

describe.each([
  [false, false],
  [true, false],
  [false, true],
  [true, true],
])('immutable: %s, each state a whole copy: %s', (immutable, asCopy) => {
  const start = (state) => open(state, immutable, asCopy);

  test('a card stays where it is once its old column is gone, and the rest of the step is undone', () => {
    const { history, user, remote } = start(board());
    user((state) => (moveCard(state, 0, 1), state.title++));
    remote((state) => (state.columns[1].cards[0].text = 'theirs'));
    remote((state) => state.columns.shift());
    const columns = [{ id: 'b', cards: [{ id: 1, text: 'theirs' }] }, column('c')];
    for (const one of [importHistory(deserialize(serialize(history.export())), { key: 'id' }), history]) {
      expect(one.undo() && one.state).toEqual({ title: 0, columns });
      expect(one.redo() && one.state).toEqual({ title: 1, columns });
    }
  });

  test('redo and cancel leave such a move too', () => {
    const { history, user, remote } = start(board());
    user((state) => moveCard(state, 0, 1));
    history.undo();
    remote((state) => state.columns.splice(1, 1));
    expect(history.redo() && layout(history.state)).toBe('a1 c');
    const drag = history.begin();
    user((state) => moveCard(state, 0, 1));
    remote((state) => state.columns.shift());
    drag.cancel();
    expect(layout(history.state)).toBe('c1');
  });

  test('a new column stays for the sake of a card that cannot go back', () => {
    const { history, user, remote } = start(board());
    user((state) => (state.columns.push(column('d')), moveCard(state, 0, 3)));
    remote((state) => state.columns.shift());
    expect(history.undo() && layout(history.state)).toBe('b c d1');
  });

  test('an older move does not repeat a card whose newer move was left', () => {
    const { history, user, remote } = start(board());
    user((state) => moveCard(state, 0, 1));
    user((state) => moveCard(state, 1, 2));
    remote((state) => state.columns.splice(1, 1));
    expect(history.undo(2) && layout(history.state).match(/1/g)).toEqual(['1']);
  });

  test('a card that was removed with its new column does not come back', () => {
    const { history, user, remote } = start(board());
    user((state) => moveCard(state, 0, 1));
    remote((state) => state.columns.splice(1, 1));
    expect(history.undo() && layout(history.state)).toBe('a c');
  });

  test.each([false, true])('a node does not go back into what is now inside it (selected: %s)', (isSelected) => {
    const { history, user, remote } = start(node('root', node('A', node('B'))));
    if (isSelected) remote((root) => (root.selected = root.kids[0].kids[0]));
    user((root) => root.kids.push(root.kids[0].kids.pop()));
    remote((root) => root.kids[1].kids.push(root.kids.shift()));
    expect(history.undo() && history.state.kids).toEqual([node('B', node('A'))]);
  });

  test('a row of another table is not taken for a removed one with its key', () => {
    const { history, user, remote } = start({ tags: [], projects: [{ id: 1, name: 'Apollo', active: false }] });
    user((state) => (state.projects[0].active = true));
    remote((state) => (state.projects.pop(), state.tags.push({ id: 1, name: 'urgent', active: true })));
    expect(history.undo() && history.state).toEqual({ tags: [{ id: 1, name: 'urgent', active: true }], projects: [] });
  });

  test('a row that one remote change moves and edits is still the same row', () => {
    const { history, user, remote } = start({ todo: [{ id: 1, name: 'a', status: 'todo', n: 0 }], done: [] });
    user((state) => state.todo[0].n++);
    remote((state) => state.done.push({ ...state.todo.pop(), status: 'done' }));
    expect(history.undo() && history.state.done).toEqual([{ id: 1, name: 'a', status: 'done', n: 0 }]);
  });
});

describe.each([false, true])('immutable: %s', (immutable) => {
  const start = (state, options) => open(state, immutable, false, options);
  const rename = (state, from, to) => ((state[to] = state[from]), delete state[from]);

  test('a move into a node whose own move is left is still undone', () => {
    const { history, user, remote } = start(node('root', node('A', node('B', node('C')))));
    user(({ kids }) => kids.push(kids[0].kids[0].kids.pop(), kids[0].kids.pop()));
    remote(({ kids }) => kids.shift());
    expect(history.undo() && history.state).toEqual(node('root', node('B', node('C'))));
  });

  test.each(['id', undefined])('a step that moves a card and then copies the state is undone (key: %s)', (key) => {
    const { history, user, remote } = start(board(), { key });
    const step = history.begin();
    user((state) => moveCard(state, 0, 1));
    history.set({ ...deepCopy(history.state), title: 1 });
    step.commit();
    remote((state) => (state.note = 'theirs'));
    expect(history.undo() && layout(history.state)).toBe('a1 b c');
  });

  test('a card that is left keeps its parent pointer', () => {
    const state = board();
    state.columns[0].cards[0].parent = state.columns[0];
    const { history, user, remote } = start(state);
    user(({ columns }) => (moveCard({ columns }, 0, 1), (columns[1].cards[0].parent = columns[1])));
    remote(({ columns }) => columns.shift());
    history.undo();
    expect(layout(history.state)).toBe('b1 c');
    expect(history.state.columns[0].cards[0].parent).toBe(history.state.columns[0]);
  });

  test('moves between properties make no cycle either', () => {
    const { history, user, remote } = start({ left: { id: 'A', next: { id: 'B', next: null } }, right: null });
    user((root) => ((root.right = root.left.next), (root.left.next = null)));
    remote((root) => ((root.right.next = root.left), (root.left = null)));
    expect(history.undo() && history.state).toEqual({ left: null, right: { id: 'B', next: { id: 'A', next: null } } });
  });

  test.each([
    ['edits it', (state) => (state.b.v = 2), { a: { v: 2 } }],
    ['removes it', (state) => delete state.b, {}],
    ['renames it again', (state) => rename(state, 'b', 'c'), { c: { v: 1 } }],
    ['takes its old name', (state) => (state.a = { v: 9 }), { a: { v: 9 }, b: { v: 1 } }],
  ])('an entry that was renamed is there at most once after someone else %s', (_, edit, expected) => {
    const { history, user, remote } = start({ a: { v: 1 } });
    user((state) => rename(state, 'a', 'b'));
    remote(edit);
    expect(history.undo() && history.state).toEqual(expected);
  });

  test('an entry of a Map takes a remote edit back to its old key, where that protects it', () => {
    const { history, user, remote } = start(new Map());
    user((map) => map.set('a', { v: 1, mine: 0 }));
    user((map) => (map.set('b', map.get('a')).delete('a'), map.get('b').mine++));
    remote((map) => (map.get('b').v = 2));
    for (let left = 2; left--;) expect(history.undo() && [...history.state]).toEqual([['a', { v: 2, mine: 0 }]]);
  });

  test.each(['id', undefined])('a selection goes back to its row, with the remote edits of both (key: %s)', (key) => {
    const rows = [1, 2].map((id) => ({ id, text: '' }));
    const { history, user, remote } = start({ rows, selected: rows[0] }, { key });
    user((state) => (state.selected = state.rows[1]));
    remote((state) => state.rows.forEach((row) => (row.text = `theirs ${row.id}`)));
    history.undo();
    expect(history.state.rows.map(({ text }) => text)).toEqual(['theirs 1', 'theirs 2']);
    expect(history.state.selected).toBe(history.state.rows[0]);
  });

  test('a task comes back with the owner of today, and goes though its owner was edited', () => {
    const ann = { id: 1, name: 'Ann' };
    const { history, user, remote } = start({ users: [ann], tasks: [{ id: 9, owner: ann }] });
    user((state) => state.tasks.pop());
    remote((state) => (state.users[0].name = 'Anna'));
    history.undo();
    expect(history.state.tasks[0].owner).toBe(history.state.users[0]);
    remote((state) => (state.users[0].name = 'Annie'));
    expect(history.redo() && history.state).toEqual({ users: [{ id: 1, name: 'Annie' }], tasks: [] });
  });
});

test('an entry that a reducer renames takes a remote edit back to its old key', () => {
  const history = createHistory({ a: { v: 1 } }, { immutable: true });
  history.set({ b: history.state.a });
  history.set({ b: { v: 2 } }, REMOTE);
  expect(history.undo() && history.state).toEqual({ a: { v: 2 } });
});

test('a default that immutable rows share does not take on the remote edit of one of them', () => {
  const style = { width: 1 };
  const history = createHistory(
    [1, 2].map((id) => ({ id, style })),
    { immutable: true, key: 'id' },
  );
  history.set(history.state.slice(0, 1));
  history.set([{ id: 1, style: { width: 5 } }], REMOTE);
  expect(history.undo() && history.state.map((row) => row.style.width)).toEqual([5, 1]);
});
