export { msgpack } from './storage/mode.js';
export type { DeepPartial, Limits, ReadOptions, WriteOptions } from './storage/options.js';
export { deserialize, serialize } from './storage/documents.js';
export { Placeholder } from './storage/format/placeholder.js';
export { fromText, toText } from './storage/text.js';
export { deserializeStream, serializeStream } from './storage/streams.js';
