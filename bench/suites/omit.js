import assert from 'node:assert/strict';
import { HELD_OUT } from '../held-out.js';
import { timeInTurns } from '../turns.js';
import { DOCUMENTS, load } from '../workloads.js';

const COPIERS = {
  async truecopy() {
    const { deepCopy } = await import('truecopy');
    return (value) => deepCopy(value, { omit: ['**.email'] });
  },
  // It cannot remove a key, so it is let off with blanking the value.
  async 'lodash.cloneDeepWith'() {
    const { default: cloneDeepWith } = await import('lodash/cloneDeepWith.js');
    return (value) => cloneDeepWith(value, (_, key) => (key === 'email' ? null : undefined));
  },
};

export async function jobsOf(subject) {
  const copy = await COPIERS[subject]();
  assert.ok(!copy([{ email: 'a' }])[0].email);
  return Object.fromEntries(load(DOCUMENTS, HELD_OUT).map(([name, value]) => [name, () => copy(value)]));
}

export const subjects = { all: () => timeInTurns(import.meta.url, Object.keys(COPIERS)) };
export const measure = (figures) => figures;
export const rounds = 1;
