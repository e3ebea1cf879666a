import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pack, root, run, tool } from './project.js';

const { tarball, files } = pack();

test('the tarball holds the build, its source, the manifest, the licence and the README, and nothing else', () => {
  const others = files.filter((path) => !/^(dist\/.+\.([cm]js(\.map)?|d\.[cm]ts)|lib\/.+\.ts)$/.test(path));
  const readme = existsSync(join(root, 'README.md')) ? ['README.md'] : [];
  assert.deepEqual(others.sort(), ['LICENSE', ...readme, 'package.json']);
});

test('publint has no error, warning or suggestion', () => {
  assert.match(run(root, tool('publint'), 'run', tarball, '--strict'), /All good/);
});

test('@arethetypeswrong/cli finds no problem under any resolution', () => {
  assert.match(run(root, tool('attw'), tarball, '--no-definitely-typed'), /No problems found/);
});
