import assert from 'node:assert/strict';
import { timeAll } from '../timing.js';
import { DOCUMENTS, editOne, load, middlePath, OTHER_DOCUMENTS } from '../workloads.js';

/** Freezing is off for immer, and is so by default for mutative. */
export const subjects = {
  produce: async () => (await import('truecopy')).produce,
  immer: async () => new (await import('immer')).Immer({ autoFreeze: false }).produce,
  mutative: async () => (await import('mutative')).create,
};

/** Each edit starts from the result of the last, as in a store. */
export function measure(produce) {
  const jobs = {};
  for (const [name, first] of load(DOCUMENTS, { globals: OTHER_DOCUMENTS.globals })) {
    const path = middlePath(first);
    let [state, turn] = [first, 0];
    jobs[name] = () => (state = produce(state, (value) => void editOne(value, path, ++turn)));
    assert.deepEqual(jobs[name](), editOne(structuredClone(first), path, turn));
  }
  return timeAll(jobs);
}
