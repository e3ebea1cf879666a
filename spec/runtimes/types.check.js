import assert from 'node:assert/strict';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { installed } from './engines.js';
import { createProject, pack, root, run, tool } from './project.js';

const project = createProject(pack().tarball);
copyFileSync(join(project, 'usage.ts'), join(project, 'usage.cts'));

const node16 = { module: 'node16', moduleResolution: 'node16' };
const bundler = { module: 'esnext', moduleResolution: 'bundler' };
const withoutDom = { lib: ['ES2022'] };
const nodeTypes = { ...withoutDom, types: ['node'], typeRoots: [join(root, 'node_modules/@types')] };
const web = ['usage.ts', 'usage-web.ts'];
const old = installed('typescript5/bin/tsc');

const SETUPS = [
  ['an ES module under node16 resolution', ['usage.ts'], 'mts', { ...node16, ...nodeTypes }],
  ['a CommonJS module under node16 resolution', ['usage.cts'], 'cts', { ...node16, ...nodeTypes }],
  ['a web application under bundler resolution', web, 'mts', bundler],
  ["a project with neither the DOM's types nor Node's", ['usage.ts'], 'mts', { ...bundler, ...withoutDom }],
  ['TypeScript 5.0 under bundler resolution', web, 'mts', bundler, old],
  ['TypeScript 5.0 under node10 resolution', web, 'cts', { module: 'commonjs', moduleResolution: 'node10' }, old],
];

for (const [setup, files, extension, options, tsc = tool('tsc')] of SETUPS) {
  test(`the types serve ${setup}`, () => {
    // skipLibCheck would hide a declaration that does not compile.
    const strict = { strict: true, noEmit: true, skipLibCheck: false, skipDefaultLibCheck: true };
    const compilerOptions = { ...strict, target: 'ES2022', lib: ['ES2022', 'DOM'], types: [], ...options };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    let read;
    try {
      read = run(project, process.execPath, tsc, '--listFiles');
    } catch (error) {
      assert.fail(error.message.replace(/^\/.*\.d\.[cm]?ts\n/gm, ''));
    }
    for (const entry of ['index', 'msgpack', 'node']) assert.ok(read.includes(`truecopy/dist/${entry}.d.${extension}`));
  });
}
