// Slow: npm installs every dev dependency into its clone before it builds the package.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createProject, root, run, temporaryFolder } from './project.js';

test('an install from a git URL builds the package, and the main, msgpack and node entries work with import and require', () => {
  // A repository of its own, so that the test sees the files as they are now, committed or not.
  const repository = temporaryFolder();
  const filter = (path) => !['.git', 'node_modules', 'dist', '.cache', '.conda'].includes(basename(path));
  cpSync(root, repository, { recursive: true, filter });
  const git = (...args) => run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
  git('init');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--no-verify', '--message=Test');

  const project = createProject(`git+${pathToFileURL(repository)}`);
  for (const how of ['import', 'require']) {
    assert.equal(run(project, process.execPath, 'entries.js', how, how, how), 'true,true,true,true\n');
  }
});
