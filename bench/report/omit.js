import { HELD_OUT } from '../held-out.js';
import { unpacked } from '../turns.js';
import { DOCUMENTS } from '../workloads.js';
import { details, digits, ratio, summary } from './tables.js';

const [SIX, OTHERS] = [DOCUMENTS, HELD_OUT].map(Object.keys);
const PEERS = ['lodash.cloneDeepWith'];

export function report(packedRuns) {
  const runs = packedRuns.map(unpacked);
  return [
    summary(runs, [
      ["`omit: ['**.email']` against lodash.cloneDeepWith", ratio('truecopy', PEERS, SIX)],
      ['the same, on five other documents', ratio('truecopy', PEERS, OTHERS)],
    ]),
    details(runs, 'Milliseconds a copy', SIX, (own, name) => digits(own[name])),
  ].join('\n\n');
}
