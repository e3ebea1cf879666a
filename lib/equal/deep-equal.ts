import type { Path } from '../support/paths.js';
import { ABSENT } from '../graph/slots.js';
import { Comparer } from './comparer.js';
import { CustomComparer } from './custom-comparer.js';
import { COMPARE_RULES, CompareSettings, type CompareOptions, type EqualityOptions } from './options.js';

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

/** For two values that lie at `path`, by which `ignore` and `equals` go. Either may be ABSENT. */
export function equalAt(path: Path, a: unknown, b: unknown, settings: CompareSettings): boolean {
  if (Object.is(a, b)) return true;
  const { equals } = settings;
  // Maps can have any key, so a chain of them can stand for any path.
  const nested = (value: unknown): unknown =>
    path.reduceRight((inner, key) => new Map(inner === ABSENT ? [] : [[key, inner]]), value);
  const atAndBelow: CompareSettings = Object.assign(Object.create(settings), {
    equals: equals && ((x: unknown, y: unknown, at: Path) => (at.length < path.length ? undefined : equals(x, y, at))),
  });
  return equalUnder(atAndBelow, nested(a), nested(b));
}
