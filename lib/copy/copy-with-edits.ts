import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import { identityOf } from '../interop/marks.js';
import type { TypeLookup } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import { reach } from '../graph/reach.js';
import { copierInto } from './copier-into.js';
import { Verbatim } from './frames.js';

export interface Blueprint {
  /** What the object is to hold. Undefined leaves it as it is, with all below it. */
  read(object: object): Contents | undefined;
  /** Whether that is not what it holds. */
  isEdited(object: object, contents: Contents): boolean;
  /** What to put for an object that needs no copy. Default: the object itself. */
  reuse?(object: object): unknown;
  /** Gets each copy that is made. */
  copies?: Map<object, unknown>;
}

/** A version of `root` in which the edited objects and all that holds them are new. The rest is shared, and nothing is changed. */
export function copyWithEdits(root: unknown, types: TypeLookup, blueprint: Blueprint): unknown {
  const { read, isEdited, reuse, copies } = blueprint;
  const contentsOf = new Map<object, Contents>();
  const holders = new Map<object, object[]>();
  const edited: object[] = [];
  const enter = (value: unknown): value is object => {
    if (!isObject(value)) return false;
    const contents = contentsOf.get(value) ?? read(value);
    if (contents) checkSize(contentsOf.set(value, contents).size);
    return !!contents;
  };
  enter(root);
  for (const [object, contents] of contentsOf) {
    if (isEdited(object, contents)) edited.push(object);
    for (const value of contents.values) if (enter(value)) entryOf(holders, value, () => []).push(object);
  }
  const renewed = reach(edited, (object) => holders.get(object));
  const planned = (value: unknown): unknown =>
    !isObject(value) || renewed.has(value) ? value : new Verbatim(reuse?.(value) ?? value);
  const made = new Map<object, unknown>();
  const copier = copierInto(types, made, {
    onUncopyable: 'share',
    contentsOf: (object) => ({ ...contentsOf.get(object)! }),
    choose: (_, contents) => void (contents.values = contents.values.map(planned)),
  });
  const result = copier.copy(planned(root));
  copier.finish();
  if (copies) for (const object of renewed) copies.set(object, made.get(object) ?? made.get(identityOf(object)));
  return result;
}
