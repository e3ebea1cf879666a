import assert from 'node:assert/strict';
import { HELD_OUT } from '../held-out.js';
import { timeInTurns } from '../turns.js';
import { DOCUMENTS, editOne, load, middlePath } from '../workloads.js';

/** A fresh response, of which one field differs from the previous one. */
const sharing = (share) => (previous, response) => {
  editOne(response);
  assert.deepEqual(share(response, previous), response);
  return () => share(response, previous);
};

/** The field is edited anew before each call, so that each has something to write. */
const loading = (loadInto) => (target, source) => {
  const path = middlePath(source);
  let turn = 0;
  const job = () => loadInto(target, editOne(source, path, ++turn));
  assert.deepEqual(job(), source);
  return job;
};

/** Each gives a function from two versions of a document to the job to time. */
const SUBJECTS = {
  structuralCopy: async () => sharing((await import('truecopy')).structuralCopy),
  async replaceEqualDeep() {
    const { replaceEqualDeep } = await import('@tanstack/query-core');
    return sharing((value, previous) => replaceEqualDeep(previous, value));
  },
  copyInto: async () => loading((await import('truecopy')).copyInto),
  'lodash.merge': async () => loading((await import('lodash/merge.js')).default),
};

export async function jobsOf(subject) {
  const jobFor = await SUBJECTS[subject]();
  const [olds, news] = [load(DOCUMENTS, HELD_OUT), load(DOCUMENTS, HELD_OUT)];
  return Object.fromEntries(olds.map(([name, old], at) => [name, jobFor(old, news[at][1])]));
}

export const subjects = { all: () => timeInTurns(import.meta.url, Object.keys(SUBJECTS)) };
export const measure = (figures) => figures;
export const rounds = 1;
