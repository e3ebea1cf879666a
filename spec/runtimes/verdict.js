import assert from 'node:assert/strict';
import * as main from 'truecopy';
import { fromText } from 'truecopy/msgpack';
import { checksums } from './consumer/report.js';
import { valueToExchange } from './consumer/value-to-exchange.js';

/** Holds a result of consumer/report.js to "all passed, and the table was really run". */
export function assertAllPassed(context, { passed, failures }) {
  context.diagnostic(`${passed} fixture cases passed`);
  assert.ok(!failures.length, `${failures.length} fixture cases failed:\n${failures.join('\n')}`);
  assert.ok(passed > 900, `Expected the whole table, got ${passed} cases`);
}

/** Holds the checksums of another engine to this one's. */
export function assertSameChecksums(theirs) {
  const ours = checksums(main);
  const shared = Object.keys(ours).filter((row) => row in theirs);
  assert.ok(shared.length > 50, `Only ${shared.length} values were hashed`);
  assert.deepEqual(
    shared.filter((row) => ours[row] !== theirs[row]),
    [],
  );
}

/** Holds a result of consumer/portable.js to "all passed, and what it hashed and wrote means the same here". */
export function assertPortable(context, result) {
  assertAllPassed(context, result);
  assertSameChecksums(result.checksums);
  assert.deepEqual(fromText(result.text), valueToExchange());
}
