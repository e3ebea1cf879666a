import { HELD_OUT } from '../held-out.js';
import { unpacked } from '../turns.js';
import { DOCUMENTS } from '../workloads.js';
import { casesOf } from './ratios.js';
import { details, pair, ratio, summary } from './tables.js';

const [SIX, OTHERS] = [DOCUMENTS, HELD_OUT].map(Object.keys);

export function report(packed) {
  const runs = packed.map(unpacked);
  const peers = { deepEqual: 'fast-equals', diff: 'microdiff', checksum: 'ohash' };
  const rows = Object.entries(peers).flatMap(([subject, peer]) => [
    [`\`${subject}\` against ${peer}, equal values`, ratio(subject, [peer], casesOf(SIX, 'equal'))],
    [`\`${subject}\` against ${peer}, one edit`, ratio(subject, [peer], casesOf(SIX, 'edited'))],
    ['both, on five other documents', ratio(subject, [peer], casesOf(OTHERS, 'equal', 'edited'))],
  ]);
  return `${summary(runs, rows)}\n\n${details(runs, 'Milliseconds, equal / edited', SIX, pair('equal', 'edited'))}`;
}
