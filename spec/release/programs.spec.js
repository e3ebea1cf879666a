// Each file in programs/ uses all that one entry offered in the release it is named after. They are compiled and
// never run. They stand for users' code, so one that stops compiling is a broken promise, and is not to be edited.
import { runNode } from '../fixtures/child.js';

test("the programs written against each release compile under strict TypeScript with today's types", () => {
  expect(runNode(['node_modules/typescript/bin/tsc', '--project', 'spec/release/programs'])).toBe('');
});
