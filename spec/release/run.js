// node spec/release/run.js [--workers N] [--limits] [FILTER...]: runs the tests of each release, unedited, on today's build.
// A filter picks the files whose name contains it, such as "7e4d822/spec/history".
// --limits adds the tests at the size limits, which take twice as long as all the others.
import { parseArgs } from 'node:util';
import { exceptions } from './exceptions.js';
import { checkOut } from './harness/check-out.js';
import { runChecks, runSpecs } from './harness/runners.js';
import { isLeftOut, testFiles } from './left-out.js';

const RELEASES = ['c5cd59f', '7e4d822'];

const { values, positionals: filters } = parseArgs({
  options: { workers: { type: 'string', default: '100%' }, limits: { type: 'boolean' } },
  allowPositionals: true,
});
const isPicked = (release, name) =>
  (values.limits || !name.startsWith('spec/scale/')) &&
  (filters.length === 0 || filters.some((part) => `${release}/${name}`.includes(part)));
const fileOf = (name) => name.split(' › ')[0];
const listed = exceptions.flatMap(({ release, tests }) => tests.map((name) => ({ release, name })));

/** Gives each test a name of its own: its file, its title, and a number if an earlier test has the same title. */
function withNames(results) {
  const counts = new Map();
  return results.map((result) => {
    const name = `${result.file} › ${result.title}`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return { ...result, name: counts.get(name) === 1 ? name : `${name} (${counts.get(name)})` };
  });
}

function judge(release, test) {
  const isListed = listed.some((entry) => entry.release === release && entry.name === test.name);
  if (test.status === 'broken') return { status: 'failed' };
  if (isLeftOut(release, test)) {
    return isListed
      ? { status: 'failed', message: 'It is left out. Take it out of exceptions.js.' }
      : { status: 'left out' };
  }
  if (isListed && test.status === 'failed') return { status: 'excepted' };
  if (isListed && test.status === 'passed') {
    return { status: 'failed', message: 'It passes now. Take it out of exceptions.js.' };
  }
  return { status: test.status };
}

function runRelease(release) {
  const folder = checkOut(release);
  const { specs, checks } = testFiles(folder, (file) => isPicked(release, file));
  const results = [...runSpecs(folder, specs, values.workers), ...runChecks(folder, checks)];
  const tests = withNames(results).map((test) => ({ ...test, ...judge(release, test), release }));
  if (filters.length === 0 && !tests.some(({ status }) => status === 'passed')) {
    tests.push({ release, name: 'the release', status: 'failed', message: 'It yields no test that passes.' });
  }
  return tests;
}

function printFailures(tests) {
  for (const { release, name, message } of tests.filter(({ status }) => status === 'failed')) {
    // The name is quoted so that it can be pasted into exceptions.js.
    console.log(`\n✖ ${release} ${JSON.stringify(name)}\n${message.replace(/^/gm, '    ')}\n`);
  }
}

function summary(tests) {
  const count = (status) => tests.filter((test) => test.status === status).length;
  return ['failed', 'passed', 'excepted', 'left out', 'skipped'].map((status) => `${count(status)} ${status}`);
}

const all = [];
for (const release of RELEASES) {
  console.log(`Running the tests of ${release} on today's build`);
  const tests = runRelease(release);
  printFailures(tests);
  console.log(`${release}: ${summary(tests).join(', ')}`);
  all.push(...tests);
}

const unknown = listed
  .filter(({ release, name }) => isPicked(release, fileOf(name)))
  .filter(({ release, name }) => !all.some((test) => test.release === release && test.name === name))
  .map((entry) => ({ ...entry, status: 'failed', message: 'exceptions.js lists it, but no such test ran.' }));
printFailures(unknown);
all.push(...unknown);

// In the form of jest's summary, which .ci/run counts.
console.log(`\nTests: ${summary(all).join(', ')}`);
if (all.length === 0 || all.some(({ status }) => status === 'failed')) process.exitCode = 1;
