// Runs the fixture table on other copiers, and rewrites the table in bench/copiers.md.
import { runInNewContext } from 'node:vm';
import { klona } from 'klona';
import cloneDeep from 'lodash/cloneDeep.js';
import rfdc from 'rfdc';
import { deepCopy } from 'truecopy';
import { assertSameGraph } from '../spec/fixtures/same-graph.js';
import { fixtures } from '../spec/fixtures/table.js';
import { rewriteSection, table } from './doc-sections.js';

const COPIERS = {
  truecopy: deepCopy,
  structuredClone,
  cloneDeep,
  rfdc: rfdc(),
  klona,
  JSON: (value) => JSON.parse(JSON.stringify(value)),
};
const TIMEOUT_MS = 2000;

/** Rows that differ only in their class are shown as one. */
const GROUPS = [
  [/\d\w*Array$/, 'typed arrays'],
  [/^\w*Error$/, 'errors'],
];

function chain() {
  let head = null;
  for (let length = 0; length < 100_000; length++) head = { next: head };
  return head;
}

function outcome(copier, row) {
  const source = { value: row.make(runInNewContext) };
  let copy;
  try {
    copy = runInNewContext('copy()', { copy: () => copier(source) }, { timeout: TIMEOUT_MS });
  } catch ({ code }) {
    return code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? 'hangs' : 'throws';
  }
  try {
    if (row.kind === 'handle') return copy.value === source.value ? '✓' : '**differs**';
    if (row.kind === 'data') assertSameGraph(copy, source);
    row.check?.(copy.value, source.value);
    return '✓';
  } catch {
    return '**differs**';
  }
}

// Rows that need a spec, which is truecopy's own notion, or that are there to trip it up.
const isUnfair = ({ name }) => /hidden state|value object|transient|that hides/.test(name);
const rows = [...fixtures, { name: 'a chain of 100,000', kind: 'data', make: chain }].filter(
  (row) => !isUnfair(row) && (row.needs?.(runInNewContext) ?? true),
);

const results = new Map();
for (const row of rows) {
  const label = GROUPS.find(([pattern]) => pattern.test(row.name))?.[1] ?? row.name.replace('__proto__', '`$&`');
  const earlier = results.get(label);
  const cells = Object.values(COPIERS).map((copier) => outcome(copier, row));
  results.set(
    label,
    cells.map((cell, column) => (cell === '✓' && earlier ? earlier[column] : cell)),
  );
}

const lines = [...results].map((line) => line.flat());
const text = `${table(['', ...Object.keys(COPIERS)], lines)}\n\n_Node ${process.versions.node}._`;
await rewriteSection('bench/copiers.md', 'fixtures', text);
