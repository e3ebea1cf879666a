import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineType, TruecopyError } from 'truecopy';
import { deserialize, serialize } from 'truecopy/msgpack';
import { failure } from '../fixtures/failure.js';

/** The TruecopyError that `run` throws, which must have this code. */
export function refusal(code, run) {
  const error = failure(run);
  if (!(error instanceof TruecopyError) || error.code !== code) throw error;
  return error;
}

export const reload = (value, readOptions, writeOptions) => deserialize(serialize(value, writeOptions), readOptions);

/** One release of a class that is stored under `name`. */
export function release(name, spec = {}, Base = Object) {
  const type = class extends Base {};
  const definition = defineType(type, { name, ...spec });
  return { type, definition, types: [definition], make: (fields) => Object.assign(new type(), fields) };
}

/** Gives a function for paths in a folder that is new for each test. */
export function useFolder() {
  let folder;
  beforeEach(() => void (folder = realpathSync(mkdtempSync(join(tmpdir(), 'truecopy-')))));
  afterEach(() => rmSync(folder, { recursive: true }));
  return (...names) => join(folder, ...names);
}

export const systemError = (code) => Object.assign(new Error(`${code}: from a mock`), { code });

/** What to mock for the methods of an open file. */
export async function fileHandlePrototype() {
  const handle = await open(process.execPath);
  await handle.close();
  return Object.getPrototypeOf(handle);
}
