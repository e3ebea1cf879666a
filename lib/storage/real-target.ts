// A path is never tidied as text: after a symlink, `..` leads to the parent of the link's target.
import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';

/** As many as Linux follows. */
const MOST_SYMLINKS = 40;

export interface Target {
  /** The file's own name, with no symlink in it. */
  realPath: string;
  /** The folders that must be made before the path leads there, parents first. */
  missingFolders: string[];
}

/** Whether `error` comes from the file system, with one of these codes. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException)?.code ?? '');
}

/** The path that `path` means to a process whose working folder is `folder`. */
export function pathFrom(folder: string, path: string): string {
  // Windows itself removes `..` as text.
  if (sep !== '/') return resolve(folder, path);
  return isAbsolute(path) ? path : `${folder}/${path}`;
}

/** Where an absolute path leads, whether or not the file and its folders exist yet. */
export function realTarget(absolutePath: string): Target {
  const missing: string[] = [];
  let symlinks = 0;

  function follow(path: string): string {
    try {
      return realpathSync.native(path);
    } catch (error) {
      // Windows answers EISDIR on RAM disks and some network drives, where the steps below still work.
      if (!hasCode(error, 'ENOENT', 'EISDIR') || symlinks > MOST_SYMLINKS) throw error;
    }
    if (dirname(path) === path) return path;
    const folder = follow(dirname(path));
    const entry = join(folder, basename(path));
    let link: string;
    try {
      link = readlinkSync(entry);
    } catch (error) {
      if (hasCode(error, 'ENOENT')) missing.push(entry);
      return entry;
    }
    symlinks++;
    return follow(pathFrom(folder, link));
  }

  const realPath = follow(absolutePath);
  return { realPath, missingFolders: missing.filter((entry) => entry !== realPath) };
}
