// Tells the platform's classes from a program's own. It goes by names and marks rather than
// by identity, so that it holds for values from another realm.
import { isNative } from './sources.js';
import type { Constructor } from './strategy.js';

export interface PrototypeFacts {
  /** The class whose prototype this is. */
  owner?: Constructor;
  /** Set where the platform made the prototype. */
  platformName?: string;
  hasPrivate?: boolean;
}

export function examine(prototype: object): PrototypeFacts {
  const candidate = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  const owner: Constructor | undefined =
    candidate?.prototype === prototype && typeof candidate === 'function' ? candidate : undefined;
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  // The platform's tags are read-only data. A program's own tag is a getter or a writable field.
  const isTagged =
    tag?.writable === false && (!owner || tag.value in globalThis || /^(Temporal|Intl)\.|^KeyObject$/.test(tag.value));
  // Hermes writes Promise in JavaScript, and gives it no tag.
  const isPlatform = owner === Promise || isNative(owner) || isNodeHandle(prototype, owner);
  return { owner, platformName: isTagged ? tag.value : isPlatform ? owner?.name : undefined };
}

/** Node writes these in JavaScript and gives them no tag: timers, streams, sockets, servers, workers, open files. */
function isNodeHandle(prototype: object, owner?: Constructor): boolean {
  const has = (method: string): boolean => method in prototype;
  return has('emit')
    ? ['pipe', 'unref', 'getAsyncId'].some(has)
    : has('hasRef') && /^(Timeout|Immediate)$/.test(owner?.name as string);
}
