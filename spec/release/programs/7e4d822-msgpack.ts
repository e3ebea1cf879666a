import { createCopier, deepCopy, defineType, type CopyMode } from 'truecopy';
import {
  deserialize,
  deserializeStream,
  fromText,
  msgpack,
  Placeholder,
  serialize,
  serializeStream,
  toText,
} from 'truecopy/msgpack';
import type { DeepPartial, Limits, ReadOptions, WriteOptions } from 'truecopy/msgpack';
import { exactly } from './exactly.js';

class Pane {
  width = 800;
  height = 600;
}

interface Settings {
  theme: 'light' | 'dark';
  pane: Pane;
}

declare const settings: Settings;

const limits: Limits = { maxBytes: 1e6, maxObjects: 1e4 };
const defaults: DeepPartial<Settings> = { pane: { width: 640 } };

const writeOptions: WriteOptions = {
  types: [Pane, defineType(Pane, { name: 'Panel' })],
  version: 2,
  compress: true,
  omit: ['pane.height', ['theme']],
  onUncopyable: 'omit',
  limits,
};
const readOptions: ReadOptions<Settings> = {
  types: { Pane },
  onUnknownType: 'throw',
  version: 2,
  migrate: (stored, from) => (from < 2 ? { theme: stored.dark ? 'dark' : 'light', pane: stored.pane } : stored),
  defaults,
  limits,
};

// Bytes

const bytes = serialize(settings, writeOptions);
exactly<ArrayBuffer>()(bytes.buffer);
export const blob = new Blob([bytes, serialize(null, { omit: (value) => value === 0, onUncopyable: 'throw' })]);
export const response = new Response(bytes);

exactly<unknown>()(deserialize(bytes));
exactly<Settings>()(deserialize(bytes, readOptions));
exactly<Settings>()(deserialize<Settings>(bytes.buffer, { onUnknownType: 'null' }));
exactly<Settings>()(deserialize<Settings>(new DataView(bytes.buffer), { onUnknownType: 'plain' }));
exactly<Settings>()(deserialize(Buffer.from(bytes), { version: 2, migrate: () => settings }));
// @ts-expect-error The defaults are checked against the value.
deserialize<Settings>(bytes, { defaults: { theme: 'blue' } });

export const decode = <T>(stored: Uint8Array, options?: ReadOptions<T>): T => deserialize(stored, options);
export const roundTrip = <T>(value: T): T => deserialize(serialize(value));

// Text

exactly<string>()(toText(settings));
exactly<unknown>()(fromText(''));
exactly<Settings>()(fromText(toText(settings, writeOptions), readOptions));

export class Stored<T> {
  constructor(
    readonly key: string,
    readonly fallback: DeepPartial<T>,
  ) {}

  read(): T {
    return fromText<T>(localStorage.getItem(this.key) ?? toText({}), { defaults: this.fallback });
  }

  write(value: T): void {
    localStorage.setItem(this.key, toText(value));
  }
}

// Streams

for await (const chunk of serializeStream([settings], writeOptions)) console.log(new Blob([chunk]));
exactly<AsyncIterable<unknown>>()(deserializeStream([bytes]));
exactly<AsyncIterable<Settings>>()(deserializeStream(blob.stream(), readOptions));
exactly<AsyncIterable<Settings>>()(deserializeStream<Settings>(response.body!));

declare const readerOnly: { getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array }> } };
deserializeStream(readerOnly);

export async function* relay<T>(values: AsyncIterable<T>, options?: ReadOptions<T>): AsyncGenerator<T> {
  yield* deserializeStream(serializeStream(values), options);
}

// Unknown classes

const kept = deserialize(bytes, { onUnknownType: 'keep' });
if (kept instanceof Placeholder) {
  exactly<string>()(kept.type.base);
  exactly<string | null | false>()(kept.type.name);
  exactly<number>()(kept.type.version);
  exactly<boolean>()(kept.type.built);
  exactly<Uint8Array | undefined>()(kept.bytes);
  exactly<Map<PropertyKey, unknown>>()(kept.fields);
  kept.seed = [...kept.seed];
  kept.items = [...kept.items];
  serialize(new Placeholder(kept.type, kept.bytes));
}
export const placeholder: Placeholder = new Placeholder({ base: 'Object', name: 'Pane', version: 0, built: false });

// The copy mode

exactly<CopyMode>()(msgpack);
exactly<string>()(msgpack.name);
exactly<Settings>()(deepCopy(settings, { mode: msgpack, types: [Pane] }));
export const copyAsStored: <T>(value: T) => T = createCopier({ mode: msgpack });
