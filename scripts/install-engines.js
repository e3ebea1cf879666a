// Installs the runtimes and the old compiler for spec/runtimes, unless this lock file's are there already.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const folder = new URL('../spec/runtimes/engines/', import.meta.url);
const lock = readFileSync(new URL('package-lock.json', folder), 'utf8');
// Written last, so that an install which was cut short does not count.
const stamp = new URL('node_modules/.installed', folder);

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
  // These packages put their executables in place with install scripts.
  const command = 'npm ci --no-audit --no-fund --no-ignore-scripts';
  const { status } = spawnSync(command, { cwd: folder, shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, lock);
}
