import assert from 'node:assert/strict';
import { test } from 'node:test';
import { engines, nodes } from './engines.js';
import { createProject, pack, root, run } from './project.js';
import { assertAllPassed } from './verdict.js';

const project = createProject(pack().tarball);
const resultOf = (command, program) => JSON.parse(run(project, ...command, program));

for (const { name, command, withoutEval } of engines) {
  test(`the fixture table passes in ${name}`, (context) => {
    const result = resultOf(command, 'table.js');
    assert.equal(result.engine, name);
    assert.equal(result.canGenerateCode, true);
    assertAllPassed(context, result);
  });

  if (!withoutEval) continue;
  test(`the fixture table passes in ${name} where generated code is forbidden`, (context) => {
    const result = resultOf(withoutEval, 'table.js');
    assert.equal(result.canGenerateCode, false);
    assertAllPassed(context, result);
  });
}

for (const { name, command } of [nodes[0], nodes.at(-1)]) {
  test(`the fixture table passes on the CommonJS build in ${name}`, (context) => {
    assertAllPassed(context, resultOf(command, 'table.cjs'));
  });

  test(`the library needs no Buffer, text codec, atob, structuredClone or getBuiltinModule in ${name}`, (context) => {
    const result = resultOf(command, 'table-bare.js');
    assertAllPassed(context, result);
    const usual = resultOf(command, 'checksums.js');
    assert.deepEqual({ ...usual, ...result.checksums }, usual);
  });
}

// Only the newest Node has Float16Array and SuppressedError, which the samples hold.
test(`the stored samples open in ${nodes.at(-1).name}`, () => {
  const jest = ['node_modules/jest/bin/jest.js', '--json', 'spec/storage/samples', 'spec/storage/format-reader'];
  const { numPassedTests, numTotalTests } = JSON.parse(run(root, ...nodes.at(-1).command, ...jest));
  assert.ok(numTotalTests > 0);
  assert.equal(numPassedTests, numTotalTests);
});

test('the stored Temporal values open as native ones in Deno', () => {
  const { command } = engines.find(({ name }) => name === 'Deno');
  assert.equal(run(root, ...command, 'spec/runtimes/native-temporal.js'), 'done\n');
});

test('a value has the same checksum in every runtime', () => {
  const known = {};
  for (const { name, command } of engines) {
    const sums = Object.entries(resultOf(command, 'checksums.js'));
    assert.ok(sums.length > 60, `${name} hashed only ${sums.length} values`);
    const differing = sums.filter(([row, sum]) => (known[row] ??= sum) !== sum).map(([row]) => `${row} in ${name}`);
    assert.deepEqual(differing, []);
  }
});
