// Runs the fixture table in any runtime, and gives a result that JSON or postMessage can carry.
import { fixtureCases } from '../../fixtures/operations.js';
import { fixtures } from '../../fixtures/table.js';

export function canGenerateCode() {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}

export function report(api, realm) {
  const cases = fixtureCases(api, realm);
  const failures = cases.flatMap(({ name, run }) => {
    try {
      run();
      return [];
    } catch (error) {
      return [`${name}: ${error.message}`];
    }
  });
  return { passed: cases.length - failures.length, failures, canGenerateCode: canGenerateCode() };
}

export function checksums({ checksum }, realm) {
  const rows = fixtures.filter((row) => row.kind === 'data' && row.stored !== false && (row.needs?.(realm) ?? true));
  return Object.fromEntries(rows.map((row) => [row.name, checksum(row.make(realm))]));
}
