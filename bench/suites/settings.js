import assert from 'node:assert/strict';
import { timeAll } from '../timing.js';
import { DOCUMENTS, editOne, load, middlePath, OTHER_DOCUMENTS } from '../workloads.js';

const onValue = (run) => (value) => () => run(value);

/** Each gives a function from a document to the job to time. */
export const subjects = {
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
      const edited = editOne(JSON.parse(JSON.stringify(value)));
      return () => assert.ok(microdiff(value, edited).length === 1);
    };
  },
};

export function measure(jobFor) {
  return timeAll(Object.fromEntries(load(DOCUMENTS, OTHER_DOCUMENTS).map(([name, value]) => [name, jobFor(value)])));
}
