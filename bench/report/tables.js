// Turns figures into Markdown: the ratios on every Node that ran, then the details on the first.
import { table } from '../../scripts/doc-sections.js';
import { advantage } from './ratios.js';

export const digits = (number) => (number === undefined ? '–' : Number(number.toPrecision(3)).toLocaleString('en'));
export const times = (ratio) => `${ratio < 10 ? ratio.toFixed(2) : digits(ratio)}×`;
export const size = (bytes) =>
  bytes < 1e3 ? `${Math.round(bytes)} B` : bytes < 1e6 ? `${digits(bytes / 1e3)} KB` : `${digits(bytes / 1e6)} MB`;

/** Each row is a label and a function from figures to its cell. */
export function summary(runs, rows) {
  const cells = rows.map(([label, cell]) => [label, ...runs.map(({ figures }) => cell(figures))]);
  return table(['', ...runs.map(({ label }) => label)], cells);
}

export function details([{ label, figures }], caption, columns, cell) {
  const rows = Object.entries(figures).map(([subject, own]) => [subject, ...columns.map((name) => cell(own, name))]);
  return `${caption}, on ${label}:\n\n${table(['', ...columns], rows)}`;
}

export const ratio = (subject, peers, cases) => (figures) => times(advantage(figures, subject, peers, cases));
export const pair = (first, second) => (own, name) =>
  own[`${name} ${first}`] ? `${digits(own[`${name} ${first}`])} / ${digits(own[`${name} ${second}`])}` : '–';
