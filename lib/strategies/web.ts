import type { Copier } from './copier.js';
import { construct, type Strategy } from './strategy.js';

/** Serves search parameters too, which are made from others. */
export const urlCopier: Copier = {
  hostSymbols: true,
  make: (url, base) => new base(Reflect.get(base.prototype, 'href', url) ?? url),
};

export const urlStrategy: Strategy<URL> = {
  hostSymbols: true,
  create: (type) => new type('about:blank'),
  read: (url) => [url.href],
  write: (url, [href]) => (url.href = href as string),
};

/** Names may repeat, so these are not 'entries'. */
export const pairsStrategy: Strategy<URLSearchParams | Headers> = {
  hostSymbols: true,
  create: construct,
  read: (pairs) => [...pairs].flat(),
  write(pairs, items) {
    for (const name of new Set(pairs.keys())) pairs.delete(name);
    for (let index = 0; index < items.length; index += 2)
      pairs.append(items[index] as string, items[index + 1] as string);
  },
};
