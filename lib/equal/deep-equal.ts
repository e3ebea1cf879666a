import { Comparer } from './comparer.js';
import { Outlook, type CompareOptions } from './options.js';

/**
 * Whether two values have the same types and contents. Prototypes count; the realm does not.
 * Map keys and Set members compare by content, functions and handles by identity.
 * @example
 * deepEqual(new Set([{ id: 1 }, { id: 2 }]), new Set([{ id: 2 }, { id: 1 }])); // true
 */
export function deepEqual(a: unknown, b: unknown, options: CompareOptions = {}): boolean {
  return equalUnder(new Outlook(options, 'deepEqual'), a, b);
}

export function equalUnder(outlook: Outlook, a: unknown, b: unknown): boolean {
  const inspector = outlook.inspect([a, b]);
  return inspector.locating('compare', () => new Comparer(inspector, outlook.ordered).equal(a, b));
}
