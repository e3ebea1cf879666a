// Diffs of rows that have ids. Each side is parsed anew, as a server's response is, so no row is shared.
import assert from 'node:assert/strict';
import { timeInTurns } from '../turns.js';
import { record, records } from '../workloads.js';

const ROWS = 1000;

export const EDITS = {
  'no change': () => {},
  'one field': (rows) => (rows[ROWS / 2].name = 'edited'),
  'one insertion': (rows) => rows.splice(ROWS / 2, 0, record(ROWS)),
  'one move': (rows) => rows.splice(ROWS / 2 + 10, 0, ...rows.splice(ROWS / 2, 1)),
  'every tenth row': (rows) => rows.forEach((row, index) => index % 10 || (row.score += 1)),
  'sorted anew': (rows) => rows.sort((a, b) => a.score - b.score),
};

const DIFFERS = {
  diff: async () => {
    const { diff } = await import('truecopy');
    return (a, b) => diff(a, b, { key: 'id' }).length > 0;
  },
  jsondiffpatch: async () => {
    const differ = (await import('jsondiffpatch')).create({ objectHash: (row) => row.id });
    return (a, b) => differ.diff(a, b) !== undefined;
  },
};

export async function jobsOf(subject) {
  const differs = await DIFFERS[subject]();
  const jobs = {};
  for (const [name, edit] of Object.entries(EDITS)) {
    const [before, after] = [records(ROWS), records(ROWS)].map((rows) => JSON.parse(JSON.stringify(rows)));
    edit(after);
    assert.equal(differs(before, after), name !== 'no change');
    jobs[name] = () => differs(before, after);
  }
  return jobs;
}

export const subjects = { all: () => timeInTurns(import.meta.url, Object.keys(DIFFERS)) };
export const measure = (figures) => figures;
export const rounds = 1;
