import { randomUUID } from 'node:crypto';
import { readlinkSync, realpathSync, type Stats } from 'node:fs';
import { mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { badOption } from '../support/errors.js';

export function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException)?.code === 'ENOENT';
}

/** Where a path leads, through any symlinks, whether or not the file and its folders exist yet. */
export function realTarget(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (!isMissing(error) || dirname(path) === path) throw error;
  }
  const folder = realTarget(dirname(path));
  const target = join(folder, basename(path));
  let link: string;
  try {
    link = readlinkSync(target);
  } catch {
    return target;
  }
  return realTarget(resolve(folder, link));
}

/** After a kill or a full disk, the file has its old content or the new. */
export async function writeAtomically(target: string, bytes: Uint8Array): Promise<void> {
  const folder = dirname(target);
  const firstMade = await mkdir(folder, { recursive: true });
  const old = await stat(target).catch((error): Stats | undefined => {
    if (isMissing(error)) return undefined;
    throw error;
  });
  if (old && !old.isFile()) badOption(`Cannot save to ${target}: it is not a regular file. Give the path of one.`);

  const temporary = join(folder, `.truecopy-${randomUUID()}.tmp`);
  try {
    const file = await open(temporary, 'wx', old ? 0o600 : 0o666);
    try {
      await file.writeFile(bytes);
      if (old) {
        // Only a privileged process may give a file away, and others still save.
        await file.chown(old.uid, old.gid).catch(() => {});
        await file.chmod(old.mode & 0o7777);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
  await syncFolder(folder);
  for (let made = folder; firstMade && made.length >= firstMade.length; made = dirname(made))
    await syncFolder(dirname(made));
}

/** A rename lasts only once its folder is flushed. */
async function syncFolder(path: string): Promise<void> {
  let folder;
  try {
    folder = await open(path, 'r');
    await folder.sync();
  } catch (error) {
    // Windows and some network file systems cannot flush a folder.
    if (!/^(EISDIR|EPERM|EACCES|EINVAL|ENOTSUP)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
  } finally {
    await folder?.close();
  }
}
