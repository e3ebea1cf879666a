// A user's project: a folder outside the checkout, where nothing resolves but what npm installed.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const tool = (name) => join(root, 'node_modules/.bin', name);

// `npm run` passes its own settings on, and node:test its reporting channel.
const inherited = /^(npm_(package|lifecycle)_|npm_config_local_prefix$|NODE_TEST_CONTEXT$|NODE_PATH$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

/** Gives what the command printed, and throws with all of its output if it fails. */
export function run(cwd, command, ...args) {
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: { ...env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
    encoding: 'utf8',
    timeout: 900_000,
    maxBuffer: 2 ** 26,
  });
  if (status === 0) return stdout;
  throw new Error(`${command} ${args.join(' ')} ended with ${error ?? signal ?? status}:\n${stdout}${stderr}`);
}

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'truecopy-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function pack() {
  const folder = temporaryFolder();
  const [{ filename, files }] = JSON.parse(run(root, 'npm', 'pack', '--json', '--pack-destination', folder));
  return { tarball: join(folder, filename), files: files.map(({ path }) => path) };
}

/** Installs `source` as a user would. The programs keep their place beside the fixtures, so their imports hold. */
export function createProject(source) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  for (const part of ['fixtures', 'runtimes/consumer']) {
    cpSync(join(root, 'spec', part), join(folder, part), { recursive: true });
  }
  return join(folder, 'runtimes/consumer');
}
