import { table } from '../../scripts/doc-sections.js';
import { casesOf } from './ratios.js';
import { details, digits, ratio, size, summary } from './tables.js';

const ALONE = 'truecopy alone';
const PRODUCING = 'immutable update, produce';

export function report(runs) {
  const [snapshots, patches] = [['structuredClone snapshots'], ['immer patches', 'travels']];
  const edits = ['field', 'insert'];
  const cell = (own, name) => `${digits(own[name])} / ${size(Math.max(0, own[`${name} bytes`]))}`;
  const [{ label, figures: all }] = runs;
  const { [ALONE]: alone, ...figures } = all;
  const row = (name, ...keys) => [name, ...keys.map((key) => digits(alone[key]))];
  const inBothModes = (name, key) => row(name, `in place ${key}`, `immutable ${key}`);
  return [
    summary(runs, [
      ['`commit()` against snapshots, speed', ratio('commit()', snapshots, edits)],
      ['`commit()` against snapshots, times less memory', ratio('commit()', snapshots, casesOf(edits, 'bytes'))],
      ['`within` against the faster of immer and travels, field', ratio('commit({ within })', patches, ['field'])],
      ['the same, insert', ratio('commit({ within })', patches, ['insert'])],
      ['`only` against the same, both edits', ratio('commit({ only })', patches, edits)],
      ['immutable `update` against one structuredClone, field', ratio('immutable update', snapshots, ['field'])],
      ['the same, insert', ratio('immutable update', snapshots, ['insert'])],
      ['with the option `produce`, against immer with patches, field', ratio(PRODUCING, ['immer patches'], ['field'])],
      ['the same, insert', ratio(PRODUCING, ['immer patches'], ['insert'])],
    ]),
    details([{ label, figures }], 'Milliseconds a step / memory held after 100 steps', edits, cell),
    'A subject that needs more than 1.5 s for its steps is stopped there, and its memory is scaled up to 100 steps. ' +
      'travels asks for mutative 1, and runs here on mutative 2.',
    'Milliseconds to commit one node of a tree with parent pointers:',
    table(
      ['', '1,000 nodes', '20,000 nodes'],
      ['within', 'only'].map((hint) => row(`\`${hint}\``, `${hint} 1000`, `${hint} 20000`)),
    ),
    'Milliseconds on the 5,000 records, where each remote change inserts a row:',
    table(
      ['', 'in place', 'immutable, with `produce`'],
      [
        inBothModes('a remote change after 20 steps', 'remote 20'),
        inBothModes('a remote change after 2,000 steps', 'remote 2000'),
        inBothModes('undo of a field edit', 'undo'),
        inBothModes('the same, past 200 remote changes', 'undo past'),
      ],
    ),
  ].join('\n\n');
}
