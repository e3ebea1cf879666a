import { Inspector } from '../graph/inspector.js';
import { Lineage } from '../rows/lineage.js';
import { takeIgnoredFrom } from '../records/displaced.js';

/**
 * The immutable value `target` with the ignored values of `present`, each on the row that has it there.
 * Both are roots of the inspector, which must remember.
 */
export function withPresentIgnored(present: unknown, target: unknown, lineage: Lineage, inspector: Inspector): unknown {
  if (!inspector.hidesPlaces) return target;
  const finder = lineage.follow({ state: present }, { state: target }, { author: 'reducer', inspector });
  const donors = new Map(finder.pairs.map(({ before, after }) => [after, before]));
  const arrived = finder.straysOf('after').map(({ object }) => object);
  const copies = new Map<object, object>();
  const result = takeIgnoredFrom(donors, target, inspector, new Set(arrived), copies);
  for (const [object, copy] of copies) lineage.noteVersion(object, copy);
  return result;
}
