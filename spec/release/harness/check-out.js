import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inCheckout } from '../../../scripts/side-package.js';

const TODAYS_FOLDERS = ['dist', 'node_modules', 'spec/libraries/node_modules'];

function requireCommit(release) {
  if (spawnSync('git', ['cat-file', '-e', `${release}^{commit}`], { cwd: inCheckout('') }).status === 0) return;
  console.error(`The tests of release ${release} come from git, and this checkout lacks that commit.`);
  console.error('In a shallow clone, run "git fetch --unshallow". Outside a clone, make a full one.');
  process.exit(1);
}

/**
 * Unpacks a release into a folder where the name truecopy leads to today's build, for Node, tsc and jest alike.
 * The release's lib/ is there only to have its doc comments read.
 */
export function checkOut(release) {
  requireCommit(release);
  const folder = inCheckout(`.cache/releases/${release}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('git', ['archive', '--output', join(folder, 'release.tar'), release], { cwd: inCheckout('') });
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: folder });

  // A package imports itself by name through its own exports, so those must be today's.
  copyFileSync(inCheckout('package.json'), join(folder, 'package.json'));
  for (const path of TODAYS_FOLDERS) {
    if (existsSync(dirname(join(folder, path)))) symlinkSync(inCheckout(path), join(folder, path), 'junction');
  }
  return folder;
}
