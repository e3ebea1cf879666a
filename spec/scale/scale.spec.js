import { runNode } from '../fixtures/child.js';
import { cases } from './cases.js';

test.each(Object.keys(cases))('%s', (name) => {
  expect(runNode(['--expose-gc', '--max-old-space-size=4096', 'spec/scale/run.js', name])).toBe('done\n');
});
