import { casesOf } from './ratios.js';
import { details, digits, ratio, size, summary } from './tables.js';

export function report(runs) {
  const [snapshots, patches] = [['structuredClone snapshots'], ['immer patches', 'travels']];
  const edits = ['field', 'insert'];
  const cell = (own, name) => `${digits(own[name])} / ${size(Math.max(0, own[`${name} bytes`]))}`;
  return [
    summary(runs, [
      ['`commit()` against snapshots, speed', ratio('commit()', snapshots, edits)],
      ['`commit()` against snapshots, times less memory', ratio('commit()', snapshots, casesOf(edits, 'bytes'))],
      ['`within` against the faster of immer and travels, field', ratio('commit({ within })', patches, ['field'])],
      ['the same, insert', ratio('commit({ within })', patches, ['insert'])],
    ]),
    details(runs, 'Milliseconds a step / memory held after 100 steps', edits, cell),
  ].join('\n\n');
}
