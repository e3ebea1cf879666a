import { badOption, TruecopyError } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { asBytes, readDocument, writeDocument, type OwnedBytes } from './documents.js';
import { LONGEST_ENVELOPE, readHeader } from './format/envelope.js';
import { corrupt, within } from './format/codes.js';
import {
  overLimit,
  readSettings,
  writeSettings,
  type LoadOptions,
  type ReadSettings,
  type WriteOptions,
} from './options.js';

type Source<T> = Iterable<T> | AsyncIterable<T>;

/** A ReadableStream of bytes, for projects that have no types for it too. */
interface WebStream {
  getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array }> };
}

/**
 * Writes each value as one document, when the consumer asks for it. A stream is documents end to end,
 * so appending `serialize(value)` to a file extends it.
 * @example
 * for await (const chunk of serializeStream([{ id: 1 }, { id: 2 }])) console.log(chunk.length);
 */
export function serializeStream(
  values: Iterable<unknown> | AsyncIterable<unknown>,
  options: WriteOptions = {},
): AsyncIterable<OwnedBytes> {
  const settings = writeSettings(options, 'serializeStream');
  const source = iterable(values, 'serializeStream');
  return (async function* () {
    for await (const value of source) yield writeDocument(value, settings);
  })();
}

/**
 * Reads documents from chunks that may be split anywhere, holding one document at a time.
 * A torn end yields every whole value, then CORRUPT with the byte offset.
 * @example
 * for await (const value of deserializeStream([serialize(1), serialize(2)])) console.log(value);
 */
export function deserializeStream<T = unknown>(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array> | WebStream,
  options: LoadOptions<T> = {},
): AsyncIterable<T> {
  const settings = readSettings(options, 'deserializeStream');
  return readStream(
    ArrayBuffer.isView(chunks) ? [chunks] : iterable(chunks, 'deserializeStream'),
    settings,
  ) as AsyncIterable<T>;
}

function iterable(source: unknown, owner: string): Source<unknown> {
  // Hermes has no such symbol, and Babel uses this string in its place.
  const asyncIterator = Symbol.asyncIterator ?? '@@asyncIterator';
  if (isObject(source) && (asyncIterator in source || Symbol.iterator in source)) return source as Source<unknown>;
  if (isObject(source) && 'getReader' in source) return readWebStream(source as ReadableStream);
  badOption(`${owner}: expected a list, an iterable or a stream, got ${typeof source}.`);
}

/** Safari's streams cannot be iterated. */
async function* readWebStream(stream: ReadableStream): AsyncIterable<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // A stream that has failed has told us so already.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}

async function* readStream(chunks: Source<unknown>, settings: ReadSettings): AsyncIterable<unknown> {
  const splitter = new Splitter(settings.limits.maxBytes);
  for await (const chunk of chunks) {
    splitter.add(asBytes(chunk, 'deserializeStream'));
    for (let document; (document = splitter.atOffset(() => splitter.peek())); splitter.skip(document.length)) {
      yield splitter.atOffset(() => readDocument(document!, settings));
    }
  }
  splitter.atOffset(
    () =>
      splitter.isEmpty ||
      corrupt(
        'the stream ends within it',
        'All values before it are whole. If a write was interrupted, cut the file there before appending, and keep what you cut: a damaged length looks the same',
      ),
  );
}

/** Finds the documents in chunks. It copies each chunk, since a source may reuse its buffer. */
class Splitter {
  #buffer = new Uint8Array(0);
  #start = 0;
  #end = 0;
  /** Of the next document, in the stream. */
  #offset = 0;

  constructor(private readonly maxBytes: number) {}

  get isEmpty(): boolean {
    return this.#start === this.#end;
  }

  add(chunk: Uint8Array): void {
    if (this.#end + chunk.length > this.#buffer.length) {
      const unread = this.#buffer.subarray(this.#start, this.#end);
      const needed = unread.length + chunk.length;
      if (needed * 2 > this.#buffer.length) this.#buffer = new Uint8Array(needed + Math.min(needed * 2, 2 ** 28));
      this.#buffer.set(unread);
      [this.#start, this.#end] = [0, unread.length];
    }
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  /** The next document, once it is all there. */
  peek(): Uint8Array | undefined {
    const unread = this.#buffer.subarray(this.#start, this.#end);
    const length = readHeader(unread)?.length;
    if (length && length > this.maxBytes + LONGEST_ENVELOPE) overLimit('maxBytes', this.maxBytes);
    return length && length <= unread.length ? unread.subarray(0, length) : undefined;
  }

  skip(length: number): void {
    this.#start += length;
    this.#offset += length;
  }

  /** Tells any error where the next document begins. */
  atOffset<T>(run: () => T): T {
    try {
      return run();
    } catch (error) {
      const offset = this.#offset;
      throw error instanceof TruecopyError
        ? Object.assign(within(`At byte offset ${offset}`, error), { offset })
        : error;
    }
  }
}
