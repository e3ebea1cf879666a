import * as fs from 'node:fs';
import { deserialize, serialize } from 'truecopy/msgpack';
import { saveFile } from 'truecopy/node';
import { runNode } from '../fixtures/child.js';
import { fileHandlePrototype, systemError, useFolder } from './helpers.js';

const inFolder = useFolder();
const file = () => inFolder('data');
const asRoot = process.getuid?.() === 0 ? test : test.skip;
const asUser = process.getuid?.() ? test : test.skip;
const onPosix = process.platform === 'win32' ? test.skip : test;
const [USER, SHARED, FOREIGN] = [65534, 4321, 1234];

function existing(mode, ...owner) {
  fs.writeFileSync(file(), serialize('old'));
  if (owner.length) fs.chownSync(file(), ...owner);
  fs.chmodSync(file(), mode);
}

function found() {
  const { mode, uid, gid } = fs.statSync(file());
  expect(fs.readdirSync(inFolder())).toEqual(['data']);
  return { content: deserialize(fs.readFileSync(file())), mode: (mode & 0o7777).toString(8), uid, gid };
}

afterEach(() => jest.restoreAllMocks());

asRoot.each([
  ['refuses a read-only file', [0o444, USER, USER], 'EACCES', { content: 'old', mode: '444' }],
  ["refuses another's file", [0o644, FOREIGN, SHARED], 'EACCES', { content: 'old', uid: FOREIGN }],
  ['keeps the group of a shared file', [0o660, FOREIGN, SHARED], 'saved', { content: 'new', mode: '660', gid: SHARED }],
  ["gives its own group none of another group's rights", [0o664, USER, FOREIGN], 'saved', { mode: '644', gid: USER }],
  ['keeps out a group that was kept out', [0o604, USER, FOREIGN], 'saved', { mode: '600', gid: USER }],
  ["does not take over another's set-user-ID bit", [0o4770, FOREIGN, SHARED], 'saved', { mode: '770', uid: USER }],
])('a save by an ordinary user %s', (_, before, outcome, after) => {
  fs.chmodSync(inFolder(), 0o777);
  existing(...before);
  expect(runNode(['spec/storage/children/save-as-user.js', file()])).toBe(`${outcome}\n`);
  expect(found()).toMatchObject(after);
});

asUser('a save refuses a read-only file', async () => {
  existing(0o444);
  await expect(saveFile(file(), 'new')).rejects.toMatchObject({ code: 'EACCES' });
  expect(found().content).toBe('old');
});

asRoot('a save by root keeps the owner', async () => {
  existing(0o640, FOREIGN, SHARED);
  await saveFile(file(), 'new');
  expect(found()).toEqual({ content: 'new', mode: '640', uid: FOREIGN, gid: SHARED });
});

describe('where chmod is refused', () => {
  onPosix.each(['600', '640', '604', '666'])('a file of mode %s is saved, and is no more open', async (mode) => {
    existing(parseInt(mode, 8));
    for (const method of ['chmod', 'chown'])
      jest.spyOn(await fileHandlePrototype(), method).mockRejectedValue(systemError('EPERM'));
    await saveFile(file(), 'new');
    expect([found().content, parseInt(found().mode, 8) & ~parseInt(mode, 8)]).toEqual(['new', 0]);
  });

  onPosix('a save fails if the file system has made the new file more open', async () => {
    existing(0o600);
    const handles = await fileHandlePrototype();
    jest.spyOn(handles, 'chown').mockImplementation(async function () {
      fs.fchmodSync(this.fd, 0o644);
    });
    jest.spyOn(handles, 'chmod').mockRejectedValue(systemError('ENOTSUP'));
    await expect(saveFile(file(), 'new')).rejects.toMatchObject({ code: 'ENOTSUP' });
    expect(found()).toMatchObject({ content: 'old', mode: '600' });
  });
});
