// The classes of browsers and of Node that only the full entry knows.
import { isEnumerable } from '../support/objects.js';
import { windowOf } from './binary.js';
import { errorStrategy } from './errors.js';
import { objectStrategy } from './plain.js';
import { construct, type Family, type Strategy } from './strategy.js';
import { pairsStrategy } from './web.js';

/** In workerd, the `stack` of a DOMException is an enumerable accessor. */
function hasHostStack(error: object): boolean {
  return isEnumerable(error, 'stack') && !!Object.getOwnPropertyDescriptor(error, 'stack')!.set;
}

/** In workerd, a DOMException has read-only properties for what browsers keep on its prototype. */
function isHostField(error: object, name: string): boolean {
  const descriptor = /^(code|name|message|stack)$/.test(name) && Object.getOwnPropertyDescriptor(error, name);
  // There, `code` is all that is left of a name that the program has redefined.
  return (
    !!descriptor &&
    !!descriptor.enumerable &&
    !descriptor.writable &&
    !!descriptor.configurable &&
    (name !== 'code' || isHostField(error, 'name'))
  );
}

const domExceptionStrategy: Strategy<Error> = {
  ...errorStrategy,
  hostSymbols: true,
  // An own property of either name only hides the real one.
  seed: (error) =>
    ['message', 'name'].map((key) =>
      Reflect.get(isHostField(error, key) ? error : Object.getPrototypeOf(error), key, error),
    ),
  create: construct,
  read: (error) => (hasHostStack(error) ? ['stack', error.stack] : []).concat(errorStrategy.read!(error) as string[]),
  write(error, items) {
    const setsStack = items[0] === 'stack' && hasHostStack(error);
    if (setsStack) error.stack = items[1] as string;
    errorStrategy.write!(error, setsStack ? items.slice(2) : items);
  },
  keys: (error) => Object.keys(error).filter((name) => !isHostField(error, name)),
};

export const platform: Family = { DOMException: domExceptionStrategy, Headers: pairsStrategy, FormData: pairsStrategy };

// A small Buffer is a window on a pool that holds other people's bytes: copy the window alone.
export const nodeBufferStrategy: Strategy = {
  bytes: windowOf,
  create: (_type, _seed, bytes) => new Uint8Array(bytes!),
  keys: () => [],
};

/** What only structuredClone can copy. */
export const PLATFORM_DATA = /^(Blob|File|FileList|ImageData|CryptoKey|DOM(Matrix|Point|Rect|Quad)(ReadOnly)?)$/;

/** structuredClone drops the properties that programs put on files, such as a preview. */
export function platformDataStrategy(name: string): Strategy {
  const keys = /^(Blob|File)$/.test(name) ? Object.keys : (): string[] => [];
  return { ...objectStrategy, keys, hostSymbols: true, immutable: name === 'CryptoKey' };
}
