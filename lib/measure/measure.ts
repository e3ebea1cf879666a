import { entryOf } from '../support/objects.js';
import { reach } from '../graph/reach.js';
import { CompareSettings, type CompareOptions } from '../equal/options.js';
import { HeapSizes } from './heap-sizes.js';

/**
 * `objects` is exact, each counted once; `bytes` estimates the heap of 64-bit Node, buffers included.
 * @example
 * const { objects, bytes }: Footprint = measure([{ id: 1 }]);
 */
export interface Footprint {
  objects: number;
  bytes: number;
}

/** What a handle holds is out of sight, so this is a nominal size. */
const HANDLE_BYTES = 64;

/**
 * Counts the objects in a value and estimates its bytes, in total and by type. Primitives weigh in with their holder.
 * @example
 * measure({ rows: [{}, {}] }).byType.Object.objects; // 3
 */
export function measure(
  value: unknown,
  options: CompareOptions = {},
): Footprint & { byType: Record<string, Footprint> } {
  const inspector = new CompareSettings(options, 'measure').inspect([value]);
  const sizes = new HeapSizes();
  const byType = new Map<string, Footprint>();
  const savings = new Map<Footprint, number>();
  const total = { objects: 0, bytes: sizes.primitive(value) };
  if (total.bytes) byType.set(typeof value, { ...total });

  const count = (object: object): unknown[] | undefined => {
    const { name, baseName } = inspector.types.of(object);
    const contents = inspector.isData(object) ? inspector.visible(object) : undefined;
    const sharedBytes = name === 'SharedArrayBuffer' ? (object as SharedArrayBuffer).byteLength : 0;
    const bytes = contents ? sizes.object(contents) : HANDLE_BYTES + sharedBytes;
    const saved = sizes.takeSavings();
    for (const footprint of [total, entryOf(byType, name || baseName, () => ({ objects: 0, bytes: 0 }))]) {
      footprint.objects++;
      footprint.bytes += bytes;
      if (saved) savings.set(footprint, (savings.get(footprint) ?? 0) + saved);
    }
    return contents?.values;
  };
  inspector.locating('measure', () => reach([value], count));
  if (!sizes.internsValues) savings.forEach((saved, footprint) => (footprint.bytes += saved));
  return { ...total, byType: Object.fromEntries(byType) };
}
