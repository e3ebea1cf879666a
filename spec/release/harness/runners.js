// Both runners give a list of { file, title, status, message }. The status is "passed", "failed" or "skipped",
// or "broken" for a file that did not load or did not finish, which no exception excuses.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { inCheckout } from '../../../scripts/side-package.js';

const broken = (file, message) => ({ file, title: 'the file as a whole', status: 'broken', message });

/** Runs Node in the release's folder, and reads the report that the run leaves there as results.json. */
function runNode(folder, args) {
  const path = join(folder, 'results.json');
  rmSync(path, { force: true });
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: Infinity };
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, options);
  const text = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return {
    report: text ? JSON.parse(text) : undefined,
    succeeded: status === 0,
    output: `Node ended with ${signal ?? status}.\n${stdout}${stderr}`,
  };
}

/** Makes sure that a file without tests, or a run that failed with no failing test to show for it, is seen. */
function withBreakage(results, files, { succeeded, output }) {
  const silent = files.filter((file) => !results.some((result) => result.file === file));
  if (silent.length > 0) return [...results, broken(silent.join(', '), `No test ran. ${output}`)];
  const isExplained = succeeded || results.some(({ status }) => status === 'failed' || status === 'broken');
  return isExplained ? results : [...results, broken(files.join(', '), output)];
}

function resultsOfSpec(folder, { testFilePath, testResults, testExecError, failureMessage }) {
  const file = relative(folder, testFilePath).replaceAll('\\', '/');
  const results = testResults.map(({ fullName, status, failureMessages }) => ({
    file,
    title: fullName,
    status: status === 'passed' || status === 'failed' ? status : 'skipped',
    message: failureMessages.join('\n').replace(/\n +at .*(node_modules|node:|<anonymous>\)).*/g, ''),
  }));
  return testExecError ? [...results, broken(file, failureMessage ?? testExecError.message)] : results;
}

export function runSpecs(folder, files, workers) {
  if (files.length === 0) return [];
  const run = runNode(folder, [inCheckout('spec/release/harness/run-jest.js'), workers, ...files]);
  const results = (run.report ?? []).flatMap((spec) => resultsOfSpec(folder, spec));
  return withBreakage(results, files, run);
}

export function runChecks(folder, files) {
  const reporter = new URL('reporter.js', import.meta.url);
  return files.flatMap((file) => {
    const run = runNode(folder, [`--test-reporter=${reporter}`, '--test-reporter-destination=results.json', file]);
    const results = (run.report ?? []).map((result) => ({ ...result, file }));
    return withBreakage(results, [file], run);
  });
}
