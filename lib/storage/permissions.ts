// A save replaces the file with a new one, which must let in no one whom the old one kept out.
import { constants, type Stats } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { hasCode } from './real-target.js';

const UNCHANGED = -1;

/** Fails as `writeFile` would on a read-only file. A rename asks only the folder's permission. */
export async function checkWritable(path: string): Promise<void> {
  try {
    // `access` would answer for the real user, and not for the one that the process acts as.
    await (await open(path, constants.O_WRONLY)).close();
  } catch (error) {
    // Other errors say that the file is busy, which the rename waits out.
    if (hasCode(error, 'EACCES', 'EPERM', 'EROFS')) throw error;
  }
}

/** The part of a mode that is safe under any group: the group and others get only what both of them had. */
export function modeForAnyGroup(mode: number): number {
  const common = mode & (mode >> 3) & 0o7;
  return (mode & 0o700) | (common << 3) | common;
}

/** Gives a new file the owner, group and mode of the old one, as far as this process may. */
export async function inheritPermissions(file: FileHandle, old: Stats): Promise<void> {
  // Only a privileged process may give a file away, but any member may give it to a group.
  await file
    .chown(old.uid, old.gid)
    .catch(() => file.chown(UNCHANGED, old.gid))
    .catch(() => {});
  const { uid, gid, mode } = await file.stat();
  // The set-user-ID bit and its like hold only for the owner that they were set for.
  const wanted = gid === old.gid ? old.mode & (uid === old.uid ? 0o7777 : 0o777) : modeForAnyGroup(old.mode);
  try {
    await file.chmod(wanted);
  } catch (error) {
    // Some mounts and sandboxes refuse chmod. The mode that the file was made with will do, unless it is more open.
    if (mode & 0o077 & ~wanted) throw error;
  }
}
