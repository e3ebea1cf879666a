// Turns each suite's figures into Markdown: the ratios on every Node that ran, then the details on the first.
import { table } from '../../scripts/doc-sections.js';
import { DOCUMENTS, GRAPHS, OTHER_DOCUMENTS } from '../workloads.js';
import { advantage, casesOf, GRAPH_PEERS, TREE_PEERS } from './ratios.js';

const [SIX, OTHERS, CLASSES] = [DOCUMENTS, OTHER_DOCUMENTS, GRAPHS].map(Object.keys);

const digits = (number) => (number === undefined ? '–' : Number(number.toPrecision(3)).toLocaleString('en'));
const times = (ratio) => `${ratio < 10 ? ratio.toFixed(2) : digits(ratio)}×`;
const size = (bytes) =>
  bytes < 1e3 ? `${Math.round(bytes)} B` : bytes < 1e6 ? `${digits(bytes / 1e3)} KB` : `${digits(bytes / 1e6)} MB`;

/** Each row is a label, a target, and a function from figures to its cell. */
function summary(runs, rows) {
  const cells = rows.map(([label, target, cell]) => [label, target, ...runs.map(({ figures }) => cell(figures))]);
  return table(['', 'target', ...runs.map(({ label }) => label)], cells);
}

function details([{ label, figures }], caption, columns, cell) {
  const rows = Object.entries(figures).map(([subject, own]) => [subject, ...columns.map((name) => cell(own, name))]);
  return `${caption}, on ${label}:\n\n${table(['', ...columns], rows)}`;
}

const ratio = (subject, peers, cases) => (figures) => times(advantage(figures, subject, peers, cases));
const pair = (first, second) => (own, name) =>
  own[`${name} ${first}`] ? `${digits(own[`${name} ${first}`])} / ${digits(own[`${name} ${second}`])}` : '–';

function copy(runs) {
  const both = (workloads) => casesOf(workloads, 'repeated', 'fresh');
  const rowsFor = (label, subject, peers, target) => {
    const worst = (figures) =>
      SIX.map((name) => [advantage(figures, subject, peers, both([name])), name])
        .sort(([a], [b]) => a - b)
        .map(([least, name]) => `${times(least)} (${name})`)[0];
    return [
      [`${label}, repeated input`, target, ratio(subject, peers, casesOf(SIX, 'repeated'))],
      [`${label}, fresh input`, target, ratio(subject, peers, casesOf(SIX, 'fresh'))],
      [`${label}, worst workload`, '0.8×', worst],
      [`${label}, three other documents`, target, ratio(subject, peers, both(OTHERS))],
    ];
  };
  return [
    summary(runs, [
      ...rowsFor('default mode', 'deepCopy', GRAPH_PEERS, '1.3×'),
      ['default mode, classes', '', ratio('deepCopy', GRAPH_PEERS, both(CLASSES))],
      ['default mode against structuredClone alone', '', ratio('deepCopy', ['structuredClone'], both(SIX))],
      ['`compile: false`', '', ratio('compile: false', GRAPH_PEERS, both(SIX))],
      ["`mode: 'native'`", '', ratio("mode: 'native'", GRAPH_PEERS, both(SIX))],
      ...rowsFor("`mode: 'tree'`", "mode: 'tree'", TREE_PEERS, '1.4×'),
    ]),
    details(runs, 'Milliseconds a copy, repeated / fresh', SIX, pair('repeated', 'fresh')),
    details(runs, 'The other workloads', [...OTHERS, ...CLASSES], pair('repeated', 'fresh')),
  ].join('\n\n');
}

function storage(runs) {
  const sizeRatio = (figures) => times(1 / advantage(figures, 'truecopy', ['msgpackr'], casesOf(SIX, 'bytes')));
  const cell = (own, name) => `${digits(own[name])} / ${size(own[`${name} bytes`])}`;
  return [
    summary(runs, [
      ['speed against msgpackr', '0.9×', ratio('truecopy', ['msgpackr'], SIX)],
      ['speed against v8.serialize', '', ratio('truecopy', ['v8.serialize'], SIX)],
      ["size, as a part of msgpackr's", 'at most 1×', sizeRatio],
    ]),
    details(runs, 'Milliseconds a round trip / size', SIX, cell),
  ].join('\n\n');
}

