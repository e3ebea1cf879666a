import { applyChanges, copyInto, createHistory, deepCopy, deepEqual, importHistory } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { editGraph, forSeeds, objectsOf, randomGraph } from '../fixtures/random-graphs.js';
import { areSame, cardsOf, createBoard, factsOf, Model, randomEdit } from './board-model.js';

const reopened = (history, options) => importHistory(deserialize(serialize(history.export())), options);

/** Keeps a copy of the state up to date from the events alone. */
function mirrorOf(history) {
  const mirror = { state: deepCopy(history.state) };
  history.subscribe((event) => (mirror.state = applyChanges(mirror.state, event.changes())));
  return mirror;
}

function editedCopy(state, edit) {
  const copy = deepCopy(state);
  edit(copy);
  return copy;
}

/** The ways in which an edit can reach a history. */
function deliveries(immutable) {
  const update = (history, edit, options) => history.update((state) => void edit(state), options);
  const asNewState = (history, edit, options) => history.set(editedCopy(history.state, edit), options);
  const inPlace = (history, edit, options) => (edit(history.state), history.commit(options));
  const copiedInto = (history, edit, options) =>
    update(history, (state) => copyInto(state, editedCopy(state, edit), { key: 'id' }), options);
  return immutable ? [update, update, asNewState] : [update, inPlace, asNewState, copiedInto];
}

function runAgainstModel(random, immutable) {
  const options = { key: 'id', maxSteps: random.pick([4, 100, 100]) };
  let history = createHistory(createBoard(), { ...options, immutable });
  let mirror = mirrorOf(history);
  const model = new Model(factsOf(history.state));
  let [done, undone, lastId, handle, open] = [[], [], 5];

  const edit = (stepOptions) =>
    random.pick(deliveries(immutable))(
      history,
      randomEdit(random, () => ++lastId),
      stepOptions,
    );
  const push = (step) => ([done, undone] = [[...done, step].slice(-options.maxSteps), []]);
  const close = () => {
    const { position } = history;
    const step = open && model.step(model.facts, open);
    // A step can also hold an order or an identity, which the facts do not show.
    if (handle?.commit()) push(step);
    else expect([history.position, !step || areSame(step.before, step.after)]).toEqual([position, true]);
    handle = open = undefined;
  };
  const moves = {
    edit() {
      if (!edit()) return;
      if (handle) open = model.step(factsOf(history.state), open);
      else push(model.step(factsOf(history.state)));
    },
    remote() {
      edit({ undoable: false });
      model.acceptRemote(factsOf(history.state));
    },
    begin() {
      close();
      handle = history.begin();
    },
    close,
    cancel() {
      handle?.cancel();
      if (open) model.move(open, true);
      handle = open = undefined;
    },
    travel(backward = random.chance(60), count = random.pick([1, 1, 3])) {
      close();
      const [from, to] = backward ? [done, undone] : [undone, done];
      expect(history[backward ? 'undo' : 'redo'](count)).toBe(from.length > 0);
      while (count-- && from.length) to.push(model.move(from.pop(), backward));
    },
    reload() {
      close();
      history = reopened(history, options);
      mirror = mirrorOf(history);
    },
  };
  const names = 'edit edit edit edit remote remote remote travel travel travel begin close cancel reload'.split(' ');
  for (let left = 30; left >= 0; left--) {
    if (left) moves[random.pick(names)]();
    else moves.travel(true, Infinity);
    expect([factsOf(history.state), history.position, history.steps.length]).toEqual([
      model.facts,
      done.length,
      done.length + undone.length,
    ]);
    expect(deepEqual(mirror.state, history.state)).toBe(true);
  }
}

describe.each([false, true])('immutable: %s', (immutable) => {
  test('edits, remote changes, open steps, undo, redo, limits and export do what a table of facts does', () =>
    forSeeds((random) => runAgainstModel(random, immutable), 25));

  test.each(['id', undefined])(
    'undoing everything leaves the first cards in order, and all that others added (key: %s)',
    (key) => {
      forSeeds((random) => {
        const history = createHistory(createBoard(), { key, immutable });
        const added = [];
        let lastId = 5;
        for (let left = 12; left--;) {
          if (random.chance(60)) {
            const edit = randomEdit(random, () => ++lastId);
            history.update((board) => void edit(board));
            continue;
          }
          const card = { id: added[added.push(++lastId) - 1], style: {} };
          const insert = ({ columns: { todo } }) => void todo.splice(random.int(todo.length + 1), 0, card);
          history.update(insert, { undoable: false });
        }
        const last = deepCopy(history.state);
        history.undo(Infinity);
        const ids = cardsOf(history.state).map(({ id }) => id);
        expect([ids.filter((id) => !added.includes(id)), added.filter((id) => !ids.includes(id))]).toEqual([
          [1, 2, 3, 4, 5],
          [],
        ]);
        history.redo(Infinity);
        expect(history.state).toEqual(last);
      }, 8);
    },
  );

  test('on any graph, redo takes back an undo past remote changes, and the events keep a mirror equal', () => {
    forSeeds((random) => {
      const history = createHistory(randomGraph(random), { immutable });
      const mirror = mirrorOf(history);
      for (let left = 6; left--;) {
        const edit = (state) => editGraph(random, objectsOf(state));
        const options = { undoable: random.chance(60) };
        if (immutable) history.set(editedCopy(history.state, edit), options);
        else history.update(edit, options);
        const [before, { position }] = [deepCopy(history.state), history];
        history.undo(random.int(3));
        expect(deepEqual(mirror.state, history.state)).toBe(true);
        history.goTo(position);
        expect([deepEqual(history.state, before), deepEqual(mirror.state, before)]).toEqual([true, true]);
      }
    }, 15);
  });
});
