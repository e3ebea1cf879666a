/** @jest-environment jsdom */
// One table for everything that merges. Each case is asked of each subject, in each spelling of both edits.
// `conflict` marks the cases in which a commit without a rebase is refused.
import { copyOf, SPELLINGS } from './spellings.js';
import { byName, closeAll, FORMS, HISTORIES, SUBJECTS } from './subjects.js';

afterEach(closeAll);

const row = (id, fields) => ({ id, title: `Task ${id}`, points: 0, note: '', ...fields });
const column = (id, ...rows) => ({ id, title: `Column ${id}`, rows });
const node = (id, ...children) => ({ id, title: `Node ${id}`, children });
const ann = (fields) => ({ id: 'ann', name: 'Ann', role: 'dev', team: 'web', ...fields });
const bo = (fields) => ({ id: 'bo', name: 'Bo', role: 'dev', team: 'web', ...fields });

/** Moves the first row of one list to the end of another, and gives that row. */
function moveFirst(from, to) {
  const moved = from.shift();
  to.push(moved);
  return moved;
}

function finishJob({ job }) {
  delete job.progress;
  Object.assign(job, { status: 'done', result: 'ok' });
}

const FIELDS = [
  {
    name: 'keeps the edits of different fields',
    base: { name: 'Plan', audio: { volume: 5, muted: false } },
    winner: ({ audio }) => (audio.volume = 8),
    loser: (state) => {
      state.name = 'Ours';
      state.audio.muted = true;
    },
    expected: { name: 'Ours', audio: { volume: 8, muted: true } },
  },
  {
    name: "takes the winner's value of a field that both changed",
    base: { rows: [row(1)] },
    winner: ({ rows }) => (rows[0].points = 1),
    loser: ({ rows }) => Object.assign(rows[0], { points: 2, note: 'late' }),
    expected: { rows: [row(1, { points: 1, note: 'late' })] },
  },
  {
    name: 'keeps a field that one added and drops a field that the other deleted',
    base: { audio: { volume: 5, device: 'usb', muted: false } },
    winner: ({ audio }) => (audio.balance = 1),
    loser: ({ audio }) => delete audio.muted,
    expected: { audio: { volume: 5, device: 'usb', balance: 1 } },
  },
  {
    name: "merges the source's object that has lost one field and gained another",
    subjects: FORMS,
    base: { job: { status: 'running', progress: 5, note: '' } },
    winner: ({ job }) => (job.note = 'hi'),
    loser: finishJob,
    expected: { job: { status: 'done', result: 'ok', note: 'hi' } },
  },
  {
    name: 'merges a remote object that has lost one field and gained another',
    subjects: HISTORIES,
    base: { job: { status: 'running', progress: 5, note: '' } },
    winner: finishJob,
    loser: ({ job }) => (job.note = 'hi'),
    expected: { job: { status: 'done', result: 'ok', note: 'hi' } },
  },
  {
    name: "takes the winner's object whole where both picked another kind",
    base: { pay: { kind: 'bank', iban: 'NO93', label: 'Main' } },
    winner: (state) => (state.pay = { kind: 'card', number: '4111', label: 'Main' }),
    loser: (state) => (state.pay = { kind: 'wallet', email: 'a@', label: 'Main' }),
    expected: { pay: { kind: 'card', number: '4111', label: 'Main' } },
  },
  {
    name: 'follows the strings of a list by value',
    base: { tags: ['a', 'b', 'c'] },
    winner: ({ tags }) => tags.push('d'),
    loser: ({ tags }) => tags.shift(),
    expected: { tags: ['b', 'c', 'd'] },
  },
  {
    name: 'keeps an object that the winner edited and the loser set to null',
    base: { address: { city: 'Oslo', zip: '0150' } },
    winner: ({ address }) => (address.zip = '0151'),
    loser: (state) => (state.address = null),
    expected: { address: { city: 'Oslo', zip: '0151' } },
    conflict: true,
  },
  {
    name: 'does not bring back an object that the winner set to null',
    base: { address: { city: 'Oslo', zip: '0150' } },
    winner: (state) => (state.address = null),
    loser: ({ address }) => (address.zip = '0151'),
    expected: { address: null },
  },
];

