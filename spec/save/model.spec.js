/** @jest-environment jsdom */
// A user edits and saves at random, while a server is slow, fails, trims texts, gives ids and hears from other users.
// Each text of the user's starts with a name for its row, by which the oracle follows it. No two texts are equal.
import fc from 'fast-check';
import { randomSource } from '../fixtures/random-graphs.js';
import { copyOf } from '../merge/spellings.js';
import { FORMS } from './forms.js';

const normal = (text) => text.trim().toLowerCase();
const isUsers = ({ text }) => !text.startsWith('other');
const nameOf = ({ text }) => normal(text).split(':')[0];

class Server {
  data = { title: 'first', isOn: false, views: 0, rows: [{ id: 1, text: 'row0:0', likes: 0 }] };
  #lastId = 1;
  /** The names of the rows that were sent as new ones, once for each time. */
  created = [];

  store({ title, isOn, rows }) {
    const stored = rows.filter(isUsers).map((row) => {
      const known = this.data.rows.find(({ id }) => id === row.id);
      if (!known) this.created.push(nameOf(row));
      return { id: known?.id ?? ++this.#lastId, text: normal(row.text), likes: known?.likes ?? 0 };
    });
    const others = this.data.rows.filter((row) => !isUsers(row));
    this.data = { ...this.data, title: normal(title), isOn, rows: [...stored, ...others] };
  }

  hearFromOthers(random) {
    this.data = copyOf(this.data);
    this.data.views++;
    if (this.data.rows.length) random.pick(this.data.rows).likes++;
    if (random.chance(30)) this.data.rows.push({ id: ++this.#lastId, text: `other${this.#lastId}`, likes: 0 });
  }
}

const usersPart = ({ title, isOn, rows }) => ({
  title: normal(title),
  isOn,
  texts: rows
    .filter(isUsers)
    .map(({ text }) => normal(text))
    .sort(),
});

/** An edit that does the same to the form and to what the user means it to hold. */
function randomEdit(random, meant, turn, hasProvisionalIds) {
  const name = meant.rows.length ? nameOf(random.pick(meant.rows)) : undefined;
  const indexIn = (rows) => rows.findIndex((row) => nameOf(row) === name);
  const id = hasProvisionalIds ? { id: -turn - 1 } : {};
  const rowEdits = [
    ({ rows }) => (rows[indexIn(rows)].text = ` ${name}:T${turn} `),
    ({ rows }) => (rows[indexIn(rows)].text = ` ${name}:T${turn} `),
    ({ rows }) => rows.splice(indexIn(rows), 1),
    ({ rows }) => rows.unshift(...rows.splice(indexIn(rows), 1)),
  ];
  return random.pick([
    (value) => (value.title = `Title ${turn} `),
    (value) => (value.isOn = !value.isOn),
    ({ rows }) => rows.push({ ...id, text: ` Row${turn + 1}:0`, likes: 0 }),
    ({ rows }) => rows.unshift({ ...id, text: ` Row${turn + 1}:0`, likes: 0 }),
    ...(name ? rowEdits : []),
  ]);
}

async function play(open, random) {
  const server = new Server();
  const meant = copyOf(server.data);
  const form = open(copyOf(server.data), random.pick([{ key: 'id' }, {}]));
  const hasProvisionalIds = random.chance(30);
  const requests = [];
  /** Takes the oldest save one stage on: it is stored or it fails, and later it is answered. */
  async function advance(mayFail) {
    const [request] = requests;
    if (request.stored) await requests.shift().answer(request.stored);
    else if (mayFail && random.chance(25)) await requests.shift().fail(new Error('offline'));
    else {
      server.store(request.sent);
      request.stored = copyOf(server.data);
    }
  }

  for (let turn = 0; turn < 25; turn++) {
    const action = random.pick(['edit', 'edit', 'edit', 'save', 'advance', 'advance', 'others', 'fetch']);
    if (action === 'edit') {
      const edit = randomEdit(random, meant, turn, hasProvisionalIds);
      edit(meant);
      await form.edit(edit);
    } else if (action === 'save') requests.push(await form.save());
    else if (action === 'advance' && requests.length) await advance(true);
    else if (action === 'others') server.hearFromOthers(random);
    else if (action === 'fetch') await form.fetch(copyOf(server.data));
    expect(usersPart(form.now.value)).toEqual(usersPart(meant));
    expect(form.isSaving()).toBe(requests.length > 0);
  }

  requests.push(await form.save());
  while (requests.length) await advance(false);
  await form.fetch(copyOf(server.data));
  expect(usersPart(server.data)).toEqual(usersPart(meant));
  expect(server.created).toEqual([...new Set(server.created)]);
  expect(copyOf(form.now.value)).toEqual(server.data);
  expect(form.isDirty()).toBe(false);
  await form.close();
}

test.each(FORMS)(
  '%s loses no edit, stores no row twice, and ends clean',
  (_, open) => {
    const holds = fc.asyncProperty(fc.noBias(fc.integer()), (seed) => play(open, randomSource(seed)));
    return fc.assert(holds, { seed: 1, numRuns: Number(process.env.RUNS ?? 40), endOnFailure: true });
  },
  600_000,
);
