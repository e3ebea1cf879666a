// Moves content between a draft and its original. `writeCommit` writes the draft's edits into the original. `catchUp`
// writes the original's content into the draft, and makes that content the baseline. A commit does both:
//
//                      draft           original
//   baseline           { a: 0, b: 0 }  { a: 0, b: 0 }
//   both edit          { a: 1, b: 0 }  { a: 0, b: 2 }
//   after writeCommit  { a: 1, b: 0 }  { a: 1, b: 2 }
//   after catchUp      { a: 1, b: 2 }  { a: 1, b: 2 }
//
// A reset is `catchUp` alone, and a rebase is `catchUp` with the merged contents in place of the original's.
// "Mine" is the draft and "theirs" is the original, here and in the rest of this folder.
import { Refusal } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { readOnly } from '../graph/transaction.js';
import type { Joining } from '../merge/versions.js';
import type { Edits, Entry } from '../records/baseline.js';
import { isTemporary } from '../records/computed.js';
import type { ScannedSide } from './side.js';
import type { ThreeWay } from './three-way.js';
import type { Twins } from './twins.js';
import { Incoming, writeSide } from './write-side.js';

export interface Committed {
  /** For each object that is new in the original, the draft's object that it was made for. */
  partners: Map<object, object>;
  takeBack(): void;
}

export function writeCommit(threeWay: ThreeWay): Committed {
  const { mine, theirs } = threeWay;
  mine.inspector.locating('save', () => {
    for (const [entry, { type }] of threeWay.myEdits) {
      const [object, original] = [mine.objectOf(entry), theirs.objectOf(entry)];
      if (!mine.isPresent(object)) continue;
      if (!theirs.isPresent(original)) {
        const why = 'it has left the original. Call rebase() to keep it, or reset() to let it go';
        throw new Refusal(object, `the edit of ${type.name}`, why, 'CONFLICT');
      }
      if (isTemporary(original) && !hasSetter(original, theirs))
        throw readOnly(object, type.name, 'a getter without a setter makes it anew on each read');
    }
  });
  // The program may hold the object that I replaced, as it would a constant, and expects it to stay as it is.
  return writeEdits(threeWay, { joins: 'keys', mustRenew: (entry) => mine.successors.has(entry) });
}

export interface WriteOptions {
  joins: Joining;
  /** Asked of each object of the original that is to change. */
  mustRenew(entry: Entry, original: object): boolean;
}

/** Writes my edits into the original. An object that I have edited comes back if it has left. */
export function writeEdits(threeWay: ThreeWay, { joins, mustRenew }: WriteOptions): Committed {
  const { mine, theirs } = threeWay;
  const wanted = threeWay.merge(joins).contents;
  // If I edited an object and then removed it, those edits are not written.
  for (const entry of threeWay.myEdits.keys()) if (!mine.holds(entry)) wanted.delete(theirs.objectOf(entry));

  const { made, renewed, takeBack } = theirs.inspector.locating('write', () =>
    writeSide(theirs, {
      from: mine,
      wanted,
      counterpartOf(object) {
        const entry = mine.entryOf(object);
        return entry && theirs.objectOf(entry);
      },
      mustRenew: (original) => mustRenew(theirs.entryOf(original)!, original),
    }),
  );
  const partners = new Map<object, object>();
  for (const [source, original] of made) {
    if (!renewed.has(source)) partners.set(original, source);
    else if (theirs.entryOf(source)) partners.set(original, mine.objectOf(theirs.entryOf(source)!));
  }
  return { partners, takeBack };
}

/** Calls `takeBack` if `run` throws. */
export function rollingBack(takeBack: () => void, run: () => void): void {
  try {
    run();
  } catch (error) {
    takeBack();
    throw error;
  }
}

/** Whether a part of a computed value can be written back, through a setter or as hidden state. */
function hasSetter(temporary: object, side: ScannedSide): boolean {
  const route = side.routeTo(temporary);
  let top = route.length - 1;
  while (isTemporary(route[top - 1][0])) top--;
  const descriptor = Object.getOwnPropertyDescriptor(route[top - 1][0], route[top][1] as PropertyKey);
  return !descriptor?.get || !!descriptor.set;
}

export interface CatchUpOptions {
  /** Given in a commit, even if empty. The draft's successors then become its twins. */
  partners?: Map<object, object>;
  /** For objects of the original, what their counterparts in the draft are to hold instead of their own contents. */
  merged?: Edits;
  /** Contents for objects of the draft, in its own terms, where nothing else gives them any. */
  others?: Edits;
}

/** Gives the new object for each one that was copied or renewed. */
export function catchUp(
  twins: Twins,
  mine: ScannedSide,
  theirs: ScannedSide,
  { partners, merged, others }: CatchUpOptions,
): Map<object, object> {
  const { baseline, settings } = mine.scan;
  const counterpartOf = (original: object): object | undefined => {
    const entry = theirs.entryOf(original);
    const object = partners?.get(original) ?? (entry && mine.objectOf(entry));
    // A program may have put one object into both. The draft then takes a copy, and is isolated again.
    return object && mine.knows(object) && !theirs.knows(object) ? object : undefined;
  };
  const inMyTerms = (value: unknown): unknown => {
    if (value instanceof Incoming) return value.source;
    return isObject(value) && theirs.knows(value) ? (counterpartOf(value) ?? new Incoming(value)) : value;
  };

  const changed: Edits = new Map([...theirs.changed].filter(([object]) => theirs.isPresent(object)));
  const stale = new Set(changed.keys());
  for (const object of mine.changed.keys()) {
    const entry = mine.entryOf(object);
    if (entry && theirs.isPresent(theirs.objectOf(entry))) stale.add(theirs.objectOf(entry));
  }
  const wanted: Edits = new Map(others);
  const spares: object[] = [];
  for (const original of stale) {
    const object = counterpartOf(original);
    const contents = merged?.get(original) ?? theirs.contentsOf(original);
    if (object) wanted.set(object, { ...contents, values: contents.values.map(inMyTerms) });
    else spares.push(original);
  }
  for (const object of mine.changed.keys()) if (!twins.entryOf(object)) twins.noteAssigned(object);
  const mustRenew = (object: object): boolean => !Object.isExtensible(object) || twins.isAssigned(object);
  const { made, renewed } = mine.inspector.locating('write', () =>
    writeSide(mine, { from: theirs, wanted, counterpartOf, mustRenew, spares, merged }),
  );

  const twinOf = (original: object): object => {
    const object = counterpartOf(original);
    const entry = theirs.entryOf(original);
    // Until it is committed, a successor is still an edit: the twin stays the object that a reset would put back.
    if (!partners && entry && mine.successors.has(entry)) return entry.twin!.object;
    return object ? (made.get(object) ?? object) : made.get(original)!;
  };
  for (const object of renewed) {
    const entry = made.has(object) ? mine.entryOf(object) : undefined;
    if (entry && theirs.isPresent(theirs.objectOf(entry))) stale.add(theirs.objectOf(entry));
  }
  const objects = [...stale].map((original) => [original, twinOf(original)]);
  const gone = baseline.update(changed, (object) => theirs.isPresent(object), theirs.inspector, theirs.root);
  const updated = new Map(objects.map(([original, object]) => [baseline.entryOf(original)!, object]));
  twins.update(updated, gone, settings.inspect([twins.root]));
  return made;
}
