// npm run bench [-- SUITE... --also PATH_TO_NODE]: measures, and rewrites those suites' part of
// docs/performance.md, which has the ratios, and of bench/results.md, which has the rest.
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { rewriteSection } from '../scripts/doc-sections.js';
import { copyChart } from './report/chart.js';
import { median } from './timing.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { also: { type: 'string', multiple: true, default: [] } },
});
const suites = readdirSync('bench/suites').map((file) => file.replace('.js', ''));
const unknown = positionals.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from ${suites.join(', ')}.`);
  process.exit(1);
}

const output = (node, ...args) => execFileSync(node, args, { encoding: 'utf8' }).trim();

/** Subjects take turns and the best round counts, so that a slow spell of the machine does not fall on one of them. */
async function measureSuite(node, suite) {
  const { subjects, rounds = 3 } = await import(`./suites/${suite}.js`);
  const version = output(node, '-p', 'process.versions.node');
  const samples = Object.keys(subjects).map((subject) => [subject, []]);
  for (let round = 1; round <= rounds; round++) {
    for (const [subject, results] of samples) {
      console.error(`Node ${version}, ${suite}, round ${round} of ${rounds}: ${subject}`);
      const flags = ['--expose-gc', '--max-old-space-size=8192'];
      results.push(JSON.parse(output(node, ...flags, 'bench/worker.js', suite, subject)));
    }
  }
  // A reading of memory errs both ways, so its least is no best.
  const best = (key, readings) => (key.endsWith('bytes') ? median(readings) : Math.min(...readings));
  const readingsOf = (results, key) => results.map((result) => result[key]);
  const bests = (results) =>
    Object.fromEntries(Object.keys(results[0]).map((key) => [key, best(key, readingsOf(results, key))]));
  const figures = Object.fromEntries(
    samples.map(([subject, results]) => [subject, rounds > 1 ? bests(results) : results[0]]),
  );
  return { label: `Node ${parseInt(version)}`, version, figures };
}

for (const suite of positionals.length ? positionals : suites) {
  const runs = [];
  for (const node of [process.execPath, ...values.also]) runs.push(await measureSuite(node, suite));
  const versions = runs.map(({ version }) => version).join(' and ');
  const { report } = await import(`./report/${suite}.js`);
  const [ratios, ...rawTables] = report(runs).split('\n\n');
  const machine = `_Node ${versions}; ${cpus()[0].model.trim()}, ${cpus().length} cores._`;
  console.log(`\n${[ratios, ...rawTables, machine].join('\n\n')}\n`);
  await rewriteSection('docs/performance.md', suite, ratios);
  if (rawTables.length) await rewriteSection('bench/results.md', suite, [...rawTables, machine].join('\n\n'));
  if (suite === 'copy') writeFileSync('docs/images/copy-speed.svg', copyChart(runs[0]));
}
