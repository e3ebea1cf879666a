// Goes down through the parts of a new value that differ from the previous one, and copies those. If only
// `rows[1].name` differs, the root, the list and that row are copies. Every other row is the previous value's own.
import { checkSize } from '../support/limits.js';
import { entryOf, isObject } from '../support/objects.js';
import type { Rules } from '../support/options.js';
import { isImmutable, sameType } from '../strategies/lookup.js';
import { TYPES_RULE, type TypeOptions } from '../strategies/spec.js';
import type { Contents } from '../graph/contents.js';
import { valuesInOrderOf } from '../graph/counterparts.js';
import { Inspector } from '../graph/inspector.js';
import { reachable } from '../graph/reach.js';
import { copierInto } from '../copy/copier-into.js';
import { Verbatim } from '../copy/frames.js';
import { comparable } from '../equal/comparable.js';
import { ObjectLog } from '../equal/object-log.js';
import { CompareSettings, KEY_RULE, type KeyOptions } from '../equal/options.js';
import { PartMatcher } from './part-matcher.js';

const RULES: Rules = { types: TYPES_RULE, key: KEY_RULE };
/** A shared object has a counterpart at each of its places. Trying all of them would be quadratic in a linked list. */
const MAX_COUNTERPARTS = 4;

/**
 * A copy of `value` that reuses every part of `previous` that is equal at the same place, Map and Set order
 * included, and every equal row that moved. Gives `previous` itself when nothing changed, and never changes it.
 * @example
 * const previous = { user: { id: 1 }, count: 1 };
 * structuralCopy({ user: { id: 1 }, count: 2 }, previous).user === previous.user; // true
 */
export function structuralCopy<T>(value: T, previous?: T, options: TypeOptions & KeyOptions = {}): T {
  const { types, keyOf } = new CompareSettings(options, 'structuralCopy', RULES);
  if (!isObject(value)) return value;
  const inspector = new Inspector(types, [value, previous], { remembers: true });
  return inspector.locating('copy', () => {
    const equals = new ObjectLog();
    const matcher = new PartMatcher(inspector, keyOf, (object, other) => equals.add(object, other));
    if (isObject(previous) && matcher.parts.equal(value, previous)) return previous;
    const { changed, added } = findChanges(value, previous, matcher, inspector);

    // What is copied may also lie in a part that is reused, as a selected row does. The two must stay one object.
    const copied = added.length ? reachable(added, inspector) : undefined;
    const mayOverlap = !matcher.parts.isQuick || equals.hasAnyOf(changed) || (!!copied && equals.hasAnyOf(copied));

    const copier = copierInto(types, mayOverlap ? reusedObjects(changed, inspector) : new Map(), {
      contentsOf(object): Contents {
        const contents = inspector.whole(object);
        const values = contents.values.slice();
        changed.get(object)?.reused.forEach((equal, index) => (values[index] = new Verbatim(equal)));
        return { ...contents, values };
      },
    });
    const copy = copier.copy(value);
    copier.finish();
    return copy as T;
  });
}

/** An object that differs from each of its counterparts. */
interface Changed {
  counterparts: object[];
  /** The parts of `previous` to reuse, at the indexes of its values. */
  reused: object[];
}

/** `added` are the objects that have no counterpart to take parts from. */
function findChanges(
  root: object,
  previous: unknown,
  matcher: PartMatcher,
  { types }: Inspector,
): { changed: Map<object, Changed>; added: object[] } {
  const changed = new Map<object, Changed>();
  const added: object[] = [];
  const pairs: [object: object, other: object, reused: object[]][] = [];
  const add = (object: object, other: unknown): void => {
    const type = types.of(object);
    if (type.opaque || isImmutable(type)) return;
    if (!isObject(other) || types.of(other).opaque || !sameType(type, types.of(other))) return void added.push(object);
    const { counterparts, reused } = entryOf(changed, object, (): Changed => ({ counterparts: [], reused: [] }));
    if (counterparts.length === MAX_COUNTERPARTS || counterparts.includes(other)) return;
    counterparts.push(other);
    pairs.push([object, other, reused]);
    checkSize(changed.size);
  };
  add(root, previous);
  for (const [object, other, reused] of pairs) {
    matcher.forEachPart(object, other, (part, counterpart, isEqual, index) => {
      if (isEqual) reused[index] ??= counterpart!;
      else add(part, counterpart);
    });
  }
  return { changed, added };
}

/** Every object inside the reused parts, with its equal in `previous`. */
function reusedObjects(changed: Map<object, Changed>, inspector: Inspector): Map<object, object> {
  const equals = new Map<object, object>();
  const addAll = (values: unknown[], others: unknown[]): void =>
    others.forEach((other, index) => {
      const value = values[index];
      if (isObject(value) && isObject(other) && !equals.has(value)) equals.set(value, other);
    });
  changed.forEach(({ reused }, object) => addAll(inspector.whole(object).values, reused));
  for (const [object, other] of equals) {
    if (object === other || inspector.types.of(object).opaque) continue;
    const contents = comparable(object, inspector);
    addAll(contents.values, valuesInOrderOf(contents, comparable(other, inspector)) ?? []);
  }
  return equals;
}
