import { DOCUMENTS } from '../workloads.js';
import { details, digits, ratio, summary } from './tables.js';

const PEERS = ['immer', 'mutative'];

export function report(runs) {
  const names = Object.keys(runs[0].figures.produce);
  return [
    summary(runs, [
      ['`produce` against the faster of immer and mutative', ratio('produce', PEERS, Object.keys(DOCUMENTS))],
      ...names.map((name) => [`the same, ${name}`, ratio('produce', PEERS, [name])]),
    ]),
    details(runs, 'Microseconds for one field edit', names, (own, name) => digits(own[name] * 1000)),
  ].join('\n\n');
}
