import { Comparer } from './comparer.js';
import { CompareSettings, type CompareOptions } from './options.js';

/**
 * Whether two values have the same types and contents. Prototypes count; the realm does not.
 * Map keys and Set members compare by content, functions and handles by identity.
 * @example
 * deepEqual(new Set([{ id: 1 }, { id: 2 }]), new Set([{ id: 2 }, { id: 1 }])); // true
 */
export function deepEqual(a: unknown, b: unknown, options: CompareOptions = {}): boolean {
  return equalUnder(new CompareSettings(options, 'deepEqual'), a, b);
}

export function equalUnder(settings: CompareSettings, a: unknown, b: unknown): boolean {
  const inspector = settings.inspect([a, b]);
  return inspector.locating('compare', () => new Comparer(inspector, settings.ordered).equal(a, b));
}
