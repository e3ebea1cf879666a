// A side package is a folder of spec/ with a lock file of its own, for tools that `npm test` does not need.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inCheckout = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Runs `install` unless the file `stamp` says that `wanted` is there already. */
export function installOnce(stamp, wanted, install) {
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  const { status } = install();
  if (status !== 0) process.exit(status ?? 1);
  // Written last, so that an install which was cut short does not count.
  writeFileSync(stamp, wanted);
}

export function installSidePackage(folder, { runScripts = false } = {}) {
  const command = `npm ci --include=dev --no-audit --no-fund --ignore-scripts=${!runScripts}`;
  installOnce(join(folder, 'node_modules/.installed'), readFileSync(join(folder, 'package-lock.json'), 'utf8'), () =>
    spawnSync(command, { cwd: folder, shell: true, stdio: 'inherit' }),
  );
}
