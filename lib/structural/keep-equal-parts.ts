// Puts back each old object that a new immutable value has replaced by an equal one. After
// `state.user = { ...fromServer }`, an address that has not changed is still the same object.
import { mapObjects, sameLevel } from '../graph/contents.js';
import { contentsIn, Inspector } from '../graph/inspector.js';
import { copyWithEdits } from '../copy/copy-with-edits.js';
import type { Author, Lineage } from '../rows/lineage.js';

export interface KeepOptions {
  lineage: Lineage;
  /** Where the new value is from. A merge that follows must take the same rows for one. */
  author: Author;
  /** It must remember. */
  inspector: Inspector;
  /** Whether the old object may take the place of the new one, which looks the same. Default: always. */
  mayKeep?(old: object, fresh: object): boolean;
  /** Gets the copies of the objects of `after` that had to be made to hold old ones. */
  copies?: Map<object, object>;
}

/** Neither value is written to. No old object is put into two places that did not share one. */
export function keepEqualParts<T>(before: T, after: T, options: KeepOptions): T {
  const { lineage, author, inspector, mayKeep, copies } = options;
  const finder = lineage.follow({ state: before }, { state: after }, { author, inspector });
  const olds = new Map<object, object>();
  const kept = new Set<object>();
  // Inner objects first, since their holders are equal only once they are.
  for (const { before: old, after: fresh, level } of finder.pairs.slice(1).reverse()) {
    if (kept.has(old) || (level && !sameLevel(level.before, level.after, (a, b) => olds.get(b) === a))) continue;
    if (mayKeep && !mayKeep(old, fresh)) continue;
    olds.set(fresh, old);
    kept.add(old);
  }
  if (!olds.size) return after;

  const oldFor = (object: object): object => olds.get(object) ?? object;
  const mayHoldKept = new Set(finder.pairs.map((pair) => pair.after));
  for (const { object } of finder.straysOf('after')) mayHoldKept.add(object);
  return copyWithEdits(oldFor(after as object), inspector.types, {
    read(object) {
      const contents = mayHoldKept.has(object) ? contentsIn(inspector, object) : undefined;
      return contents && mapObjects(contents, oldFor);
    },
    isEdited: (object, contents) => contents !== inspector.whole(object),
    copies,
  }) as T;
}
