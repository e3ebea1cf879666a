// A hold is one reference to an object. A patch that takes one hold away and makes another has moved the object.
import { trim } from '../support/align.js';
import { isObject } from '../support/objects.js';
import { isEntryKey, NO_KEY, type Contents } from '../graph/contents.js';
import { reach } from '../graph/reach.js';
import { ROW, slotOf } from './remote/marks.js';

/** One version of the state. */
export interface Graph {
  contentsOf(object: object): Contents | undefined;
  /** The same for all versions of one object. */
  idOf(object: object): unknown;
}

export interface Hold {
  object: object;
  holder: object;
  slot: unknown;
  /** Whether the patch changes the holder. Otherwise the holder itself comes or goes. */
  isDirect?: boolean;
  /** Whether the slot comes or goes with the hold, and is not just overwritten. */
  ownsSlot?: boolean;
}

export function holdsIn(holder: object, contents: Contents | undefined, start = 0, end = Infinity): Hold[] {
  const holds: Hold[] = [];
  for (let index = start; contents && index < Math.min(end, contents.values.length); index++) {
    const object = contents.values[index];
    if (isObject(object))
      holds.push({ object, holder, slot: isEntryKey(contents, index) ? NO_KEY : slotOf(contents, index) });
  }
  return holds;
}

export function isKeyed(slot: unknown): boolean {
  return slot !== ROW && slot !== NO_KEY;
}

export function valuesByKey(contents: Contents): Map<unknown, unknown> {
  // The value of an entry comes after its key, and overwrites it here.
  return new Map(contents.values.map((value, index) => [slotOf(contents, index), value]));
}

/** The holds that `mine` has and `other` lacks, given two versions of the holder. */
export function holdsOnlyIn(holder: object, mine: Contents, other: Contents, idOf: Graph['idOf']): Hold[] {
  const isList = [mine, other].every(({ type, keys }) => type.strategy.layout === 'list' && !keys.length);
  const [start, end, , otherEnd] = isList
    ? trim(mine.values.length, other.values.length, (a, b) => mine.values[a] === other.values[b])
    : [0, Infinity, 0, Infinity];
  const holds = holdsIn(holder, mine, start, end);
  if (!holds.length) return holds;
  const unkeyed = holdsIn(holder, other, start, otherEnd).filter(({ slot }) => !isKeyed(slot));
  const members = new Set(unkeyed.map(({ object }) => idOf(object)));
  const values = isList ? undefined : valuesByKey(other);
  return holds.filter((hold) => {
    const { object, slot } = Object.assign(hold, { isDirect: true, ownsSlot: !values?.has(hold.slot) });
    if (!isKeyed(slot)) return !members.has(idOf(object));
    const value = values!.get(slot);
    return !isObject(value) || idOf(value) !== idOf(object);
  });
}

/** These holds, and those inside each object whose hold it `enters`. */
export function holdsBelow(holds: Hold[], graph: Graph, enters: (hold: Hold) => boolean): Hold[] {
  const all: Hold[] = [];
  const add = (found: Hold[]): object[] => found.flatMap((hold) => (all.push(hold), enters(hold) ? [hold.object] : []));
  reach(add(holds), (object) => add(holdsIn(object, graph.contentsOf(object))));
  return all;
}
