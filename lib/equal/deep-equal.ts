import { Comparer } from './comparer.js';
import { CustomComparer } from './custom-comparer.js';
import { CompareSettings, COMPARE_RULES, type CompareOptions, type EqualityOptions } from './options.js';

const RULES = { ...COMPARE_RULES, equals: 'function' };

/**
 * Whether two values have the same types and contents. Prototypes count; the realm does not.
 * Map keys and Set members compare by content, functions and handles by identity.
 * @example
 * deepEqual(new Set([{ id: 1 }, { id: 2 }]), new Set([{ id: 2 }, { id: 1 }])); // true
 */
export function deepEqual(a: unknown, b: unknown, options: CompareOptions & EqualityOptions = {}): boolean {
  return equalUnder(new CompareSettings(options, 'deepEqual', RULES), a, b);
}

export function equalUnder(settings: CompareSettings, a: unknown, b: unknown): boolean {
  const inspector = settings.inspect([a, b]);
  const { ordered, equals } = settings;
  const comparer = equals ? new CustomComparer(inspector, ordered, equals) : new Comparer(inspector, ordered);
  return inspector.locating('compare', () => comparer.equal(a, b));
}
