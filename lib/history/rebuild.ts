import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import type { Contents } from '../graph/contents.js';
import { reach } from '../graph/reach.js';
import { Engine } from '../copy/engine.js';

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
export function rebuild(root: unknown, types: TypeLookup, blueprint: Blueprint): unknown {
  const { read, isEdited, reuse, copies = new Map() } = blueprint;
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
  const engine = new Engine(types, {
    onUncopyable: 'share',
    copies: {
      get: (object) => (renewed.has(object) ? copies.get(object) : (reuse?.(object) ?? object)),
      set: (object, copy) => copies.set(object, copy),
    },
    contentsOf: (object) => ({ ...contentsOf.get(object)!, values: [...contentsOf.get(object)!.values] }),
  });
  const result = engine.copy(root);
  engine.finish();
  return result;
}

/** Gives `contents` itself where `map` changes no object. */
export function mapObjects(contents: Contents, map: (object: object) => unknown): Contents {
  let values: unknown[] | undefined;
  contents.values.forEach((value, index) => {
    const mapped = isObject(value) ? map(value) : value;
    if (!Object.is(mapped, value)) (values ??= [...contents.values])[index] = mapped;
  });
  return values ? { ...contents, values } : contents;
}
