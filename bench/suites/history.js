import assert from 'node:assert/strict';
import { median, memoryInUse } from '../timing.js';
import { record, records } from '../workloads.js';

const STEPS = 100;
const WARM_MS = 500;
/** A slow subject stops here, and its memory is scaled up to all steps. */
const LONGEST_MS = 1500;

/** Each gives the object that it changed. */
const EDITS = {
  field: ({ users }, step) => Object.assign(users[(step * 37) % 5000], { score: -step - 1 }),
  insert: ({ users }, step) => (users.splice(3, 0, record(5000 + step)), users),
};

/** `optionsOf` gets the package. */
const truecopy = (optionsOf, stepOf) => async () => {
  const library = await import('truecopy');
  return () => measureEdits((state) => stepOf(library.createHistory(state, optionsOf(library))));
};
const committing = (optionsFor) =>
  truecopy(
    () => ({}),
    (history) => (edit) => history.commit(optionsFor(edit(history.state))),
  );
const updating = (optionsOf) => truecopy(optionsOf, (history) => (edit) => history.update((state) => void edit(state)));

/** Each gives the function that measures it. */
export const subjects = {
  'commit()': committing(() => undefined),
  'commit({ within })': committing((changed) => ({ within: [changed] })),
  'commit({ only })': committing((changed) => ({ only: [changed] })),
  'immutable update': updating(() => ({ immutable: true })),
  'immutable update, produce': updating(({ produce }) => ({ immutable: true, produce })),
  'structuredClone snapshots': () => () =>
    measureEdits((state) => {
      const snapshots = [structuredClone(state)];
      return (edit) => (edit(state), snapshots.push(structuredClone(state)));
    }),
  async 'immer patches'() {
    const { enablePatches, produceWithPatches } = await import('immer');
    enablePatches();
    return () =>
      measureEdits((state) => {
        const steps = [];
        return (edit) => {
          const [next, ...patches] = produceWithPatches(state, (draft) => void edit(draft));
          state = next;
          steps.push(patches);
        };
      });
  },
  async travels() {
    const { createTravels } = await import('travels');
    return () =>
      measureEdits((state) => {
        const travels = createTravels(state, { maxHistory: STEPS });
        return (edit) => travels.setState((draft) => void edit(draft));
      });
  },
  async 'truecopy alone'() {
    const { createHistory, produce } = await import('truecopy');
    return () => ({ ...measureScene(createHistory), ...measureRemote(createHistory, produce) });
  },
};

export const measure = (run) => run();
/** These subjects cannot take short turns, so it takes more rounds for each to meet a quiet spell. */
export const rounds = 6;

function timed(act) {
  const begin = performance.now();
  act();
  return performance.now() - begin;
}

/** The times of `count` steps, or of as many as fit into `limit`. */
function timeSteps(step, count, limit = LONGEST_MS) {
  const times = [];
  for (const end = performance.now() + limit; times.length < count && performance.now() < end;)
    times.push(timed(() => step(times.length)));
  return times;
}

/** `start` takes a state, and gives the function that makes and records one edit. */
function measureEdits(start) {
  const figures = {};
  for (const edit of Object.values(EDITS)) {
    const step = start({ users: records() });
    timeSteps((number) => step((state) => edit(state, number)), Infinity, WARM_MS);
  }
  for (const [name, edit] of Object.entries(EDITS)) {
    const state = { users: records() };
    const empty = memoryInUse();
    const step = start(state);
    const started = memoryInUse();
    const times = timeSteps((number) => step((target) => edit(target, number)), STEPS);
    figures[name] = median(times);
    figures[`${name} bytes`] = started - empty + ((memoryInUse() - started) * STEPS) / times.length;
    // This keeps both alive until the heap has been read.
    assert.ok(state && step);
  }
  return figures;
}

/** One node moves in a tree of `count`, each of which points at its parent. */
function measureScene(createHistory) {
  const figures = {};
  for (const count of [1000, 20_000]) {
    const nodes = [{ x: 0, parent: null, children: [] }];
    for (let index = 1; index < count; index++) {
      const parent = nodes[(index - 1) >> 3];
      parent.children.push((nodes[index] = { x: 0, parent, children: [] }));
    }
    const history = createHistory(nodes[0]);
    for (const hint of ['within', 'only']) {
      const step = (number) => {
        const node = nodes[(number * 37) % count];
        node.x++;
        assert.ok(history.commit({ [hint]: [node] }));
      };
      figures[`${hint} ${count}`] = median(timeSteps(step, Infinity, 200));
    }
  }
  return figures;
}

/** The user edits a field, and a remote change inserts a row above it. */
function measureRemote(createHistory, produce) {
  const figures = {};
  for (const [mode, options] of [
    ['in place', {}],
    ['immutable', { immutable: true, produce }],
  ]) {
    for (const length of [20, 2000]) {
      const history = createHistory({ users: records() }, { ...options, key: 'id', maxSteps: Infinity });
      const change = (edit, number, undoable) => {
        if (options.immutable) history.update((state) => void edit(state, number), { undoable });
        else history.commit({ only: [edit(history.state, number)], undoable });
      };
      for (let number = 0; number < length; number++) change(EDITS.field, number, true);
      const undoTime = () => median(timeSteps(() => assert.ok(history.undo()), 20));
      figures[`${mode} undo`] = undoTime();
      history.redo(20);
      figures[`${mode} remote ${length}`] = median(timeSteps((number) => change(EDITS.insert, number, false), 200));
      figures[`${mode} undo past`] = undoTime();
    }
  }
  return figures;
}
