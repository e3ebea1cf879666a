// Makes a new version of a value in which some objects hold something else. With an edit of `rows[1]`, that row,
// the list and the root are new objects. All the rest is shared, and nothing is written to.
import { isObject } from '../support/objects.js';
import { TypeLookup } from '../strategies/lookup.js';
import { identityOf } from '../interop/marks.js';
import type { Contents } from '../graph/contents.js';
import { reach, reachWithHolders } from '../graph/reach.js';
import { copierInto } from './copier-into.js';
import { Verbatim } from './frames.js';

export interface Blueprint {
  /** What the object is to hold. Undefined leaves it as it is, with all below it. */
  read(object: object): Contents | undefined;
  /** Whether that is not what it holds. Default: each object that is read is made anew. */
  isEdited?(object: object, contents: Contents): boolean;
  /** What to put for an object that needs no copy. Default: the object itself. */
  reuse?(object: object): unknown;
  /** Gets each copy that is made. */
  copies?: Map<object, object>;
}

export function copyWithEdits(root: unknown, types: TypeLookup, { read, isEdited, reuse, copies }: Blueprint): unknown {
  const contentsOf = new Map<object, Contents>();
  const visit = (object: object): unknown[] | undefined => {
    const contents = read(object);
    if (contents) contentsOf.set(object, contents);
    return contents?.values;
  };
  let renewed: Set<object> | Map<object, Contents> = contentsOf;
  if (isEdited) {
    const holders = reachWithHolders([root], visit);
    const edited = [...contentsOf].flatMap(([object, contents]) => (isEdited(object, contents) ? [object] : []));
    renewed = reach(edited, (object) => holders.get(object));
  } else reach([root], visit);

  const planned = (value: unknown): unknown =>
    !isObject(value) || renewed.has(value) ? value : new Verbatim(reuse?.(value) ?? value);
  const made = new Map<object, object>();
  const copier = copierInto(types, made, {
    onUncopyable: 'share',
    contentsOf(object) {
      const contents = contentsOf.get(object)!;
      return { ...contents, values: contents.values.map(planned) };
    },
  });
  const result = copier.copy(planned(root));
  copier.finish();
  for (const object of copies ? renewed.keys() : []) {
    const copy = made.get(object) ?? made.get(identityOf(object));
    if (copy) copies!.set(object, copy);
  }
  return result;
}

/** A new object that holds the very values of `contents`. */
export function withContents(object: object, contents: Contents, types: TypeLookup): object {
  return copyWithEdits(object, types, { read: (one) => (one === object ? contents : undefined) }) as object;
}
