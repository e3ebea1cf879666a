import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { engines, installed } from './engines.js';
import { createProject, pack, root, run, tool } from './project.js';

const { tarball } = pack();
const [bare, withReact] = [createProject(tarball), createProject(tarball)];
const modules = join(withReact, '../../node_modules');
for (const name of ['react', 'react-dom']) symlinkSync(join(root, 'node_modules', name), join(modules, name));
copyFileSync(join(bare, 'usage-lite.ts'), join(bare, 'usage-lite.cts'));

for (const how of ['import', 'require']) {
  for (const { name, command } of engines) {
    test(`the lite entry works in ${name} with ${how}, where React is not installed`, () => {
      assert.equal(run(bare, ...command, 'lite.js', how), 'true,true,true\n');
    });
  }

  test(`the lite hook works with ${how}`, () => {
    assert.equal(run(withReact, process.execPath, 'lite-react.js', how), 'first\n');
  });
}

test('the lite React entry is marked for the client', () => {
  for (const name of ['lite-react.mjs', 'lite-react.cjs'])
    assert.match(readFileSync(join(modules, 'truecopy/dist', name), 'utf8'), /^('use strict';)?'use client';/);
});

const node16 = { module: 'node16', moduleResolution: 'node16' };
const node10 = { module: 'commonjs', moduleResolution: 'node10' };
const SETUPS = [
  ['an ES module under node16 resolution', 'usage-lite.ts', 'mts', node16],
  ['a CommonJS module under node16 resolution', 'usage-lite.cts', 'cts', node16],
  [
    'an application under bundler resolution',
    'usage-lite.ts',
    'mts',
    { module: 'esnext', moduleResolution: 'bundler' },
  ],
  ['TypeScript 5.0 under node10 resolution', 'usage-lite.ts', 'cts', node10, installed('typescript5/bin/tsc')],
];

for (const [setup, file, extension, options, tsc = tool('tsc')] of SETUPS) {
  test(`the types of both lite entries serve ${setup}`, () => {
    const compilerOptions = { strict: true, noEmit: true, target: 'ES2022', lib: ['ES2022'], types: [], ...options };
    writeFileSync(join(bare, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }));
    const read = run(bare, process.execPath, tsc, '--listFiles');
    for (const entry of ['lite', 'lite-react'])
      assert.ok(read.includes(`truecopy/dist/${entry}.d.${extension}`), entry);
  });
}
