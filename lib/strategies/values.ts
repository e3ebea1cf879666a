import type { Constructor, Family, Strategy } from './strategy.js';

const dateStrategy: Strategy<Date> = {
  create: () => new Date(0),
  read: (date) => [Date.prototype.getTime.call(date)],
  write: (date, [time]) => Date.prototype.setTime.call(date, time as number),
};

const regExpStrategy: Strategy<RegExp> = {
  seed: (pattern) => ['source', 'flags'].map((key) => Reflect.get(RegExp.prototype, key, pattern)),
  create: (type, seed) => new type(...seed),
  read: (pattern) => [pattern.lastIndex],
  write: (pattern, [lastIndex]) => (pattern.lastIndex = lastIndex as number),
};

function boxStrategy(type: { prototype: { valueOf(): unknown } }): Strategy {
  return {
    seed: (box) => [type.prototype.valueOf.call(box)],
    create: (_, [primitive]) => Object(primitive),
    keys: (box) => Object.keys(box).slice(type === String ? (box as unknown as string).length : 0),
  };
}

export const values: Family = {
  Date: dateStrategy,
  RegExp: regExpStrategy,
  Boolean: boxStrategy(Boolean),
  Number: boxStrategy(Number),
  String: boxStrategy(String),
  BigInt: boxStrategy(BigInt),
  Symbol: boxStrategy(Symbol),
};

type TemporalClass = Constructor & { from(source: unknown, options?: object): object };

function parseTemporal(type: TemporalClass, text: unknown): object {
  try {
    return type.from(text);
  } catch {
    // The zone's rules have changed, and the stored offset keeps the instant. It is the second choice
    // because the text rounds an offset to minutes.
    return type.from(text, { offset: 'use' });
  }
}

/** Serves every Temporal class. A Duration goes by its fields, because its text merges those below a minute. */
export const temporalStrategy: Strategy = {
  immutable: true,
  seed: (value) =>
    'sign' in value
      ? 'year month week day hour minute second millisecond microsecond nanosecond'
          .split(' ')
          .map((unit) => Reflect.get(value, `${unit}s`))
      : [String(value)],
  create: (type, seed) => (seed.length > 1 ? new type(...seed) : parseTemporal(type as TemporalClass, seed[0])),
  keys: () => [],
  hostSymbols: true,
};
