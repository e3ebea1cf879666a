import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { createProject, pack, run, tool } from './project.js';
import { assertAllPassed } from './verdict.js';

test("the main entry passes the fixture table in jest's stock jsdom environment", (context) => {
  const project = createProject(pack().tarball);
  // Stock jest reads no ES modules, so the fixtures are bundled. The package is left for jest to resolve.
  buildSync({
    absWorkingDir: project,
    entryPoints: ['jsdom.cjs'],
    outfile: 'jsdom.test.cjs',
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  const output = join(project, 'jest.json');
  try {
    run(project, tool('jest'), '--env=jsdom', '--json', `--outputFile=${output}`);
  } catch (error) {
    // The report names the failing cases more briefly than jest's log.
    if (!/Tests: +\d+ failed/.test(error.message)) throw error;
  }
  const { numPassedTests, testResults } = JSON.parse(readFileSync(output, 'utf8'));
  assert.equal(testResults.length, 1);
  const failures = testResults[0].assertionResults
    .filter(({ status }) => status !== 'passed')
    .map(({ title, failureMessages }) => `${title}: ${failureMessages[0].split('\n')[0]}`);
  assertAllPassed(context, { passed: numPassedTests, failures });
});