const RECORDS = [
  {
    name: 'gives the record that the winner picked no field of the one before',
    base: { owner: ann() },
    winner: (state) => (state.owner = bo()),
    loser: ({ owner }) => (owner.role = 'admin'),
    expected: { owner: bo() },
  },
  {
    name: 'keeps the record that the winner edited where the loser picked another',
    base: { owner: ann() },
    winner: ({ owner }) => (owner.role = 'admin'),
    loser: (state) => (state.owner = bo()),
    expected: { owner: ann({ role: 'admin' }) },
    conflict: true,
  },
  {
    name: "takes the winner's record whole where both picked another",
    base: { owner: ann() },
    winner: (state) => (state.owner = bo()),
    loser: (state) => (state.owner = { id: 'cy', name: 'Cy', role: 'admin', team: 'web', away: true }),
    expected: { owner: bo() },
  },
  {
    name: 'gives a new row no edit of the row that the winner removed from its position',
    base: { people: [ann()] },
    winner: ({ people }) => (people[0] = bo()),
    loser: ({ people }) => (people[0].role = 'admin'),
    expected: { people: [bo()] },
  },
  {
    name: 'keeps the row that the winner edited beside the one that the loser put in its position',
    base: { people: [ann()] },
    winner: ({ people }) => (people[0].role = 'admin'),
    loser: ({ people }) => (people[0] = bo()),
    expected: { people: [ann({ role: 'admin' }), bo()] },
    unordered: 'people',
    conflict: true,
  },
];

const withoutKey = (question) => ({ ...question, name: `${question.name}, by id alone`, options: {} });

const ONE_LIST = [
  {
    name: 'keeps an edit on its row when the other side inserts and reorders',
    base: { rows: [row(1), row(2), row(3)] },
    winner: ({ rows }) => (rows[0].points = 1),
    loser: ({ rows }) => rows.reverse().unshift(row(4)),
    expected: { rows: [row(4), row(3), row(2), row(1, { points: 1 })] },
  },
  {
    name: 'keeps the rows that each side added and drops those that each removed',
    base: { rows: [row(1), row(2), row(3), row(4)] },
    winner: ({ rows }) => rows.splice(0, 1, row(5)),
    loser: ({ rows }) => rows.splice(3, 1, row(6)),
    expected: { rows: [row(5), row(2), row(3), row(6)] },
  },
  {
    name: 'keeps a row that the winner edited and the loser removed',
    base: { rows: [row(1), row(2), row(3)] },
    winner: ({ rows }) => (rows[1].points = 1),
    loser: ({ rows }) => rows.splice(1, 1),
    expected: { rows: [row(1), row(2, { points: 1 }), row(3)] },
    conflict: true,
  },
  {
    name: 'keeps the removed holders of an object that the winner edited',
    base: { columns: [column('a', row(1, { meta: { size: 1 } }), row(2)), column('b')] },
    winner: ({ columns }) => (columns[0].rows[0].meta.size = 2),
    loser: ({ columns }) => columns.shift(),
    expected: { columns: [column('a', row(1, { meta: { size: 2 } }), row(2)), column('b')] },
    conflict: true,
  },
  {
    name: 'does not bring back a row that the winner removed and the loser edited',
    base: { rows: [row(1), row(2)] },
    winner: ({ rows }) => rows.shift(),
    loser: ({ rows }) => (rows[0].points = 2),
    expected: { rows: [row(2)] },
  },
  {
    name: 'does not count an equal copy of a row as an edit',
    base: { rows: [row(1), row(2)] },
    winner: ({ rows }) => {
      rows[0] = { ...rows[0] };
      rows[1].points = 1;
    },
    loser: ({ rows }) => rows.shift(),
    expected: { rows: [row(2, { points: 1 })] },
  },
  {
    name: "keeps only the winner's row where both added one key to a list",
    base: { rows: [row(1)] },
    winner: ({ rows }) => rows.push(row(2, { points: 1 })),
    loser: ({ rows }) => rows.push(row(2, { points: 2, note: 'late' })),
    expected: { rows: [row(1), row(2, { points: 1 })] },
  },
];

