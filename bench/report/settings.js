import { HELD_OUT } from '../held-out.js';
import { unpacked } from '../turns.js';
import { DOCUMENTS } from '../workloads.js';
import { details, digits, ratio, summary } from './tables.js';

const [SIX, OTHERS] = [DOCUMENTS, HELD_OUT].map(Object.keys);
const PEERS = { snapshot: 'fast-copy', 'isDirty()': 'fast-equals', draft: 'fast-copy', 'commit()': 'microdiff' };

export function report(packed) {
  const runs = packed.map(unpacked);
  const rows = Object.entries(PEERS).flatMap(([subject, peer]) => [
    [`\`${subject}\` against ${peer}`, ratio(subject, [peer], SIX)],
    ['the same, on five other documents', ratio(subject, [peer], OTHERS)],
  ]);
  return `${summary(runs, rows)}\n\n${details(runs, 'Milliseconds', SIX, (own, name) => digits(own[name]))}`;
}
