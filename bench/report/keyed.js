import { EDITS } from '../suites/keyed.js';
import { unpacked } from '../turns.js';
import { advantage } from './ratios.js';
import { details, digits, ratio, summary, times } from './tables.js';

const CASES = Object.keys(EDITS);

export function report(packedRuns) {
  const runs = packedRuns.map(unpacked);
  const worst = (figures) =>
    times(Math.min(...CASES.map((name) => advantage(figures, 'diff', ['jsondiffpatch'], [name]))));
  const rows = [
    ['`diff` with `key` against jsondiffpatch', ratio('diff', ['jsondiffpatch'], CASES)],
    ['its worst case', worst],
  ];
  return `${summary(runs, rows)}\n\n${details(runs, 'Milliseconds for 1,000 rows', CASES, (own, name) => digits(own[name]))}`;
}
