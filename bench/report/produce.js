import { unpacked } from '../turns.js';
import { DOCUMENTS } from '../workloads.js';
import { advantage } from './ratios.js';
import { details, digits, ratio, summary, times } from './tables.js';

const PEERS = ['immer', 'mutative'];

export function report(packedRuns) {
  const runs = packedRuns.map(unpacked);
  const names = Object.keys(runs[0].figures.produce);
  const worst = (figures) => times(Math.min(...names.map((name) => advantage(figures, 'produce', PEERS, [name]))));
  return [
    summary(runs, [
      ['`produce` against the faster of immer and mutative', ratio('produce', PEERS, Object.keys(DOCUMENTS))],
      ['the same, worst document', worst],
    ]),
    details(runs, 'Microseconds for one field edit', names, (own, name) => digits(own[name] * 1000)),
  ].join('\n\n');
}