const SEVERAL_LISTS = [
  {
    name: "takes the winner's edit along with a row that the loser moved",
    base: { todo: [row(1), row(2)], done: [] },
    winner: ({ todo }) => (todo[0].points = 1),
    loser: ({ todo, done }) => moveFirst(todo, done),
    expected: { todo: [row(2)], done: [row(1, { points: 1 })] },
  },
  {
    name: "takes the loser's edit along with a row that the winner moved",
    base: { todo: [row(1), row(2)], done: [] },
    winner: ({ todo, done }) => moveFirst(todo, done),
    loser: ({ todo }) => (todo[0].points = 2),
    expected: { todo: [row(2)], done: [row(1, { points: 2 })] },
  },
  {
    name: 'merges the nested parts of a row that was moved and edited at once',
    base: { todo: [row(1, { meta: { size: 1, color: 'red' }, tags: ['a', 'b'] })], done: [] },
    winner: ({ todo }) => {
      todo[0].meta.size = 2;
      todo[0].tags.push('c');
    },
    loser: ({ todo, done }) => {
      const moved = moveFirst(todo, done);
      moved.meta.color = 'blue';
      moved.tags.shift();
    },
    expected: { todo: [], done: [row(1, { meta: { size: 2, color: 'blue' }, tags: ['b', 'c'] })] },
  },
  {
    name: 'has a row once that both moved to the same list',
    base: { todo: [row(1)], done: [] },
    winner: ({ todo, done }) => (moveFirst(todo, done).points = 1),
    loser: ({ todo, done }) => (moveFirst(todo, done).note = 'late'),
    expected: { todo: [], done: [row(1, { points: 1, note: 'late' })] },
  },
  {
    name: 'has a row that both moved only where the winner put it, with the edits of both',
    base: { todo: [row(1)], doing: [], done: [] },
    winner: ({ todo, doing }) => (moveFirst(todo, doing).points = 1),
    loser: ({ todo, done }) => (moveFirst(todo, done).note = 'late'),
    expected: { todo: [], doing: [row(1, { points: 1, note: 'late' })], done: [] },
  },
  {
    name: 'does not bring back a row that the winner removed and the loser moved',
    base: { todo: [row(1), row(2)], done: [] },
    winner: ({ todo }) => todo.shift(),
    loser: ({ todo, done }) => moveFirst(todo, done),
    expected: { todo: [row(2)], done: [] },
  },
  {
    name: 'keeps a row that the winner moved and the loser removed',
    base: { todo: [row(1), row(2)], done: [] },
    winner: ({ todo, done }) => moveFirst(todo, done),
    loser: ({ todo }) => todo.shift(),
    expected: { todo: [row(2)], done: [row(1)] },
  },
  {
    name: 'leaves a row where it was if the loser moved it into a list that the winner removed',
    base: { columns: [column('a', row(1), row(2)), column('b')] },
    winner: ({ columns }) => columns.pop(),
    loser: ({ columns }) => moveFirst(columns[0].rows, columns[1].rows),
    expected: { columns: [column('a', row(1), row(2))] },
  },
  {
    name: 'keeps a list that the loser removed if the winner moved a row into it',
    base: { columns: [column('a', row(1), row(2)), column('b')] },
    winner: ({ columns }) => moveFirst(columns[0].rows, columns[1].rows),
    loser: ({ columns }) => columns.pop(),
    expected: { columns: [column('a', row(2)), column('b', row(1))] },
    conflict: true,
  },
  {
    name: 'follows a row that the loser moved out of a list before removing that list',
    base: { columns: [column('a', row(1)), column('b')] },
    winner: ({ columns }) => (columns[0].rows[0].points = 1),
    loser: ({ columns }) => moveFirst(columns.shift().rows, columns[0].rows),
    expected: { columns: [column('b', row(1, { points: 1 }))] },
  },
  {
    name: 'keeps both rows where each side added one key to another list',
    base: { todo: [], done: [] },
    winner: ({ todo }) => todo.push(row(1, { points: 1 })),
    loser: ({ done }) => done.push(row(1, { points: 2 })),
    expected: { todo: [row(1, { points: 1 })], done: [row(1, { points: 2 })] },
  },
  {
    name: 'follows a row that the loser moved and gave a new field',
    base: { todo: [row(1)], done: [] },
    winner: ({ todo }) => (todo[0].points = 1),
    loser: ({ todo, done }) => (moveFirst(todo, done).doneAt = 5),
    expected: { todo: [], done: [row(1, { points: 1, doneAt: 5 })] },
  },
  {
    name: 'follows a row that the winner moved and gave a new field',
    base: { todo: [row(1)], done: [] },
    winner: ({ todo, done }) => (moveFirst(todo, done).doneAt = 5),
    loser: ({ todo }) => (todo[0].points = 2),
    expected: { todo: [], done: [row(1, { points: 2, doneAt: 5 })] },
  },
  {
    name: 'takes a copy of a record that one side put into a list for no move of it',
    base: { assignee: ann(), watchers: [] },
    winner: (state) => (state.assignee = bo()),
    loser(state) {
      state.assignee = null;
      state.watchers.push(ann());
    },
    expected: { assignee: bo(), watchers: [ann()] },
  },
  {
    name: 'follows a row that the loser moved while clearing a copy of it',
    base: { todo: [row(1)], done: [], selected: row(1) },
    winner: ({ todo }) => (todo[0].points = 1),
    loser(state) {
      moveFirst(state.todo, state.done);
      state.selected = null;
    },
    expected: { todo: [], done: [row(1, { points: 1 })], selected: null },
  },
  {
    name: "takes the winner's tree where each moved one node into the other",
    base: { nodes: [node('a'), node('b')] },
    winner: ({ nodes }) => moveFirst(nodes, nodes[1].children),
    loser: ({ nodes }) => nodes[0].children.push(nodes.pop()),
    expected: { nodes: [node('b', node('a'))] },
  },
];

