import { DOCUMENTS } from '../workloads.js';
import { casesOf } from './ratios.js';
import { details, pair, ratio, summary } from './tables.js';

const SIX = Object.keys(DOCUMENTS);

export function report(runs) {
  const peers = { deepEqual: 'fast-equals', diff: 'microdiff', checksum: 'ohash' };
  const rows = Object.entries(peers).flatMap(([subject, peer]) => [
    [`\`${subject}\` against ${peer}, equal values`, ratio(subject, [peer], casesOf(SIX, 'equal'))],
    [`\`${subject}\` against ${peer}, one edit`, ratio(subject, [peer], casesOf(SIX, 'edited'))],
  ]);
  return `${summary(runs, rows)}\n\n${details(runs, 'Milliseconds, equal / edited', SIX, pair('equal', 'edited'))}`;
}
