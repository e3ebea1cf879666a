// A path means what it means to fs.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { deserialize, serialize } from 'truecopy/msgpack';
import { loadFile, saveFile } from 'truecopy/node';
import { useFolder } from './helpers.js';

const inFolder = useFolder();
const onPosix = process.platform === 'win32' ? describe.skip : describe;
const stored = (path) => deserialize(fs.readFileSync(path));
const defaults = 'defaults';

onPosix('.. after a symlink', () => {
  beforeEach(() => {
    fs.mkdirSync(inFolder('real', 'sub'), { recursive: true });
    fs.symlinkSync('real/sub', inFolder('link'));
    fs.symlinkSync('link/../data', inFolder('alias'));
  });

  test.each([
    ['an absolute path', () => `${inFolder()}/link/../data`],
    ['a relative path', () => `${relative('.', inFolder())}/link/../data`],
    ['the text of another symlink', () => inFolder('alias')],
  ])("leads to the parent of the link's target in %s", async (_, path) => {
    expect(await loadFile(path(), { defaults })).toBe(defaults);
    for (const value of [1, 2]) {
      await saveFile(path(), value);
      expect([stored(inFolder('real', 'data')), await loadFile(path(), { defaults })]).toEqual([value, value]);
    }
    expect(fs.readdirSync(inFolder()).sort()).toEqual(['alias', 'link', 'real']);
  });
});

onPosix('defaults are not given for', () => {
  beforeEach(() => fs.writeFileSync(inFolder('data'), serialize(1)));

  test.each([
    ['a folder', '.', 'EISDIR'],
    ['a path that goes on after a file', 'data/more', 'ENOTDIR'],
    ['a file with a slash after it', 'data/', 'ENOTDIR'],
    ['a file that is there, behind a missing folder', 'gone/../data', 'ENOENT'],
    ['a loop of symlinks', 'loop', 'ELOOP'],
    ['a loop of symlinks through a missing folder', 'hidden-loop', 'ENOENT'],
  ])('%s', async (_, path, code) => {
    fs.symlinkSync('loop', inFolder('loop'));
    fs.symlinkSync('gone/../hidden-loop', inFolder('hidden-loop'));
    await expect(loadFile(`${inFolder()}/${path}`, { defaults })).rejects.toMatchObject({ code });
  });

  test('a file that a migration misses', async () => {
    const options = { defaults, version: 1, migrate: () => fs.readFileSync(inFolder('other')) };
    await expect(loadFile(inFolder('data'), options)).rejects.toMatchObject({ cause: { code: 'ENOENT' } });
  });
});

onPosix('saveFile', () => {
  test('makes every folder that the path passes through', async () => {
    const path = `${inFolder()}/a/b/../c/data`;
    await saveFile(path, 1);
    expect([stored(path), stored(inFolder('a', 'c', 'data'))]).toEqual([1, 1]);
  });

  test.each(['new/', 'new/.', 'new/sub/..'])('refuses %s, which names a folder', async (path) => {
    await expect(saveFile(`${inFolder()}/${path}`, 1)).rejects.toMatchObject({ code: 'BAD_OPTION' });
    expect(fs.readdirSync(inFolder())).toEqual([]);
  });
});

onPosix('a pipe', () => {
  const large = 'x'.repeat(200_000);
  beforeEach(() => execFileSync('mkfifo', [inFolder('pipe')]));

  test('is read to its end', async () => {
    const writing = writeFile(inFolder('pipe'), serialize(large));
    expect(await loadFile(inFolder('pipe'), { defaults })).toBe(large);
    await writing;
  });

  test('is read no further than the limit', async () => {
    const writing = writeFile(inFolder('pipe'), new Uint8Array(2 ** 22)).catch(({ code }) => code);
    await expect(loadFile(inFolder('pipe'), { limits: { maxBytes: 1000 } })).rejects.toMatchObject({ code: 'LIMIT' });
    expect(await writing).toBe('EPIPE');
  });

  test('is written to, and stays a pipe', async () => {
    const [bytes] = await Promise.all([readFile(inFolder('pipe')), saveFile(inFolder('pipe'), large)]);
    expect([deserialize(bytes), fs.statSync(inFolder('pipe')).isFIFO()]).toEqual([large, true]);
  });

  test('carries a save to a load in the same program', async () => {
    expect(await Promise.all([saveFile(inFolder('pipe'), 1), loadFile(inFolder('pipe'))])).toEqual([undefined, 1]);
  });

  test('carries a value from /dev/stdout to /dev/stdin', () => {
    const program = (code) => `import * as files from 'truecopy/node'; ${code}`;
    const ends = [
      program("await files.saveFile('/dev/stdout', 'sent')"),
      program("console.log(await files.loadFile('/dev/stdin', { defaults: 'defaults' }))"),
    ];
    const command = '"$0" --input-type=module -e "$1" | "$0" --input-type=module -e "$2"';
    expect(execFileSync('sh', ['-c', command, process.execPath, ...ends], { encoding: 'utf8' })).toBe('sent\n');
  });
});
