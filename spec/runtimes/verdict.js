import assert from 'node:assert/strict';

/** Holds a result of consumer/report.js to "all passed, and the table was really run". */
export function assertAllPassed(context, { passed, failures }) {
  context.diagnostic(`${passed} fixture cases passed`);
  assert.ok(!failures.length, `${failures.length} fixture cases failed:\n${failures.join('\n')}`);
  assert.ok(passed > 900, `Expected the whole table, got ${passed} cases`);
}
