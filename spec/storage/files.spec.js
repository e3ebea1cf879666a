import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { deserialize, serialize } from 'truecopy/msgpack';
import { loadFile, saveFile } from 'truecopy/node';
import { Point } from '../fixtures/classes.js';
import { fileHandlePrototype, systemError, useFolder } from './helpers.js';

const inFolder = useFolder();
const onPosix = process.platform === 'win32' ? test.skip : test;
const stored = (path) => deserialize(fs.readFileSync(path));
const SAVE = 'spec/storage/children/save.js';

afterEach(() => jest.restoreAllMocks());

describe('saveFile', () => {
  test('makes missing folders, takes a URL and leaves no other file', async () => {
    await saveFile(pathToFileURL(inFolder('a', 'b c', 'data')), new Point(1, 2));
    expect(await loadFile(inFolder('a', 'b c', 'data'), { types: [Point] })).toStrictEqual(new Point(1, 2));
    expect(fs.readdirSync(inFolder('a', 'b c'))).toEqual(['data']);
  });

  test('takes the value as it is at the call', async () => {
    const value = { n: 1 };
    const save = saveFile(inFolder('data'), value);
    value.n = 2;
    await save;
    expect(stored(inFolder('data'))).toEqual({ n: 1 });
  });

  onPosix.each([0o600, 0o666, 0o755])('keeps the mode %d', async (mode) => {
    await saveFile(inFolder('data'), 1);
    fs.chmodSync(inFolder('data'), mode);
    await saveFile(inFolder('data'), 2);
    expect([fs.statSync(inFolder('data')).mode & 0o777, stored(inFolder('data'))]).toEqual([mode, 2]);
  });

  onPosix('follows symlinks, whether or not their target exists', async () => {
    fs.symlinkSync('real/data', inFolder('inner'));
    fs.symlinkSync('inner', inFolder('link'));
    for (const value of [1, 2]) {
      await saveFile(inFolder('link'), value);
      expect([fs.readlinkSync(inFolder('link')), stored(inFolder('real', 'data'))]).toEqual(['inner', value]);
    }
  });

  onPosix('lands in call order, under any name of the file, and a load waits for it', async () => {
    fs.symlinkSync('data', inFolder('link'));
    const saves = [saveFile(inFolder('link'), new Uint8Array(2 ** 23)), saveFile(inFolder('data'), 'last')];
    expect(await loadFile(inFolder('link'))).toBe('last');
    await Promise.all(saves);
    expect(stored(inFolder('data'))).toBe('last');
  });

  onPosix('flushes the new content before the rename, and the folder after it', async () => {
    await saveFile(inFolder('data'), 'old');
    const flushes = [];
    jest.spyOn(await fileHandlePrototype(), 'sync').mockImplementation(async function () {
      const stats = await this.stat();
      flushes.push([stats.isFile() ? stats.size : 'folder', stored(inFolder('data'))]);
    });
    await saveFile(inFolder('data'), 'newer');
    expect(flushes).toEqual([
      [serialize('newer').length, 'old'],
      ['folder', 'newer'],
    ]);
  });

  test('goes on with the next save after a full disk', async () => {
    const full = systemError('ENOSPC');
    jest.spyOn(await fileHandlePrototype(), 'writeFile').mockRejectedValueOnce(full);
    const results = await Promise.allSettled([saveFile(inFolder('data'), 1), saveFile(inFolder('data'), 2)]);
    expect(results.map(({ reason }) => reason)).toEqual([full, undefined]);
    expect([fs.readdirSync(inFolder()), stored(inFolder('data'))]).toEqual([['data'], 2]);
  });

  onPosix('leaves the old content and no other file when the system stops the write', async () => {
    await saveFile(inFolder('data'), 'old');
    const limited = ['-c', 'ulimit -f 16 && exec "$@"', 'sh', process.execPath, SAVE, inFolder('data')];
    expect(spawnSync('sh', limited, { encoding: 'utf8' }).stderr).toContain('EFBIG');
    expect([fs.readdirSync(inFolder()), stored(inFolder('data'))]).toEqual([['data'], 'old']);
  });

  onPosix.each([
    ['in the middle of the write', 'write', 'old'],
    ['before the rename', 'file', 'old'],
    ['after the rename', 'folder', 'new'],
  ])('leaves a whole file when killed %s', async (_, moment, content) => {
    await saveFile(inFolder('data'), ['old']);
    expect(spawnSync(process.execPath, [SAVE, inFolder('data'), moment]).signal).toBe('SIGKILL');
    expect((await loadFile(inFolder('data')))[0]).toBe(content);
  });

  test('leaves the file alone when the value cannot be stored', async () => {
    await saveFile(inFolder('data'), 'old');
    await expect(saveFile(inFolder('data'), { run() {} })).rejects.toMatchObject({ code: 'UNCOPYABLE' });
    expect(stored(inFolder('data'))).toBe('old');
  });

  test('refuses a folder, and what is no path', async () => {
    for (const path of [inFolder(), '', undefined])
      await expect(saveFile(path, 1)).rejects.toMatchObject({ code: 'BAD_OPTION' });
  });
});

describe('loadFile', () => {
  test('gives a copy of the defaults for a missing file, and does not migrate them', async () => {
    const [defaults, migrate] = [{ origin: new Point(0, 0) }, jest.fn()];
    const loaded = await loadFile(inFolder('no', 'file'), { defaults, version: 2, migrate });
    expect(loaded).toStrictEqual(defaults);
    expect(loaded.origin).not.toBe(defaults.origin);
    expect(migrate).not.toHaveBeenCalled();
  });

  test('fails on a missing file where there are no defaults', async () => {
    await expect(loadFile(inFolder('data'))).rejects.toMatchObject({ code: 'ENOENT' });
  });

  test.each([
    ['an empty file', ''],
    ['a file that is cut short', serialize({ a: 1 }).subarray(0, -1)],
  ])('names %s as CORRUPT, with defaults too', async (_, content) => {
    fs.writeFileSync(inFolder('data'), content);
    const expected = { code: 'CORRUPT', message: expect.stringContaining(inFolder('data')) };
    await expect(loadFile(inFolder('data'), { defaults: {} })).rejects.toMatchObject(expected);
  });

  test('refuses a file over the limit by its size', async () => {
    fs.writeFileSync(inFolder('data'), new Uint8Array(2000));
    await expect(loadFile(inFolder('data'), { limits: { maxBytes: 1000 } })).rejects.toMatchObject({ code: 'LIMIT' });
  });
});
