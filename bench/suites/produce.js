import assert from 'node:assert/strict';
import { timeInTurns } from '../turns.js';
import { DOCUMENTS, editOne, load, middlePath, OTHER_DOCUMENTS } from '../workloads.js';

/** Freezing is off for immer, and is so by default for mutative. */
const SUBJECTS = {
  produce: async () => (await import('truecopy')).produce,
  immer: async () => new (await import('immer')).Immer({ autoFreeze: false }).produce,
  mutative: async () => (await import('mutative')).create,
};

/** Each edit starts from the result of the last, as in a store. */
export async function jobsOf(subject) {
  const produce = await SUBJECTS[subject]();
  const jobs = {};
  for (const [name, first] of load(DOCUMENTS, { globals: OTHER_DOCUMENTS.globals })) {
    const path = middlePath(first);
    let [state, turn] = [first, 0];
    jobs[name] = () => (state = produce(state, (value) => void editOne(value, path, ++turn)));
    assert.deepEqual(jobs[name](), editOne(structuredClone(first), path, turn));
  }
  return jobs;
}

export const subjects = { all: () => timeInTurns(import.meta.url, Object.keys(SUBJECTS)) };
export const measure = (figures) => figures;
export const rounds = 1;