function compare(runs) {
  const peers = { deepEqual: 'fast-equals', diff: 'microdiff', checksum: 'ohash' };
  const rows = Object.entries(peers).flatMap(([subject, peer]) => [
    [`\`${subject}\` against ${peer}, equal values`, '1×', ratio(subject, [peer], casesOf(SIX, 'equal'))],
    [`\`${subject}\` against ${peer}, one edit`, '1×', ratio(subject, [peer], casesOf(SIX, 'edited'))],
  ]);
  return `${summary(runs, rows)}\n\n${details(runs, 'Milliseconds, equal / edited', SIX, pair('equal', 'edited'))}`;
}

function history(runs) {
  const [snapshots, patches] = [['structuredClone snapshots'], ['immer patches', 'travels']];
  const edits = ['field', 'insert'];
  const cell = (own, name) => `${digits(own[name])} / ${size(Math.max(0, own[`${name} bytes`]))}`;
  return [
    summary(runs, [
      ['`commit()` against snapshots, speed', '3×', ratio('commit()', snapshots, edits)],
      ['`commit()` against snapshots, times less memory', '25×', ratio('commit()', snapshots, casesOf(edits, 'bytes'))],
      [
        '`within` against the faster of immer and travels, field',
        '2×',
        ratio('commit({ within })', patches, ['field']),
      ],
      ['the same, insert', '2×', ratio('commit({ within })', patches, ['insert'])],
    ]),
    details(runs, 'Milliseconds a step / memory held after 100 steps', edits, cell),
  ].join('\n\n');
}

function growth(runs) {
  const growthOf = (subject) => (figures) => {
    const { small, large } = figures[subject];
    return `${times(large / small)} (${digits(small * 1e6)} → ${digits(large * 1e6)} ns)`;
  };
  const stream = ({ stream: { early, late, time } }) => `${size(early)} → ${size(late)} (${digits(time / 1e3)} s)`;
  return summary(runs, [
    ['`deepCopy`, time an object, from 200,000 objects to 2,000,000', 'at most 2×', growthOf('copy')],
    ['`deepCopy`, working memory an object at 2,000,000', 'under 100 B', (all) => size(all['working memory'].bytes)],
    ['round trip, time an object, from 200,000 objects to 2,000,000', 'about 1×', growthOf('round trip')],
    ['memory in use while 1 GiB is streamed out and in, at a tenth and at the end', 'no growth', stream],
    ['a step for one character of a 1 MB string', 'under 1 KB', ({ step }) => size(step.text)],
    ['a step for one pixel of a 16 MB typed array', 'under 1 KB', ({ step }) => size(step.pixel)],
    ['`set` with `immutable: true`, from 5,000 records to 50,000', 'about 1×', growthOf('immutable set')],
  ]);
}

function footprint(runs) {
  const error = (estimate, { heap }) =>
    `${estimate < heap ? '−' : '+'}${Math.abs((estimate / heap - 1) * 100).toFixed()}%`;
  const worst = (figures) =>
    Object.values(figures)
      .sort((a, b) => Math.abs(b.measure / b.heap - 1) - Math.abs(a.measure / a.heap - 1))
      .map((own) => error(own.measure, own))[0];
  const cell = (own, name) => {
    const bytes = own[{ JSON: 'json', 'object-sizeof': 'sizeof' }[name] ?? name];
    return /JSON|heap/.test(name) ? size(bytes) : `${size(bytes)} (${error(bytes, own)})`;
  };
  return [
    summary(runs, [['largest error of `measure`', 'within 30%', worst]]),
    details(runs, 'Estimates beside the measured heap', ['JSON', 'heap', 'measure', 'object-sizeof'], cell),
  ].join('\n\n');
}

function bundle([{ figures }]) {
  const row = ([subject, { bytes }]) => [subject, subject === 'deepCopy' ? '6 KB' : '', size(bytes)];
  return table(['import', 'target', 'minified and gzipped'], Object.entries(figures).map(row));
}

export const reports = { copy, storage, compare, footprint, history, growth, bundle };
