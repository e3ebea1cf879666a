import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { badOption, TruecopyError } from '../support/errors.js';
import { deepCopy } from '../copy/deep-copy.js';
import { isMissing, realTarget, writeAtomically } from './atomic-write.js';
import { readDocument, writeDocument } from './documents.js';
import { LONGEST_ENVELOPE } from './format/envelope.js';
import { within } from './format/codes.js';
import { overLimit, readSettings, writeSettings, type ReadOptions, type WriteOptions } from './options.js';

/** A path or a file URL, for projects that have no type for URL too. */
type FilePath = string | { readonly href: string; readonly protocol: string };

const QUEUES: unique symbol = /* @__PURE__ */ Symbol.for('truecopy.saves');

/** The last save that is under way, by real path. It lives on `process`, so that import and require share it. */
function queues(): Map<string, Promise<void>> {
  if (!(QUEUES in process)) Object.defineProperty(process, QUEUES, { value: new Map() });
  return Reflect.get(process, QUEUES);
}

function targetOf(path: FilePath, owner: string): string {
  const isUrl = typeof path === 'object' && path?.protocol === 'file:';
  if (!isUrl && (typeof path !== 'string' || !path))
    badOption(`${owner}: expected a path or a file URL, got ${path === '' ? 'an empty string' : typeof path}.`);
  return realTarget(isUrl ? fileURLToPath(path.href) : resolve(path as string));
}

/**
 * Saves the value as it is at the call. Atomic and flushed to disk; saves to one path land in call order.
 * Keeps the file's mode, follows a symlink and makes missing folders.
 * @example
 * await saveFile('settings.bin', { volume: 5 }, { version: 1 });
 */
export async function saveFile(path: FilePath, value: unknown, options: WriteOptions = {}): Promise<void> {
  const bytes = writeDocument(value, writeSettings(options, 'saveFile'));
  const target = targetOf(path, 'saveFile');
  const saves = queues();
  const save = (saves.get(target) ?? Promise.resolve()).then(() => writeAtomically(target, bytes));
  // A failure is for its own caller, and the next save goes ahead.
  const settled = save.catch(() => {});
  saves.set(target, settled);
  await settled;
  if (saves.get(target) === settled) saves.delete(target);
  return save;
}

/**
 * Loads a file, after any save to it that is under way. A missing file gives a copy of `defaults` where
 * there are any. A damaged file is always an error.
 * @example
 * const settings = await loadFile('settings.bin', { defaults: { volume: 5, muted: false } });
 */
export async function loadFile<T = unknown>(path: FilePath, options: ReadOptions<T> = {}): Promise<T> {
  const settings = readSettings(options, 'loadFile');
  const { defaults, types, limits } = settings;
  const target = targetOf(path, 'loadFile');
  await queues().get(target);
  let bytes: Uint8Array | undefined;
  try {
    if ((await stat(target)).size > limits.maxBytes + LONGEST_ENVELOPE) overLimit('maxBytes', limits.maxBytes);
    bytes = await readFile(target);
    return readDocument(bytes, settings) as T;
  } catch (error) {
    if (!bytes && isMissing(error) && defaults !== undefined) return deepCopy(defaults, { types }) as T;
    throw error instanceof TruecopyError ? within(`In ${String(path)}`, error) : error;
  }
}
