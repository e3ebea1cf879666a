import { objectStrategy } from './plain.js';
import type { Family, Strategy } from './strategy.js';

const urlStrategy: Strategy<URL> = {
  hostSymbols: true,
  create: (type) => new type('about:blank'),
  read: (url) => [url.href],
  write: (url, [href]) => (url.href = href as string),
};

/** Names may repeat, so these are not 'entries'. */
const pairsStrategy: Strategy<URLSearchParams | Headers> = {
  hostSymbols: true,
  create: (type) => new type(),
  read: (pairs) => [...pairs].flat(),
  write(pairs, items) {
    for (const name of new Set(pairs.keys())) pairs.delete(name);
    for (let index = 0; index < items.length; index += 2)
      pairs.append(items[index] as string, items[index + 1] as string);
  },
};

/** For what only structuredClone can copy. It drops the properties that programs put on files, such as a preview. */
export function platformDataStrategy(name: string): Strategy {
  const keys = /^(Blob|File)$/.test(name) ? Object.keys : (): string[] => [];
  return { ...objectStrategy, keys, hostSymbols: true, immutable: name === 'CryptoKey' };
}

export const web: Family = {
  URL: urlStrategy,
  URLSearchParams: pairsStrategy,
  Headers: pairsStrategy,
  FormData: pairsStrategy,
};
