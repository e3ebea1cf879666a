import { HELD_OUT } from '../held-out.js';
import { unpacked } from '../turns.js';
import { DOCUMENTS } from '../workloads.js';
import { advantage, casesOf } from './ratios.js';
import { details, digits, ratio, size, summary, times } from './tables.js';

const [SIX, OTHERS] = [DOCUMENTS, HELD_OUT].map(Object.keys);

export function report(packedRuns) {
  const runs = packedRuns.map(unpacked);
  const sizeRatio = (names) => (figures) =>
    times(1 / advantage(figures, 'truecopy', ['msgpackr'], casesOf(names, 'bytes')));
  const cell = (own, name) => `${digits(own[name])} / ${size(own[`${name} bytes`])}`;
  return [
    summary(runs, [
      ['speed against msgpackr', ratio('truecopy', ['msgpackr'], SIX)],
      ['the same, on five other documents', ratio('truecopy', ['msgpackr'], OTHERS)],
      ['speed against v8.serialize', ratio('truecopy', ['v8.serialize'], SIX)],
      ["size, as a part of msgpackr's", sizeRatio(SIX)],
      ['the same, on five other documents', sizeRatio(OTHERS)],
    ]),
    details(runs, 'Milliseconds a round trip / size', SIX, cell),
  ].join('\n\n');
}
