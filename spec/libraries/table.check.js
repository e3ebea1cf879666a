// Holds the table in docs/libraries.md to what happens.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { columns, verdictOf } from './columns.js';
import { subjects } from './subjects.js';
import { audit } from './truecopy.js';

const page = readFileSync(new URL('../../docs/libraries.md', import.meta.url), 'utf8');
const [table] = page.slice(page.indexOf('## Tested libraries')).match(/^(\|.*\n)+/m);
const [head, , ...rows] = table
  .trim()
  .split('\n')
  .map((line) =>
    line
      .slice(1, -1)
      .split('|')
      .map((cell) => cell.trim()),
  );

test('the table has a row for each subject, and a column for each trial', () => {
  assert.deepEqual(head, ['object', ...Object.keys(columns), 'audit']);
  assert.deepEqual(
    rows.map(([name]) => name),
    Object.keys(subjects),
  );
});

for (const [name, ...cells] of rows) {
  describe(name, () => {
    Object.entries(columns).forEach(([column, trial], index) => {
      test(`${column}: ${cells[index]}`, () => {
        const [verdict, error] = verdictOf(trial, subjects[name]);
        assert.equal(verdict, cells[index], error);
      });
    });

    test('audit reports it where the table says so, and wherever a result is wrong', () => {
      const isReported = audit({ value: subjects[name].make(0) }).length > 0;
      assert.equal(isReported, cells.at(-1) === 'reports');
      assert.ok(isReported || !cells.includes('wrong'));
    });
  });
}
