import assert from 'node:assert/strict';
import { timeInTurns } from '../turns.js';
import { OTHER_VALUES, VALUES } from '../values.js';
import { load } from '../workloads.js';

const COPIERS = {
  deepCopy: async () => (await import('truecopy')).deepCopy,
  'lite deepCopy': async () => (await import('truecopy/lite')).deepCopy,
  'fast-copy': async () => (await import('fast-copy')).copy,
  structuredClone: () => (value) => structuredClone(value),
};

const errors = () => Array.from({ length: 100 }, (_, id) => new TypeError(`Row ${id} has no name`));

export async function jobsOf(subject) {
  const copy = await COPIERS[subject]();
  const jobs = load(VALUES, OTHER_VALUES, { errors }).map(([name, value]) => {
    assert.notEqual(copy(value), value);
    return [name, () => copy(value)];
  });
  return Object.fromEntries(jobs);
}

export const subjects = { all: () => timeInTurns(import.meta.url, Object.keys(COPIERS)) };
export const measure = (figures) => figures;
export const rounds = 1;