const order = (id, line) => ({ id, lines: [{ id: 1, currency: 'EUR', count: 1, ...line }] });

const SHARED_IDS = [
  {
    name: 'keeps the lines of two new orders that are each numbered from 1',
    base: { orders: [] },
    winner: ({ orders }) => orders.push(order('a', { item: 'pen' })),
    loser: ({ orders }) => orders.push(order('b', { item: 'ink' })),
    expected: { orders: [order('a', { item: 'pen' }), order('b', { item: 'ink' })] },
    unordered: 'orders',
  },
  {
    name: "gives the line of a new order no edit of a removed order's line",
    base: { orders: [order('a', { item: 'pen' })] },
    winner: ({ orders }) => (orders[0] = order('b', { item: 'ink' })),
    loser: ({ orders }) => (orders[0].lines[0].count = 9),
    expected: { orders: [order('b', { item: 'ink' })] },
  },
  {
    name: "gives the line of a new order no edit that the winner made in a removed order's line",
    base: { orders: [order('a', { item: 'pen' })] },
    winner: ({ orders }) => (orders[0].lines[0].count = 9),
    loser: ({ orders }) => (orders[0] = order('b', { item: 'ink' })),
    expected: { orders: [order('a', { item: 'pen', count: 9 }), order('b', { item: 'ink' })] },
    unordered: 'orders',
    conflict: true,
  },
  {
    name: 'gives the roles of the record that the winner picked no edit of those of the one before',
    base: { owner: ann({ roles: [{ id: 'read', level: 1 }] }) },
    winner: (state) => (state.owner = bo({ roles: [{ id: 'read', level: 1 }] })),
    loser: ({ owner }) => (owner.roles[0].level = 9),
    expected: { owner: bo({ roles: [{ id: 'read', level: 1 }] }) },
  },
  {
    name: 'gives a row with more fields and other numbers no edit of one that left another table',
    base: { quotes: [{ id: 1, status: 'open', total: 5 }], invoices: [] },
    winner({ quotes, invoices }) {
      quotes.pop();
      invoices.push({ id: 1, status: 'open', total: 70, due: 'May' });
    },
    loser: ({ quotes }) => (quotes[0].total = 9),
    expected: { quotes: [], invoices: [{ id: 1, status: 'open', total: 70, due: 'May' }] },
  },
  {
    name: 'keeps the edits of two tables apart',
    base: { tasks: [row(1)], bugs: [row(1, { title: 'Crash' })] },
    winner: ({ tasks }) => (tasks[0].points = 1),
    loser: ({ bugs }) => (bugs[0].note = 'late'),
    expected: { tasks: [row(1, { points: 1 })], bugs: [row(1, { title: 'Crash', note: 'late' })] },
  },
  {
    name: 'keeps two unlike rows that were added to two tables with one id',
    base: { tasks: [], people: [] },
    winner: ({ tasks }) => tasks.push(row(1)),
    loser: ({ people }) => people.push(ann({ id: 1 })),
    expected: { tasks: [row(1)], people: [ann({ id: 1 })] },
  },
  {
    name: "does not take the source's new row for one with other strings that left another table",
    subjects: FORMS,
    base: { tasks: [row(1)], bugs: [] },
    winner: ({ tasks }) => (tasks[0].points = 1),
    loser: ({ tasks, bugs }) => {
      tasks.pop();
      bugs.push(row(1, { title: 'Crash' }));
    },
    expected: { tasks: [row(1, { points: 1 })], bugs: [row(1, { title: 'Crash' })] },
    conflict: true,
  },
  {
    name: 'does not take a remote new row for one with other strings that left another table',
    subjects: HISTORIES,
    base: { tasks: [row(1)], bugs: [] },
    winner: ({ tasks, bugs }) => {
      tasks.pop();
      bugs.push(row(1, { title: 'Crash' }));
    },
    loser: ({ tasks }) => (tasks[0].points = 2),
    expected: { tasks: [], bugs: [row(1, { title: 'Crash' })] },
  },
];

