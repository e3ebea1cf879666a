import type { Family, Strategy } from './strategy.js';

type Slots = ArrayBufferView<ArrayBuffer> & { length: number };

/** Reads through the built-in's getter, because a subclass may have a `length` or a `buffer` of its own. */
function slot<Key extends keyof Slots>(view: object, key: Key): Slots[Key] {
  const isTyped = Reflect.get(Int8Array.prototype, Symbol.toStringTag, view);
  return Reflect.get((isTyped ? Int8Array : DataView).prototype, key, view) as Slots[Key];
}

function windowOf(view: object): Uint8Array {
  return new Uint8Array(slot(view, 'buffer'), slot(view, 'byteOffset'), slot(view, 'byteLength'));
}

// Listing the keys of a typed array makes a string for every element, so only a subclass is asked for its fields.
function fieldsOf(view: object): string[] {
  const isSubclass = Object.getPrototypeOf(view).constructor.name !== Reflect.get(view, Symbol.toStringTag);
  const length = slot(view, 'length');
  return isSubclass || !length ? Object.keys(view).slice(length) : [];
}

/** No property says whether a view follows its buffer's length: grow the buffer a little, look, and put it back. */
function tracksLength(view: object, buffer: ArrayBuffer): boolean {
  const byteLength = slot(view, 'byteLength');
  const size = buffer.byteLength;
  if (buffer.resizable && size + 8 <= buffer.maxByteLength) {
    buffer.resize(size + 8);
    const grew = slot(view, 'byteLength') > byteLength;
    buffer.resize(size);
    return grew;
  }
  return (buffer.resizable || Reflect.get(buffer, 'growable')) && slot(view, 'byteOffset') + byteLength === size;
}

const arrayBufferStrategy: Strategy<ArrayBuffer> = {
  seed: (buffer) => (buffer.resizable ? [buffer.maxByteLength] : []),
  bytes: (buffer) => new Uint8Array(buffer, 0, Reflect.get(ArrayBuffer.prototype, 'byteLength', buffer)),
  create(type, [maxByteLength], bytes) {
    const buffer = new type(bytes!.length, { maxByteLength });
    new Uint8Array(buffer).set(bytes!);
    return buffer;
  },
};

const viewStrategy: Strategy = {
  view: true,
  seed(view) {
    const buffer = slot(view, 'buffer');
    const length = tracksLength(view, buffer) ? undefined : (slot(view, 'length') ?? slot(view, 'byteLength'));
    return [buffer, slot(view, 'byteOffset'), length];
  },
  bytes: windowOf,
  create: (type, seed) => new type(...seed),
  keys: fieldsOf,
};

// A small Buffer is a window on a pool that holds other people's bytes: copy the window alone.
export const nodeBufferStrategy: Strategy = {
  bytes: windowOf,
  create: (_type, _seed, bytes) => new Uint8Array(bytes!),
  keys: () => [],
};

const ELEMENTS = 'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64';

export const binary: Family = { ArrayBuffer: arrayBufferStrategy, DataView: viewStrategy };
for (const element of ELEMENTS.split(' ')) binary[`${element}Array`] = viewStrategy;
