import { DOCUMENTS, GRAPHS, OTHER_DOCUMENTS } from '../workloads.js';
import { advantage, casesOf, GRAPH_PEERS, TREE_PEERS } from './ratios.js';
import { details, pair, ratio, summary, times } from './tables.js';

const SIX = Object.keys(DOCUMENTS);
const OTHERS = Object.keys(OTHER_DOCUMENTS);
const CLASSES = Object.keys(GRAPHS);

export function report(runs) {
  const both = (workloads) => casesOf(workloads, 'repeated', 'fresh');
  const rowsFor = (label, subject, peers) => {
    const worst = (figures) =>
      SIX.map((name) => [advantage(figures, subject, peers, both([name])), name])
        .sort(([a], [b]) => a - b)
        .map(([least, name]) => `${times(least)} (${name})`)[0];
    return [
      [`${label}, repeated input`, ratio(subject, peers, casesOf(SIX, 'repeated'))],
      [`${label}, fresh input`, ratio(subject, peers, casesOf(SIX, 'fresh'))],
      [`${label}, worst workload`, worst],
      [`${label}, three other documents`, ratio(subject, peers, both(OTHERS))],
    ];
  };
  return [
    summary(runs, [
      ...rowsFor('default mode', 'deepCopy', GRAPH_PEERS),
      ['default mode, classes', ratio('deepCopy', GRAPH_PEERS, both(CLASSES))],
      ['default mode against structuredClone alone', ratio('deepCopy', ['structuredClone'], both(SIX))],
      ['`compile: false`', ratio('compile: false', GRAPH_PEERS, both(SIX))],
      ["`mode: 'native'`", '', ratio("mode: 'native'", GRAPH_PEERS, both(SIX))],
      ...rowsFor("`mode: 'tree'`", "mode: 'tree'", TREE_PEERS),
    ]),
    details(runs, 'Milliseconds a copy, repeated / fresh', SIX, pair('repeated', 'fresh')),
    details(runs, 'The other workloads', [...OTHERS, ...CLASSES], pair('repeated', 'fresh')),
  ].join('\n\n');
}
