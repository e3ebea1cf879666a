// Tells the platform's classes from a program's own. It goes by names and marks rather than
// by identity, so that it holds for values from another realm.
import type { Fields } from '../support/objects.js';
import { hasPrivateState, isNative } from './sources.js';
import type { Constructor } from './strategy.js';

export interface PrototypeFacts {
  /** The class whose prototype this is. */
  owner?: Constructor;
  /** Set where the platform made the prototype. */
  platformName?: string;
  hasPrivate?: boolean;
}

/** What only structuredClone can copy. */
export const PLATFORM_DATA = /^(Blob|File|FileList|ImageData|CryptoKey|DOM(Matrix|Point|Rect|Quad)(ReadOnly)?)$/;

export function examine(prototype: object): PrototypeFacts {
  const candidate = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  const owner: Constructor | undefined =
    typeof candidate === 'function' && candidate.prototype === prototype ? candidate : undefined;
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  // The platform's tags are read-only data. A program's own tag is a getter or a writable field.
  const name = tag?.writable === false ? String(tag.value) : '';

  if (name && (!owner || name in globalThis || /^(Temporal|Intl)\.|^KeyObject$/.test(name)))
    return { owner, platformName: name };
  // What Intl.Segmenter gives has neither a class nor a tag.
  if (!owner && isNative((prototype as Fields).containing)) return { platformName: 'Segments' };
  // Hermes writes Promise in JavaScript, and gives it no tag.
  if (owner === Promise || isNative(owner) || isNodeHandle(prototype as Fields, owner)) {
    return { owner, platformName: owner!.name };
  }
  return { owner, hasPrivate: !!owner && hasPrivateState(prototype, owner) };
}

/** Node writes these in JavaScript and gives them no tag: timers, streams, sockets, servers, workers, open files. */
function isNodeHandle(prototype: Fields, owner?: Constructor): boolean {
  if (!owner) return false;
  if (/^(Timeout|Immediate)$/.test(owner.name)) return 'hasRef' in prototype;
  return 'emit' in prototype && ['pipe', 'unref', 'getAsyncId'].some((method) => method in prototype);
}
