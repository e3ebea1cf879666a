export const GRAPH_PEERS = ['structuredClone', 'fast-copy', 'es-toolkit', 'lodash'];
export const TREE_PEERS = ['klona/json', 'rfdc'];

/** How many times faster (or smaller) `subject` is than the best of `peers`, as a geometric mean over `cases`. */
export function advantage(figures, subject, peers, cases) {
  const best = (name) => Math.min(...peers.map((peer) => figures[peer][name] ?? Infinity));
  const logs = cases.map((name) => Math.log(best(name) / figures[subject][name]));
  return Math.exp(logs.reduce((sum, log) => sum + log) / logs.length);
}

export const casesOf = (workloads, ...variants) =>
  workloads.flatMap((workload) => variants.map((variant) => `${workload} ${variant}`));
