import { hasProperties } from '../support/objects.js';
import type { Copier } from './copier.js';
import { construct, type Strategy } from './strategy.js';

type Slots = ArrayBufferView<ArrayBuffer> & { length: number; [Symbol.toStringTag]?: string };

const TYPED_SLOTS = /* @__PURE__ */ Object.getOwnPropertyDescriptors(
  /* @__PURE__ */ Object.getPrototypeOf(Int8Array.prototype),
) as Record<PropertyKey, { get(): unknown }>;

/** Reads through the built-in's getter, because a subclass may have a `length` or a `buffer` of its own. */
function slot<Key extends keyof Slots>(view: object, key: Key): Slots[Key] {
  const isTyped = TYPED_SLOTS[Symbol.toStringTag].get.call(view);
  return (isTyped ? TYPED_SLOTS[key].get.call(view) : Reflect.get(DataView.prototype, key, view)) as Slots[Key];
}

/** The buffer of a typed array that covers all of it for good. Undefined for other views, and for an empty one. */
export function wholeBufferOf(view: object): ArrayBuffer | undefined {
  if (!TYPED_SLOTS[Symbol.toStringTag].get.call(view)) return undefined;
  const buffer = TYPED_SLOTS.buffer.get.call(view) as ArrayBuffer;
  const byteLength = TYPED_SLOTS.byteLength.get.call(view);
  return byteLength && byteLength === buffer.byteLength && !buffer.resizable ? buffer : undefined;
}

export function windowOf(view: object): Uint8Array {
  return new Uint8Array(slot(view, 'buffer'), slot(view, 'byteOffset'), slot(view, 'byteLength'));
}

// Listing the keys of a typed array makes a string for every element, so only a subclass is asked for its fields.
function mayHaveFields(view: object): boolean {
  return Object.getPrototypeOf(view).constructor.name !== (view as Slots)[Symbol.toStringTag] || !slot(view, 'length');
}

/** No property says whether a view follows its buffer's length: grow the buffer a little, look, and put it back. */
function tracksLength(view: object, buffer: ArrayBuffer & { growable?: boolean }): boolean {
  if (!buffer.resizable && !buffer.growable) return false;
  const byteLength = slot(view, 'byteLength');
  const size = buffer.byteLength;
  if (buffer.growable || size + 8 > buffer.maxByteLength) return slot(view, 'byteOffset') + byteLength === size;
  buffer.resize(size + 8);
  const grew = slot(view, 'byteLength') > byteLength;
  buffer.resize(size);
  return grew;
}

function bytesOf(buffer: ArrayBuffer): Uint8Array {
  return new Uint8Array(buffer, 0, Reflect.get(ArrayBuffer.prototype, 'byteLength', buffer));
}

function newBuffer(bytes: Uint8Array, maxByteLength: unknown): ArrayBuffer {
  // This spares the filling with zeros.
  if (maxByteLength === undefined) return bytes.slice().buffer;
  const buffer = new ArrayBuffer(bytes.length, { maxByteLength: maxByteLength as number });
  new Uint8Array(buffer).set(bytes);
  return buffer;
}

export const arrayBufferCopier: Copier<ArrayBuffer> = {
  make: (buffer) => newBuffer(bytesOf(buffer), buffer.resizable ? buffer.maxByteLength : undefined),
};

export const arrayBufferStrategy: Strategy<ArrayBuffer> = {
  seed: (buffer) => (buffer.resizable ? [buffer.maxByteLength] : []),
  bytes: bytesOf,
  create: (_, [maxByteLength], bytes) => newBuffer(windowOf(bytes!), maxByteLength),
};

/** Undefined where the view follows its buffer's length. */
function lengthOf(view: object, buffer: ArrayBuffer): number | undefined {
  return tracksLength(view, buffer) ? undefined : (slot(view, 'length') ?? slot(view, 'byteLength'));
}

export const VIEWS = 'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64';

export const viewCopier: Copier = {
  make(view, base, walk) {
    const buffer = slot(view, 'buffer');
    // A buffer's properties could lead back to the view, which cannot be made before its buffer.
    if (hasProperties(buffer)) throw new Error();
    return new base(walk.visit(buffer), slot(view, 'byteOffset'), lengthOf(view, buffer));
  },
  fill: (view) => !mayHaveFields(view),
};

export const viewStrategy: Strategy = {
  view: true,
  seed(view) {
    const buffer = slot(view, 'buffer');
    return [buffer, slot(view, 'byteOffset'), lengthOf(view, buffer)];
  },
  bytes: windowOf,
  create: construct,
  keys: (view) => (mayHaveFields(view) ? Object.keys(view).slice(slot(view, 'length')) : []),
};
