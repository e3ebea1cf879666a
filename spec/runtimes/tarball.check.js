import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import { pack, root, run, tool } from './project.js';

const { tarball, files } = pack();

test('the tarball holds the build, its source, the manual and the examples, and no tests or tools', () => {
  const shipped = /^(dist\/.+\.([cm]js(\.map)?|d\.[cm]ts)|lib\/.+\.ts|(docs|examples)\/.+)$/;
  const others = files.filter((path) => !shipped.test(path));
  assert.deepEqual(others.sort(), [
    'LICENSE',
    'README.md',
    'bench/copiers.md',
    'bench/results.md',
    'package.json',
    'scripts/ready.js',
  ]);
});

test('each link in its pages leads to something in the tarball', () => {
  for (const page of files.filter((path) => path.endsWith('.md'))) {
    for (const [, link] of readFileSync(join(root, page), 'utf8').matchAll(/]\((?!https?:)([\w./-]+)/g)) {
      const target = posix.join(posix.dirname(page), link);
      assert.ok(
        files.some((path) => path === target || path.startsWith(`${target}/`)),
        `${page} links to ${link}`,
      );
    }
  }
});

test('it has no script that npm would run, or warn of, at an install', () => {
  const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  assert.deepEqual(
    Object.keys(scripts).filter((name) => /^((pre|post)?install|prepare)$/.test(name)),
    [],
  );
});

test('publint has no error, warning or suggestion', () => {
  assert.match(run(root, tool('publint'), 'run', tarball, '--strict'), /All good/);
});

test('@arethetypeswrong/cli finds no problem under any resolution', () => {
  assert.match(run(root, tool('attw'), tarball, '--no-definitely-typed'), /No problems found/);
});
