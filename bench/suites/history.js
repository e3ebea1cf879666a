import { median, memoryInUse } from '../timing.js';
import { record, records } from '../workloads.js';

const STEPS = 100;
const WARM_MS = 1000;

/** Each gives the object that it changed. */
const EDITS = {
  field: ({ users }, step) => Object.assign(users[(step * 37) % 5000], { score: -step - 1 }),
  insert: ({ users }, step) => (users.splice(3, 0, record(5000 + step)), users),
};

const committing = (optionsFor) => async () => {
  const { createHistory } = await import('truecopy');
  return (state) => {
    const history = createHistory(state);
    return (edit) => history.commit(optionsFor(edit(state)));
  };
};

/** Each takes a state, and gives the function that makes and records one edit. */
export const subjects = {
  'commit()': committing(() => undefined),
  'commit({ within })': committing((changed) => ({ within: [changed] })),
  'structuredClone snapshots': () => (state) => {
    const snapshots = [structuredClone(state)];
    return (edit) => (edit(state), snapshots.push(structuredClone(state)));
  },
  async 'immer patches'() {
    const { enablePatches, produceWithPatches } = await import('immer');
    enablePatches();
    return (state) => {
      const steps = [];
      return (edit) => {
        const [next, ...patches] = produceWithPatches(state, (draft) => void edit(draft));
        state = next;
        steps.push(patches);
      };
    };
  },
  async travels() {
    const { createTravels } = await import('travels');
    return (state) => {
      const travels = createTravels(state, { maxHistory: STEPS });
      return (edit) => travels.setState((draft) => void edit(draft));
    };
  },
};

function run(start, edit, steps) {
  const state = { users: records() };
  const before = memoryInUse();
  const step = start(state);
  const times = Array.from({ length: steps }, (_, number) => {
    const begin = performance.now();
    step((target) => edit(target, number));
    return performance.now() - begin;
  });
  // Returning both keeps them alive until the heap is read.
  return { time: median(times), bytes: memoryInUse() - before, state, step };
}

export function measure(start) {
  const figures = {};
  for (const edit of Object.values(EDITS)) {
    const step = start({ users: records() });
    const end = performance.now() + WARM_MS;
    for (let number = 0; performance.now() < end; number++) step((target) => edit(target, number));
  }
  for (const [name, edit] of Object.entries(EDITS)) {
    ({ time: figures[name], bytes: figures[`${name} bytes`] } = { ...run(start, edit, STEPS) });
  }
  return figures;
}
