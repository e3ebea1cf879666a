import { HELD_OUT } from '../held-out.js';
import { unpacked } from '../turns.js';
import { DOCUMENTS } from '../workloads.js';
import { details, digits, ratio, summary } from './tables.js';

const [SIX, OTHERS] = [DOCUMENTS, HELD_OUT].map(Object.keys);
const PEERS = { structuralCopy: 'replaceEqualDeep', copyInto: 'lodash.merge' };

export function report(packedRuns) {
  const runs = packedRuns.map(unpacked);
  const rows = Object.entries(PEERS).flatMap(([subject, peer]) => [
    [`\`${subject}\` against ${peer}, one edit`, ratio(subject, [peer], SIX)],
    ['the same, on five other documents', ratio(subject, [peer], OTHERS)],
  ]);
  const times = details(runs, 'Milliseconds', [...SIX, ...OTHERS], (own, name) => digits(own[name]));
  return `${summary(runs, rows)}\n\n${times}`;
}
