// The ways in which Windows is known to fail, played by a mocked fs.
import { readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { deserialize } from 'truecopy/msgpack';
import { loadFile, saveFile } from 'truecopy/node';
import { systemError, useFolder } from './helpers.js';

jest.mock('node:fs/promises', () => ({
  ...jest.requireActual('node:fs/promises'),
  mkdir: jest.fn(),
  rename: jest.fn(),
  rm: jest.fn(),
}));

const real = jest.requireActual('node:fs/promises');
const inFolder = useFolder();
const found = () => [readdirSync(inFolder()), deserialize(readFileSync(inFolder('data')))];
let waited;

beforeEach(async () => {
  for (const [name, mock] of Object.entries({ mkdir, rename, rm })) mock.mockReset().mockImplementation(real[name]);
  waited = 0;
  jest.spyOn(globalThis, 'setTimeout').mockImplementation((resume, wait) => {
    waited += wait;
    return setImmediate(resume);
  });
  await saveFile(inFolder('data'), 'old');
});

afterEach(() => jest.restoreAllMocks());

describe('a file that a scanner holds open', () => {
  test.each(['EPERM', 'EBUSY', 'EACCES'])('is replaced once %s has passed', async (code) => {
    for (let tries = 0; tries < 5; tries++) rename.mockRejectedValueOnce(systemError(code));
    await saveFile(inFolder('data'), 'new');
    expect(found()).toEqual([['data'], 'new']);
  });

  test('keeps its old content, with no other file left, when it is held for seconds', async () => {
    rename.mockRejectedValue(systemError('EPERM'));
    rm.mockRejectedValueOnce(systemError('EBUSY'));
    await expect(saveFile(inFolder('data'), 'new')).rejects.toMatchObject({ code: 'EPERM' });
    expect([found(), Math.floor(waited / 1000)]).toEqual([[['data'], 'old'], 2]);
  });
});

test('another failure of the rename is reported at once, even if cleaning up fails too', async () => {
  rename.mockRejectedValue(systemError('EXDEV'));
  rm.mockRejectedValue(systemError('EIO'));
  await expect(saveFile(inFolder('data'), 'new')).rejects.toMatchObject({ code: 'EXDEV' });
  expect(waited).toBe(0);
});

test("a save works in a folder that refuses mkdir as a drive's root does", async () => {
  mkdir.mockImplementation((path, options) =>
    path === inFolder() ? Promise.reject(systemError('EPERM')) : real.mkdir(path, options),
  );
  for (const path of [inFolder('data'), inFolder('a', 'b', 'data')]) {
    await saveFile(path, 'new');
    expect(await loadFile(path)).toBe('new');
  }
});

test('files work on a volume where realpath.native fails with EISDIR', async () => {
  jest.spyOn(realpathSync, 'native').mockImplementation(() => {
    throw systemError('EISDIR');
  });
  symlinkSync('a/data', inFolder('link'));
  expect(await loadFile(inFolder('link'), { defaults: 'defaults' })).toBe('defaults');
  await saveFile(inFolder('link'), 'new');
  expect([await loadFile(inFolder('a', 'data')), await loadFile(inFolder('data'))]).toEqual(['new', 'old']);
  expect(realpathSync.native).toHaveBeenCalled();
});
