import { badOption, TruecopyError } from '../support/errors.js';
import { isEnumerable, sameKeys } from '../support/objects.js';
import { formatPath, type Path } from '../support/paths.js';
import type { Type } from '../strategies/lookup.js';

/** Undefined where this platform cannot copy the value. */
export function clonePlatformData(source: object, type: Type): object | undefined {
  try {
    const clone = structuredClone(source);
    if (clone.constructor.name === source.constructor.name) return clone;
  } catch {
    // No structuredClone, or one that does not know the class.
  }
  // Node 20 clones a File into a Blob. Their bytes never change, so only properties call for a new one.
  const { owner } = type;
  if (!/^(Blob|File)$/.test(owner!.name)) return undefined;
  return Object.keys(source).length
    ? new owner!([source], owner!.name === 'File' ? (source as File).name : source, source)
    : source;
}

/**
 * Undefined unless the error is only a message and a stack, and structuredClone gives just the same.
 * That takes a third of the time of `new Error()`, which takes a stack of its own.
 */
export function cloneBareError(error: Error): Error | undefined {
  const keys = Reflect.ownKeys(error);
  const isText = (key: PropertyKey): boolean =>
    (key === 'stack' || key === 'message') && !isEnumerable(error, key) && typeof error[key] === 'string';
  const clone = keys.every(isText) ? globalThis.structuredClone?.(error) : undefined;
  const isSame =
    clone?.constructor === error.constructor &&
    clone.stack === error.stack &&
    clone.message === error.message &&
    sameKeys(Reflect.ownKeys(clone), keys);
  return isSame ? clone : undefined;
}

/** `findPlace` is asked only after a refusal, since structuredClone names no place. */
export function copyNatively<T>(
  value: T,
  transfer: readonly object[] | undefined,
  findPlace: () => Path | undefined,
): T {
  if (typeof structuredClone !== 'function') badOption("There is no structuredClone here. Leave out mode: 'native'.");
  try {
    return structuredClone(value, { transfer: transfer as Transferable[] });
  } catch (cause) {
    const { name, message } = Object(cause) as Error;
    const code =
      name === 'RangeError'
        ? 'LIMIT'
        : name === 'DataCloneError' || /cloned data/.test(message) || (transfer && name === 'TypeError')
          ? 'UNCOPYABLE'
          : undefined;
    if (!code) throw cause;
    const path = findPlace();
    const place = path ? ` at ${formatPath(path)}` : '';
    throw new TruecopyError(code, `structuredClone failed${place}: ${message} Leave out mode: 'native'.`, path, {
      cause,
    });
  }
}
