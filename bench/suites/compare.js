import assert from 'node:assert/strict';
import { HELD_OUT } from '../held-out.js';
import { timeInTurns } from '../turns.js';
import { DOCUMENTS, editOne, load } from '../workloads.js';

const byDiff = (diff) => (a, b) => diff(a, b).length === 0;
/** A checksum is taken of one value, and held against a stored one. */
const byHash = (hash) => {
  const stored = new WeakMap();
  return (a, b) => (stored.get(a) ?? stored.set(a, hash(a)).get(a)) === hash(b);
};

const TESTS = {
  deepEqual: async () => (await import('truecopy')).deepEqual,
  'fast-equals': async () => (await import('fast-equals')).circularDeepEqual,
  diff: async () => byDiff((await import('truecopy')).diff),
  microdiff: async () => byDiff((await import('microdiff')).default),
  checksum: async () => byHash((await import('truecopy')).checksum),
  ohash: async () => byHash((await import('ohash')).hash),
};

export async function jobsOf(subject) {
  const isEqual = await TESTS[subject]();
  const [firsts, seconds, thirds] = [0, 1, 2].map(() => load(DOCUMENTS, HELD_OUT));
  const jobs = {};
  firsts.forEach(([name, value], at) => {
    const [equal, edited] = [seconds[at][1], editOne(thirds[at][1])];
    assert.ok(isEqual(value, equal) && !isEqual(value, edited));
    jobs[`${name} equal`] = () => isEqual(value, equal);
    jobs[`${name} edited`] = () => isEqual(value, edited);
  });
  return jobs;
}

export const subjects = { all: () => timeInTurns(import.meta.url, Object.keys(TESTS)) };
export const measure = (figures) => figures;
export const rounds = 1;
