// Looks at two immutable states side by side, at the cost of the parts that differ by reference.
import { trim } from '../../support/align.js';
import { checkSize, MAX_RECURSION } from '../../support/limits.js';
import { isObject, type Fields } from '../../support/objects.js';
import { ARRAY } from '../../strategies/lookup.js';
import type { Contents } from '../../graph/contents.js';
import { contentsIn, Inspector, tryOpening } from '../../graph/inspector.js';
import { samePairwise } from '../../graph/pairwise.js';
import { editedIndexOf, isKnownPlain } from '../../graph/plain-arrays.js';
import { hasArrayPrototype } from '../../graph/plain.js';
import { comparable } from '../../equal/comparable.js';
import type { CompareSettings } from '../../equal/options.js';
import { mayDifferUnseen } from './hidden-content.js';

/** A long array that `produce` knows to be plain serves as its own list of values, since nothing changes it. */
export class StateInspector extends Inspector {
  override whole(object: object): Contents {
    if (!Array.isArray(object) || !isKnownPlain(object)) return super.whole(object);
    return { type: ARRAY, values: object, seedLength: 0, keys: [], bytes: undefined };
  }
}

/** The objects that one state has and the other lacks. It may list more, where a shared part changes its depth. */
export function differingObjects(a: unknown, b: unknown, inspector: Inspector): Set<object> {
  const differing = new Set<object>();
  const childrenOf = (level: unknown[], others: unknown[], start: number, end: number): unknown[] => {
    const shared = new Set(others);
    const children: unknown[] = [];
    for (const value of level.slice(start, end)) {
      if (!isObject(value) || shared.has(value) || differing.has(value)) continue;
      checkSize(differing.add(value).size);
      for (const child of contentsIn(inspector, value)?.values ?? []) if (isObject(child)) children.push(child);
    }
    return children;
  };
  for (let [as, bs] = [[a], [b]]; as.length || bs.length;) {
    const [start, aEnd, , bEnd] = trim(as.length, bs.length, (aIndex, bIndex) => as[aIndex] === bs[bIndex]);
    [as, bs] = [childrenOf(as, bs.slice(start, bEnd), start, aEnd), childrenOf(bs, as.slice(start, aEnd), start, bEnd)];
  }
  return differing;
}

/** An inspector that finds the ignored places only where the states differ from the first. */
export function inspectStates(states: unknown[], { types, hidden }: CompareSettings): Inspector {
  if (!hidden) return new StateInspector(types, states, { remembers: true });
  const differing = states.slice(1).map((state) => differingObjects(states[0], state, new StateInspector(types, [])));
  const within = new Set(differing.flatMap((objects) => [...objects]));
  return new StateInspector(types, states, { hidden, remembers: true, within });
}

/**
 * Equal but for ignored places. Unlike `deepEqual` it minds the order of keys, as a step does, and refuses nothing:
 * what it cannot see into is different. `onPair` hears of each two objects that it compares.
 */
export function sameState(
  a: unknown,
  b: unknown,
  inspector: Inspector,
  onPair?: (a: object, b: object) => void,
): boolean {
  if (!inspector.hidesPlaces && plainlyDiffer(a, b)) return false;
  return samePairwise(a, b, (one, other) => {
    onPair?.(one, other);
    const [x, y] = [one, other].map((object) =>
      tryOpening(object, inspector.types, () => comparable(object, inspector)),
    );
    if (!x || !y || (x.type.prototype && mayDifferUnseen(one, other, (object) => inspector.whole(object))))
      return undefined;
    return [x, y];
  });
}

/**
 * Follows one difference by reference down through plain objects and arrays. It mostly ends at the edit,
 * and then no list has to be opened. False only means that the full comparison must decide.
 */
function plainlyDiffer(a: unknown, b: unknown): boolean {
  for (let depth = 0; depth < MAX_RECURSION; depth++) {
    if (!isObject(a) || !isObject(b) || a === b) return !Object.is(a, b);
    let key: string | number | undefined;
    if (Array.isArray(a) && Array.isArray(b) && hasArrayPrototype(a)) {
      if (a.length !== b.length) return true;
      key = differingIndex(a, b);
    } else if (Object.getPrototypeOf(a) === Object.prototype) {
      const [mine, theirs] = [a as Fields, b as Fields];
      key = Object.keys(a).find((name) => mine[name] !== theirs[name]);
    }
    if (key === undefined) return false;
    [a, b] = [(a as Fields)[key], (b as Fields)[key]];
  }
  return false;
}

/** It stops at undefined too, since an array with holes may be huge. */
function differingIndex(a: unknown[], b: unknown[]): number {
  const edited = editedIndexOf(b);
  if (a[edited] !== b[edited]) return edited;
  let index = 0;
  while (a[index] === b[index] && a[index] !== undefined) index++;
  return index;
}
