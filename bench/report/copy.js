import { HELD_OUT } from '../held-out.js';
import { INSTANCES } from '../suites/copy.js';
import { unpacked } from '../turns.js';
import { DOCUMENTS } from '../workloads.js';
import { advantage, casesOf, GRAPH_PEERS, TREE_PEERS } from './ratios.js';
import { details, pair, ratio, summary, times } from './tables.js';

const [SIX, OTHERS, CLASSES] = [DOCUMENTS, HELD_OUT, INSTANCES].map(Object.keys);
const both = (workloads) => casesOf(workloads, 'repeated', 'fresh');

function rowsFor(label, subject, peers) {
  const worst = (figures) =>
    SIX.map((name) => [advantage(figures, subject, peers, both([name])), name])
      .sort(([a], [b]) => a - b)
      .map(([least, name]) => `${times(least)} (${name})`)[0];
  return [
    [`${label}, repeated input`, ratio(subject, peers, casesOf(SIX, 'repeated'))],
    [`${label}, fresh input`, ratio(subject, peers, casesOf(SIX, 'fresh'))],
    [`${label}, worst document`, worst],
    [`${label}, five other documents`, ratio(subject, peers, both(OTHERS))],
  ];
}

export function report(packedRuns) {
  const runs = packedRuns.map(unpacked);
  return [
    summary(runs, [
      ...rowsFor('default mode', 'deepCopy', GRAPH_PEERS),
      ...CLASSES.map((name) => [
        `default mode against fast-copy, ${name}`,
        ratio('deepCopy', ['fast-copy'], both([name])),
      ]),
      ...GRAPH_PEERS.map((peer) => [`default mode against ${peer} alone`, ratio('deepCopy', [peer], both(SIX))]),
      ['`compile: false`', ratio('compile: false', GRAPH_PEERS, both(SIX))],
      ...rowsFor("`mode: 'tree'`", "mode: 'tree'", TREE_PEERS),
    ]),
    details(runs, 'Milliseconds a copy, repeated / fresh', SIX, pair('repeated', 'fresh')),
    details(runs, 'The other workloads', [...OTHERS, ...CLASSES], pair('repeated', 'fresh')),
  ].join('\n\n');
}
