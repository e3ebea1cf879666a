import { details, size, summary } from './tables.js';

export function report(runs) {
  const error = (estimate, { heap }) =>
    `${estimate < heap ? '−' : '+'}${Math.abs((estimate / heap - 1) * 100).toFixed()}%`;
  const worst = (figures) =>
    Object.values(figures)
      .sort((a, b) => Math.abs(b.measure / b.heap - 1) - Math.abs(a.measure / a.heap - 1))
      .map((own) => error(own.measure, own))[0];
  const cell = (own, name) => {
    const bytes = own[{ JSON: 'json', 'object-sizeof': 'sizeof' }[name] ?? name];
    return /JSON|heap/.test(name) ? size(bytes) : `${size(bytes)} (${error(bytes, own)})`;
  };
  return [
    summary(runs, [['largest error of `measure`', worst]]),
    details(runs, 'Estimates beside the measured heap', ['JSON', 'heap', 'measure', 'object-sizeof'], cell),
  ].join('\n\n');
}
