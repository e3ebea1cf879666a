import { existsSync, statSync } from 'node:fs';
import { open, writeFile, type FileHandle } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badOption, TruecopyError } from '../support/errors.js';
import { deepCopy } from '../copy/deep-copy.js';
import { concatBytes } from '../support/bytes.js';
import { writeAtomically } from './atomic-write.js';
import { readDocument, writeDocument } from './documents.js';
import { LONGEST_ENVELOPE } from './format/envelope.js';
import { within } from './format/codes.js';
import { overLimit, readSettings, writeSettings, type LoadOptions, type WriteOptions } from './options.js';
import { hasCode, pathFrom, realTarget, type Target } from './real-target.js';

/** A path or a file URL, for projects that have no type for URL too. */
type FilePath = string | { readonly href: string; readonly protocol: string };

const NAMES_A_FOLDER = /\/\.{0,2}$/;
const QUEUES: unique symbol = /* @__PURE__ */ Symbol.for('truecopy.saves');

/** The last save that is under way, by real path. It lives on `process`, so that import and require share it. */
function queues(): Map<string, Promise<void>> {
  if (!(QUEUES in process)) Object.defineProperty(process, QUEUES, { value: new Map() });
  return Reflect.get(process, QUEUES);
}

/** Fixes the meaning of a relative path, since the working folder may change before the file is opened. */
function absolutePath(path: FilePath, owner: string): string {
  if (typeof path === 'object' && path?.protocol === 'file:') return fileURLToPath(path.href);
  if (typeof path !== 'string' || !path)
    badOption(`${owner}: expected a path or a file URL, got ${path === '' ? 'an empty string' : typeof path}.`);
  // `cwd` throws where the working folder has been removed, which does not concern an absolute path.
  return pathFrom(isAbsolute(path) ? '' : process.cwd(), path);
}

/**
 * Saves the value as it is at the call. Atomic and flushed to disk; saves to one path land in call order.
 * Keeps the file's mode and group, refuses a read-only file, follows a symlink and makes missing folders.
 * @example
 * await saveFile('settings.bin', { volume: 5 }, { version: 1 });
 */
export async function saveFile(path: FilePath, value: unknown, options: WriteOptions = {}): Promise<void> {
  const bytes = writeDocument(value, writeSettings(options, 'saveFile'));
  const file = absolutePath(path, 'saveFile');
  const target = realTarget(file);
  const saves = queues();
  const save = (saves.get(target.realPath) ?? Promise.resolve()).then(() => write(file, target, bytes));
  // A failure is for its own caller, and the next save goes ahead.
  const settled = save.catch(() => {});
  saves.set(target.realPath, settled);
  await settled;
  if (saves.get(target.realPath) === settled) saves.delete(target.realPath);
  return save;
}

async function write(file: string, target: Target, bytes: Uint8Array): Promise<void> {
  const [seen, old] = [file, target.realPath].map((path) => statSync(path, { throwIfNoEntry: false }));
  // A pipe or a device must not be replaced, and a deleted file behind /dev/fd has no name to replace.
  if (seen && (seen.isFIFO() || seen.isCharacterDevice() || !old)) return writeFile(file, bytes);
  if (old ? !old.isFile() : NAMES_A_FOLDER.test(file))
    badOption(`Cannot save to ${file}: it is not a regular file. Give the path of one.`);
  return writeAtomically(target, bytes, old);
}

/**
 * Loads a file, after any save to it that is under way. A missing file gives a copy of `defaults` where
 * there are any. A damaged file is always an error.
 * @example
 * const settings = await loadFile('settings.bin', { defaults: { volume: 5, muted: false } });
 */
export async function loadFile<T = unknown>(path: FilePath, options: LoadOptions<T> = {}): Promise<T> {
  const settings = readSettings(options, 'loadFile');
  const { defaults, types, limits } = settings;
  const file = absolutePath(path, 'loadFile');
  const { realPath, missingFolders } = realTarget(file);
  // A save to a pipe waits for its reader, so the reader must not wait for the save.
  if (!statSync(file, { throwIfNoEntry: false })?.isFIFO()) await queues().get(realPath);

  let handle: FileHandle;
  try {
    handle = await open(file, 'r');
  } catch (error) {
    // In `gone/../data` only the folder is missing, and a save would replace the file.
    const isMissing = hasCode(error, 'ENOENT') && !(missingFolders.length && existsSync(realPath));
    if (isMissing && defaults !== undefined) return deepCopy(defaults, { types }) as T;
    throw error;
  }
  try {
    return readDocument(await readAtMost(handle, limits.maxBytes), settings) as T;
  } catch (error) {
    throw error instanceof TruecopyError ? within(`In ${String(path)}`, error) : error;
  } finally {
    await handle.close();
  }
}

async function readAtMost(handle: FileHandle, maxBytes: number): Promise<Uint8Array> {
  const checkSize = (size: number): void => {
    if (size > maxBytes + LONGEST_ENVELOPE) overLimit('maxBytes', maxBytes);
  };
  const stats = await handle.stat();
  if (stats.isFile()) {
    checkSize(stats.size);
    return handle.readFile();
  }
  // A pipe has no size to ask for, and may have no end.
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(2 ** 16);
  for (let size = 0; ;) {
    const { bytesRead } = await handle.read(buffer, 0, buffer.length, null);
    if (!bytesRead) return concatBytes(chunks);
    checkSize((size += bytesRead));
    chunks.push(buffer.slice(0, bytesRead));
  }
}
