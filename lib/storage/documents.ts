import { badOption, TruecopyError } from '../support/errors.js';
import { fillDefaults } from './read/defaults.js';
import { seal, unseal } from './format/envelope.js';
import { located } from './read/frames.js';
import {
  readSettings,
  writeSettings,
  type LoadOptions,
  type ReadSettings,
  type WriteOptions,
  type WriteSettings,
} from './options.js';
import { Reader } from './read/reader.js';
import { Writer } from './write/writer.js';

/** `Uint8Array<ArrayBuffer>`, spelled so that TypeScript before 5.7 reads it too. */
export type OwnedBytes = ReturnType<Uint8Array['slice']>;

/**
 * Turns a value into a MessagePack document that keeps its classes, cycles and sharing.
 * The result owns its whole buffer, so it can be transferred.
 * @example
 * const bytes = serialize({ at: new Date(), ids: new Set([1n]) });
 */
export function serialize(value: unknown, options: WriteOptions = {}): OwnedBytes {
  return writeDocument(value, writeSettings(options, 'serialize'));
}

/**
 * Opens a document. The value shares no memory with `bytes`, and no class outside `types` comes to life.
 * @example
 * class Point {
 *   x = 1;
 * }
 * const point = deserialize<Point>(serialize(new Point()), { types: [Point] });
 */
export function deserialize<T = unknown>(bytes: ArrayBufferView | ArrayBuffer, options: LoadOptions<T> = {}): T {
  return readDocument(asBytes(bytes, 'deserialize'), readSettings(options, 'deserialize')) as T;
}

export function writeDocument(value: unknown, settings: WriteSettings): Uint8Array<ArrayBuffer> {
  return seal(new Writer(value, settings).write(), settings.compress);
}

export function readDocument(document: Uint8Array, settings: ReadSettings): unknown {
  const reader = new Reader(unseal(document, settings.limits.maxBytes), settings);
  const { version: stored } = reader;
  const { version = stored, migrate } = settings;
  if (stored > version || (stored < version && !migrate)) {
    const wayOut = stored > version ? 'Upgrade the program' : 'Pass migrate';
    throw new TruecopyError(
      'VERSION',
      `The document has data version ${stored}, and this program has version ${version}. ${wayOut}.`,
    );
  }
  let value = reader.read();
  if (stored < version) {
    try {
      // A migration that returns nothing has changed its argument.
      const migrated = migrate!(value, stored);
      if (migrated !== undefined) value = migrated;
    } catch (error) {
      throw located(error, undefined);
    }
  }
  if (settings.defaults !== undefined) fillDefaults(value, settings);
  reader.revive();
  return value;
}

export function asBytes(input: unknown, owner: string): Uint8Array {
  try {
    if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
    if (/ArrayBuffer]$/.test(Object.prototype.toString.call(input))) return new Uint8Array(input as ArrayBuffer);
  } catch {
    badOption(`${owner}: the buffer is detached. Read it where it was transferred to.`);
  }
  const hint =
    typeof input === 'string'
      ? 'Read files and streams without an encoding, and text from toText with fromText'
      : 'Pass what serialize gave';
  badOption(
    `${owner}: expected a Uint8Array or an ArrayBuffer, got ${input === null ? 'null' : typeof input}. ${hint}.`,
  );
}
