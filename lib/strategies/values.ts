import type { Copier } from './copier.js';
import { construct, type Strategy } from './strategy.js';

export const dateCopier: Copier<Date> = { make: (date) => new Date(Date.prototype.getTime.call(date)) };

export const dateStrategy: Strategy<Date> = {
  create: () => new Date(0),
  read: (date) => [Date.prototype.getTime.call(date)],
  write: (date, [time]) => Date.prototype.setTime.call(date, time as number),
};

export const regExpCopier: Copier<RegExp> = {
  make(pattern) {
    // This throws for one that is not real, which the constructor would read as text.
    Reflect.get(RegExp.prototype, 'source', pattern);
    const copy = new RegExp(pattern);
    copy.lastIndex = pattern.lastIndex;
    return copy;
  },
};

export const regExpStrategy: Strategy<RegExp> = {
  seed: (pattern) => ['source', 'flags'].map((key) => Reflect.get(RegExp.prototype, key, pattern)),
  create: construct,
  read: (pattern) => [pattern.lastIndex],
  write: (pattern, [lastIndex]) => (pattern.lastIndex = lastIndex as number),
};

export const BOXES = 'Boolean Number String BigInt Symbol';

export const boxCopier: Copier = { make: (box, base) => Object(base.prototype.valueOf.call(box)) };

export function boxStrategy(type: { prototype: { valueOf(): unknown } }): Strategy {
  return {
    seed: (box) => [type.prototype.valueOf.call(box)],
    create: (_, [primitive]) => Object(primitive),
    keys: (box) => Object.keys(box).slice(type === String ? (box as unknown as string).length : 0),
  };
}