const CASES = [...FIELDS, ...RECORDS, ...RECORDS.map(withoutKey), ...ONE_LIST, ...SEVERAL_LISTS, ...SHARED_IDS];

/** Gives `answer(spellWinner, spellLoser)` under the name of each pair of spellings, so that a failure shows which. */
function inEachSpelling(answer) {
  const answers = {};
  for (const [winner, spellWinner] of Object.entries(SPELLINGS)) {
    for (const [loser, spellLoser] of Object.entries(SPELLINGS)) {
      answers[`winner ${winner}, loser ${loser}`] = answer(spellWinner, spellLoser);
    }
  }
  return answers;
}

describe.each(byName(SUBJECTS))('%s', (_, subject) => {
  const cases = CASES.filter(({ subjects = SUBJECTS }) => subjects.includes(subject));

  test.each(byName(cases))('%s', (_, question) => {
    const { base, winner, loser, expected, unordered, conflict = false, options = { key: 'id' } } = question;
    const drivers = inEachSpelling((spellWinner, spellLoser) => {
      const driver = subject.open(copyOf(base), options);
      driver.merge(spellWinner(winner), spellLoser(loser));
      return driver;
    });
    const read = (part) => Object.fromEntries(Object.entries(drivers).map(([name, driver]) => [name, part(driver)]));
    function contentOf(state) {
      const content = copyOf(state);
      if (unordered) content[unordered].sort((a, b) => a.id.localeCompare(b.id));
      return content;
    }

    const everywhere = (answer) => inEachSpelling(() => answer);
    expect(read(({ value }) => contentOf(value))).toStrictEqual(everywhere(expected));
    if (!subject.commits) return;
    expect(read(({ source }) => contentOf(source))).toStrictEqual(everywhere(expected));
    expect(read(({ hadConflict }) => hadConflict)).toStrictEqual(everywhere(conflict));
  });
});

describe.each(byName(HISTORIES))('the undo of a removal in %s', (_, subject) => {
  function undone(base, remove, changeRemotely) {
    const driver = subject.open(copyOf(base), { key: 'id' });
    driver.edit(SPELLINGS['in place'](remove));
    driver.edit(SPELLINGS['as JSON'](changeRemotely), { undoable: false });
    driver.history.undo();
    return driver.value;
  }

  test('does not double a row that a remote change has put into another list', () => {
    const state = undone(
      { todo: [row(1)], done: [] },
      ({ todo }) => todo.pop(),
      ({ done }) => done.push(row(1)),
    );
    expect(state).toEqual({ todo: [], done: [row(1)] });
  });

  test('brings a line back although another order has got a different line with its number', () => {
    const [pen, ink] = ['pen', 'ink'].map((item) => ({ id: 1, item, unit: 'piece' }));
    const state = undone(
      { a: [pen], b: [] },
      ({ a }) => a.pop(),
      ({ b }) => b.push(ink),
    );
    expect(state).toEqual({ a: [pen], b: [ink] });
  });

  test('brings an order back with its lines, although a new order numbers its own from 1 too', () => {
    const state = undone(
      { orders: [order('a', { item: 'pen' })], archive: [] },
      ({ orders }) => orders.pop(),
      ({ archive }) => archive.push(order('b', { item: 'ink' })),
    );
    expect(state).toEqual({ orders: [order('a', { item: 'pen' })], archive: [order('b', { item: 'ink' })] });
  });
});
