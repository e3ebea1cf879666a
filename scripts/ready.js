// Installs and builds whatever the checkout lacks, so that every npm script works in a fresh clone.
// An install from a git URL runs it as `preprepare`. As `prepare`, npm would warn of it at each install of the tarball.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function npm(command) {
  // Standard output belongs to the script that follows.
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(join(root, 'rollup.config.mjs'))) {
  console.error('This is the packed truecopy, which is built already. Its npm scripts need a clone of the repository.');
  process.exit(1);
}

// No package needs its install script, so nothing is compiled.
if (!existsSync(join(root, 'node_modules/rollup'))) npm('ci --include=dev --ignore-scripts --no-dry-run --no-global');

const sources = readdirSync(join(root, 'lib'), { recursive: true }).map((name) => join('lib', name));
const built = modified('dist/index.d.cts');
if ([...sources, 'rollup.config.mjs'].some((path) => modified(path) > built)) npm('run --silent build');
