import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { createProject, pack, root, run, tool } from './project.js';

const { tarball } = pack();

test('installing brings neither framework, and the other entries work without them', () => {
  const project = createProject(tarball);
  for (const how of ['import', 'require']) {
    assert.equal(run(project, process.execPath, 'entries.js', how, how, how), 'true,true,true,true\n');
  }
  for (const framework of ['react', 'vue']) {
    const load = () => run(project, process.execPath, '--eval', `import('truecopy/${framework}')`);
    assert.throws(load, new RegExp(`Cannot find package '${framework}'`));
  }
});

const project = createProject(tarball);
const installed = (path) => join(project, '../../node_modules', path);
for (const name of ['react', 'react-dom', 'vue']) symlinkSync(join(root, 'node_modules', name), installed(name));

for (const how of ['import', 'require']) {
  test(`the hooks of React and Vue work with ${how}`, () => {
    assert.equal(run(project, process.execPath, 'bindings.js', how), '1 5\n1 false\n');
  });
}

test('the hooks have types in an ES module and in a CommonJS module', () => {
  const files = ['usage-bindings.ts', 'usage-bindings.cts'];
  copyFileSync(...files.map((name) => join(project, name)));
  const compilerOptions = { strict: true, noEmit: true, target: 'ES2022', module: 'node16', types: [] };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const read = run(project, tool('tsc'), '--listFiles');
  for (const name of ['react.d.mts', 'react.d.cts', 'vue.d.mts', 'vue.d.cts'])
    assert.ok(read.includes(`truecopy/dist/${name}`), name);
});

test('the React entry is marked for the client', () => {
  for (const name of ['react.mjs', 'react.cjs'])
    assert.match(readFileSync(installed(`truecopy/dist/${name}`), 'utf8'), /^('use strict';)?'use client';/);
});
