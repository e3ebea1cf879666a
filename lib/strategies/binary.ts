import type { Family, Strategy } from './strategy.js';

type View = ArrayBufferView & { length?: number };

const windowOf = (view: View): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

// Listing the keys of a typed array makes a string for every element, so only a subclass is asked for its fields.
function fieldsOf(view: View): string[] {
  const isSubclass = Object.getPrototypeOf(view).constructor.name !== Reflect.get(view, Symbol.toStringTag);
  return isSubclass || !view.length ? Object.keys(view).slice(view.length) : [];
}

/** No property says whether a view follows its buffer's length: grow the buffer a little, look, and put it back. */
function tracksLength(view: View): boolean {
  const { byteLength } = view;
  const buffer = view.buffer as ArrayBuffer;
  const size = buffer.byteLength;
  if (buffer.resizable && size + 8 <= buffer.maxByteLength) {
    buffer.resize(size + 8);
    const grew = view.byteLength > byteLength;
    buffer.resize(size);
    return grew;
  }
  return (buffer.resizable || Reflect.get(buffer, 'growable')) && view.byteOffset + byteLength === size;
}

const arrayBufferStrategy: Strategy<ArrayBuffer> = {
  seed: (buffer) => (buffer.resizable ? [buffer.maxByteLength] : []),
  bytes: (buffer) => new Uint8Array(buffer, 0, buffer.byteLength),
  create(type, [maxByteLength], bytes) {
    const buffer = new type(bytes!.length, { maxByteLength });
    new Uint8Array(buffer).set(bytes!);
    return buffer;
  },
};

const viewStrategy: Strategy<View> = {
  view: true,
  seed: (view) => [view.buffer, view.byteOffset, tracksLength(view) ? undefined : (view.length ?? view.byteLength)],
  bytes: windowOf,
  create: (type, seed) => new type(...seed),
  keys: fieldsOf,
};

// A small Buffer is a window on a pool that holds other people's bytes: copy the window alone.
export const nodeBufferStrategy: Strategy<View> = {
  bytes: windowOf,
  create: (_type, _seed, bytes) => new Uint8Array(bytes!),
  keys: () => [],
};

export const binary: Family = { ArrayBuffer: arrayBufferStrategy, DataView: viewStrategy };
for (const element of 'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64'.split(
  ' ',
)) {
  binary[`${element}Array`] = viewStrategy;
}
