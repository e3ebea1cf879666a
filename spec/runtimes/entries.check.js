import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { engines, nodes } from './engines.js';
import { createProject, pack, run } from './project.js';

const project = createProject(pack().tarball);

const LOADINGS = {
  'with import': ['import', 'import', 'import'],
  'with require': ['require', 'require', 'require'],
  'when only the main entry is required': ['require', 'import', 'import'],
  'when only the main entry is imported': ['import', 'require', 'require'],
};

for (const { name, command } of engines) {
  for (const [how, loaders] of Object.entries(LOADINGS)) {
    test(`the main, msgpack and node entries work in ${name} ${how}`, () => {
      assert.equal(run(project, ...command, 'entries.js', ...loaders), 'true,true,true,true\n');
    });
  }
}

for (const { name, command } of nodes) {
  test(`files work under the permission model of ${name}`, () => {
    const flags = [
      name === 'Node 20' ? '--experimental-permission' : '--permission',
      '--allow-fs-read=*',
      '--allow-fs-write=*',
    ];
    assert.equal(run(project, ...command, ...flags, 'sandboxed.js'), 'new 600\n');
  });
}

for (const how of ['import', 'require']) {
  test(`a stack trace leads to the line of our source that threw, with ${how}`, () => {
    const stack = run(project, process.execPath, '--enable-source-maps', 'stack.js', how);
    const [, file, line] = /^ +at .*\((.*):(\d+):\d+\)$/m.exec(stack);
    assert.match(file, /node_modules.truecopy.lib.support.errors\.ts$/);
    assert.match(readFileSync(file, 'utf8').split('\n')[line - 1], /throw new TruecopyError\('BAD_OPTION'/);
    assert.doesNotMatch(stack, /truecopy.dist/);
  });
}

const MIXED = {
  errors: 'a TruecopyError of one is an instance of the class of the other',
  typeSpec: 'one honours the typeSpec of the other',
  defineType: 'one honours a defineType of the other',
  mode: 'one takes the msgpack mode of the other',
  placeholders: 'one knows and writes back a Placeholder of the other',
  history: 'one opens a history that the other exported',
};

for (const [scenario, behaviour] of Object.entries(MIXED)) {
  test(`with both builds in a program, ${behaviour}`, () => {
    assert.equal(run(project, process.execPath, 'mixed.js', scenario), 'done\n');
  });
}
