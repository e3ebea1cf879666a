import { unpacked } from '../turns.js';
import { OTHER_VALUES, VALUES } from '../values.js';
import { advantage } from './ratios.js';
import { details, digits, ratio, summary, times } from './tables.js';

const [SEVEN, OTHERS] = [VALUES, OTHER_VALUES].map(Object.keys);

function rowsFor(subject) {
  const worst = (figures) =>
    SEVEN.map((name) => [advantage(figures, subject, ['fast-copy'], [name]), name])
      .sort(([a], [b]) => a - b)
      .map(([least, name]) => `${times(least)} (${name})`)[0];
  return [
    [`${subject} against fast-copy`, ratio(subject, ['fast-copy'], SEVEN)],
    ['the same, worst value', worst],
    ['the same, on six other values', ratio(subject, ['fast-copy'], OTHERS)],
    [`${subject} against structuredClone`, ratio(subject, ['structuredClone'], SEVEN)],
    ['the same, on errors', ratio(subject, ['structuredClone'], ['errors'])],
  ];
}

export function report(packedRuns) {
  const runs = packedRuns.map(unpacked);
  const microseconds = (own, name) => digits(own[name] * 1000);
  const rows = ['deepCopy', 'lite deepCopy'].flatMap(rowsFor);
  return `${summary(runs, rows)}\n\n${details(runs, 'Microseconds a copy', SEVEN, microseconds)}`;
}
