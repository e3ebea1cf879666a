import { execFileSync } from 'node:child_process';
import { measure } from 'truecopy';

const many = (make) => Array.from({ length: 4000 }, (_, id) => make(id));
const DOCUMENTS = {
  'rows by integer id': Object.fromEntries(many((id) => [id, { id }])),
  'scattered integer keys': many((id) => ({ [id % 50]: 1, [id * 7 + 100]: 2, 200: 3 })),
  'many sets of keys': many((id) => ({ a: 1, b: 2, c: 3, [`key${id % 60}`]: 4, [`other${id % 67}`]: 5 })),
  'repeated short strings': many((id) => Array(8).fill(`tag${id % 9}`)),
  'repeated dates': many((id) => Array(8).fill(`2024-01-0${id % 9}`)),
  'repeated short strings beside non-Latin text': [many((id) => Array(8).fill(`row${id % 9}`)), 'Привет'],
  'non-Latin text': many((id) => `Сообщение об ошибке ${id}`),
};

/** What parsing each text adds to the heap of a new process. */
const SCRIPT = `
  const used = () => (gc(), gc(), process.memoryUsage().heapUsed);
  const kept = [];
  const texts = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));
  used();
  console.log(JSON.stringify(texts.map((text) => -used() + (kept.push(JSON.parse(text)), used()))));`;

test('measure is within 20% of the real heap', () => {
  const input = JSON.stringify(Object.values(DOCUMENTS).map((value) => JSON.stringify(value)));
  const heaps = JSON.parse(execFileSync(process.execPath, ['--expose-gc', '-e', SCRIPT], { input }));
  const errors = Object.entries(DOCUMENTS).map(([name, value], at) => [name, measure(value).bytes / heaps[at] - 1]);
  expect(errors.filter(([, error]) => !(Math.abs(error) < 0.2))).toEqual([]);
});
