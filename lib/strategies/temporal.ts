import type { Constructor, Strategy } from './strategy.js';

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
