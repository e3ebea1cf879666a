// A board of cards, and what undo should make of it, worked out on a flat table of facts and without truecopy.
const COLUMNS = ['todo', 'doing', 'done'];
const FIELDS = ['size', 'flag'];
const LABELS = ['red', 'green'];

export function createBoard() {
  const cards = (...ids) => ids.map(createCard);
  return {
    title: 0,
    options: { zoom: 0 },
    labels: new Set(),
    votes: new Map(),
    cells: [0, 0, 0],
    columns: { todo: cards(1, 2, 3), doing: cards(4, 5), done: [] },
  };
}

const createCard = (id) => ({ id, name: `Card ${id}`, size: 0, flag: 0, style: { width: 0 } });
export const cardsOf = (board) => COLUMNS.flatMap((column) => board.columns[column]);

/** One fact for each thing that an edit can change, but for the order of cards. A card's facts begin with its id. */
export function factsOf(board) {
  const facts = { title: board.title, zoom: board.options.zoom };
  for (const label of board.labels) facts[`label ${label}`] = true;
  for (const [name, count] of board.votes) facts[`votes ${name}`] = count;
  board.cells.forEach((cell, index) => (facts[`cell ${index}`] = cell));
  for (const column of COLUMNS) {
    for (const { id, name, size, flag, style } of board.columns[column]) {
      if (facts[`${id} column`]) facts[`${id} is repeated`] = true;
      for (const [field, value] of Object.entries({ column, name, size, flag, ...style }))
        facts[`${id} ${field}`] = value;
    }
  }
  return facts;
}

const cardIn = (fact) => parseInt(fact) || undefined;
const differing = (a, b) => Object.keys({ ...a, ...b }).filter((fact) => a[fact] !== b[fact]);
export const areSame = (a, b) => !differing(a, b).length;

/** Values are few, so that an edit often puts back what was there. `reorders` allows moves within a column. */
export function randomEdit(random, newId, { reorders = true, crosses = true } = {}) {
  const [value, roll, spot] = [random.int(2), random.int(1000), random.int(1000)];
  const [from, to, field, label] = [COLUMNS, COLUMNS, FIELDS, LABELS].map((list) => random.pick(list));
  const onCard = (edit) => (board) => {
    const list = board.columns[from];
    if (list.length) edit(list[roll % list.length], list, roll % list.length, board);
  };
  const insert = (list, card) => list.splice(spot % (list.length + 1), 0, card);
  const id = newId();
  return random.pick([
    (board) => (board.title = value),
    (board) => (board.options.zoom = value),
    (board) => (board.options = { zoom: value }),
    (board) => board.labels[value ? 'add' : 'delete'](label),
    (board) => (roll % 3 ? board.votes.set(label, value) : board.votes.delete(label)),
    (board) => (board.cells[roll % 3] = `${roll % 3}:${value}`),
    (board) => insert(board.columns[to], createCard(id)),
    onCard((card) => (card[field] = value)),
    onCard((card) => (card[field] = value)),
    onCard((card) => (card.style.width = value)),
    onCard((card, list, index) => (list[index] = { ...card, [field]: value })),
    onCard((card, list, index) => list.splice(index, 1)),
    onCard((card, list, index, board) => (board.columns[from] = list.filter((other) => other !== card))),
    onCard((card, list, index) => reorders && insert(list, list.splice(index, 1)[0])),
    onCard((card, list, index, board) => crosses && to !== from && insert(board.columns[to], list.splice(index, 1)[0])),
  ]);
}

export class Model {
  /** For each fact, and each card by its id, the number of the last remote change to it. */
  marks = new Map();
  time = 0;

  constructor(facts) {
    this.facts = facts;
  }

  acceptRemote(facts) {
    this.time++;
    for (const fact of differing(this.facts, facts)) this.marks.set(fact, this.time).set(cardIn(fact), this.time);
    this.facts = facts;
  }

  /** The present facts, with what led from `base` to `target` wherever no remote change has come since. */
  merged(base, target, since) {
    const isMarked = (name) => this.marks.get(name) > since;
    const facts = { ...this.facts };
    for (const fact of differing(base, target)) {
      const card = cardIn(fact);
      const [wasThere, willBe, isThere] = [base, target, this.facts].map((side) => !card || `${card} column` in side);
      if (wasThere && willBe ? !isThere || isMarked(fact) : isMarked(willBe ? `${card} column` : card)) continue;
      if (fact in target) facts[fact] = target[fact];
      else delete facts[fact];
    }
    return facts;
  }

  /** A step that ends in `facts`, as a new one or as more of an open one. */
  step(facts, open) {
    const before = open ? this.merged(open.after, open.before, open.time) : this.facts;
    this.facts = facts;
    return { before, after: facts, time: this.time };
  }

  /** Gives the step as it was applied. */
  move({ before, after, time }, backward) {
    const from = this.facts;
    this.facts = backward ? this.merged(after, before, time) : this.merged(before, after, time);
    return { before: backward ? this.facts : from, after: backward ? from : this.facts, time: this.time };
  }
}
