import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { checkWritable, inheritPermissions, modeForAnyGroup } from './permissions.js';
import { hasCode, type Target } from './real-target.js';

/** The waits between tries double up to this, which makes 2.5 seconds in all. */
const LONGEST_WAIT_MS = 1280;

/** After a kill or a full disk, the file has its old content or the new. `old` describes the file, if there is one. */
export async function writeAtomically(
  { realPath, missingFolders }: Target,
  bytes: Uint8Array,
  old: Stats | undefined,
): Promise<void> {
  if (old) await checkWritable(realPath);
  // One at a time, since a recursive mkdir fails on the root of a Windows drive.
  for (const folder of missingFolders) await mkdir(folder).catch(ignoring('EEXIST'));

  const temporary = join(dirname(realPath), `.truecopy-${randomUUID()}.tmp`);
  const file = await open(temporary, 'wx', old ? modeForAnyGroup(old.mode) : 0o666);
  try {
    try {
      await file.writeFile(bytes);
      if (old) await inheritPermissions(file, old);
      // Under its permission model, newer Node allows no flush.
      await file.sync().catch(ignoring('ERR_ACCESS_DENIED'));
    } finally {
      await file.close();
    }
    await waitingOutScanners(() => rename(temporary, realPath));
  } catch (error) {
    // The first error is the one to report.
    await waitingOutScanners(() => rm(temporary, { force: true })).catch(() => {});
    throw error;
  }
  for (const made of [realPath, ...missingFolders]) await syncFolder(dirname(made));
}

function ignoring(code: string): (error: unknown) => void {
  return (error) => {
    if (!hasCode(error, code)) throw error;
  };
}

/** On Windows, a file cannot be renamed or replaced while a virus scanner or an indexer holds it open. */
async function waitingOutScanners(act: () => Promise<void>): Promise<void> {
  for (let wait = 10; ; wait *= 2) {
    try {
      return await act();
    } catch (error) {
      if (wait > LONGEST_WAIT_MS || !hasCode(error, 'EPERM', 'EBUSY', 'EACCES')) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}

/** A new name lasts only once its folder is flushed. */
async function syncFolder(path: string): Promise<void> {
  let folder;
  try {
    folder = await open(path, 'r');
    await folder.sync();
  } catch (error) {
    // Windows and some network file systems cannot flush a folder, and a sandbox may forbid opening it.
    if (!hasCode(error, 'EISDIR', 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ERR_ACCESS_DENIED')) throw error;
  } finally {
    await folder?.close();
  }
}
