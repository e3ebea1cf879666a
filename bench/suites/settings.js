import assert from 'node:assert/strict';
import { HELD_OUT } from '../held-out.js';
import { timeInTurns } from '../turns.js';
import { VALUES } from '../values.js';
import { DOCUMENTS, editOne, load, middlePath } from '../workloads.js';

const onValue = (run) => (value) => () => run(value);

/** Each gives a function from a document to the job to time. */
export const JOBS = {
  snapshot: async () => onValue((await import('truecopy')).snapshot),
  draft: async () => onValue((await import('truecopy')).draft),
  'fast-copy': async () => onValue((await import('fast-copy')).copy),
  async 'isDirty()'() {
    const { snapshot } = await import('truecopy');
    return (value) => {
      const { isDirty } = snapshot(value);
      return () => assert.ok(!isDirty());
    };
  },
  async 'fast-equals'() {
    const { circularDeepEqual } = await import('fast-equals');
    return (value) => {
      const baseline = JSON.parse(JSON.stringify(value));
      return () => assert.ok(circularDeepEqual(baseline, value));
    };
  },
  async 'commit()'() {
    const { draft } = await import('truecopy');
    return (value) => {
      const [form, path] = [draft(value), middlePath(value)];
      let turn = 0;
      return () => (editOne(form.value, path, ++turn), assert.ok(form.commit().length === 1));
    };
  },
  async microdiff() {
    const { default: microdiff } = await import('microdiff');
    return (value) => {
      const text = JSON.stringify(value);
      const [baseline, edited] = [JSON.parse(text), editOne(JSON.parse(text))];
      return () => assert.ok(microdiff(baseline, edited).length === 1);
    };
  },
};

const PEERS = ['fast-copy', 'fast-equals', 'microdiff'];

/** As in an application, where the code that they share has seen every kind of caller and of value. */
async function warmEveryOperation(values) {
  const { createHistory, deepCopy, deepEqual, diff, draft, snapshot } = await import('truecopy');
  for (const [, value] of [...values, ...values]) {
    const copy = deepCopy(value);
    assert.ok(deepEqual(value, copy) && !diff(value, copy).length && !snapshot(value).isDirty());
    assert.ok(!draft(value).commit().length && !createHistory(value).commit());
  }
}

export async function jobsOf(subject) {
  const jobFor = await JOBS[subject]();
  const documents = load(DOCUMENTS, HELD_OUT);
  if (!PEERS.includes(subject)) await warmEveryOperation([...documents, ...load(VALUES)]);
  return Object.fromEntries(documents.map(([name, value]) => [name, jobFor(value)]));
}

export const subjects = { all: () => timeInTurns(import.meta.url, Object.keys(JOBS)) };
export const measure = (figures) => figures;
export const rounds = 1;
