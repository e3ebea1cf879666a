import { DOCUMENTS } from '../workloads.js';
import { advantage, casesOf } from './ratios.js';
import { details, digits, ratio, size, summary, times } from './tables.js';

const SIX = Object.keys(DOCUMENTS);

export function report(runs) {
  const sizeRatio = (figures) => times(1 / advantage(figures, 'truecopy', ['msgpackr'], casesOf(SIX, 'bytes')));
  const cell = (own, name) => `${digits(own[name])} / ${size(own[`${name} bytes`])}`;
  return [
    summary(runs, [
      ['speed against msgpackr', ratio('truecopy', ['msgpackr'], SIX)],
      ['speed against v8.serialize', ratio('truecopy', ['v8.serialize'], SIX)],
      ["size, as a part of msgpackr's", 'at most 1×', sizeRatio],
    ]),
    details(runs, 'Milliseconds a round trip / size', SIX, cell),
  ].join('\n\n');
}
