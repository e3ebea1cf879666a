// Writes into objects that exist: all of the writes or none.
import { sameBytes } from '../support/bytes.js';
import { Refusal } from '../support/errors.js';
import { lastOf, sameKeys, sameList } from '../support/objects.js';
import { identityOf } from '../interop/marks.js';
import { sameType, type TypeLookup } from '../strategies/lookup.js';
import { open, propertiesOf, propertiesStart, STATE, type Contents } from './contents.js';
import { ObjectWriter, readOnly, type Checks } from './object-writer.js';
import { plainElements, plainKeys, valuesAt } from './plain.js';

export { readOnly };

export interface Write {
  object: object;
  /** What the object is to hold. Its seed is not looked at, and neither is its hidden state. */
  contents: Contents;
  /** What it held before any of the writes. A property that is the same in both is left alone, since it may be a getter. */
  was?: Contents;
  /** Gives the hidden state to write, or nothing to leave it. Asked after all other writes. */
  state?(): [unknown] | undefined;
}

/**
 * Gives the objects that were changed. A derived value is never written. It must come to the wanted value
 * by itself, unless the writes are a restore, after which it may differ because of state elsewhere.
 */
export function writeAll(writes: Write[], types: TypeLookup, isRestore = false): object[] {
  const changed: object[] = [];
  const undoLog: (() => void)[] = [];
  const checks: Checks = { types, isRestore, later: [] };
  const writeLevel = ({ object, contents, was }: Write): boolean => {
    const plain = plainValues(object, contents);
    const before = plain ? { ...contents, values: plain } : present(object, types);
    const wanted = was && !sameList(was.values, before.values) ? withUneditedAsIs(contents, was, before) : contents;
    if (plain ? sameList(plain, wanted.values) : holdsAlready(before, wanted)) return false;
    const saved = before.bytes ? { ...before, bytes: new Uint8Array(before.bytes) } : before;
    undoLog.push(() => new ObjectWriter(object, saved, { ...checks, later: [] }).write(present(object, types)));
    changed.push(object);
    const writer = new ObjectWriter(object, wanted, checks);
    if (plain) writer.writePlain(plain);
    else writer.write(before);
    return true;
  };
  const writeState = ({ object, contents: { type } }: Write, state: unknown): void => {
    const saved = type.spec.read!(object);
    undoLog.push(() => type.spec.write!(object, saved));
    changed.push(object);
    type.spec.write!(object, state);
  };
  try {
    for (const write of writes) if (!isDescribedCollection(write)) writeLevel(write);
    for (const write of writes) {
      const next = write.state?.();
      if (next) writeState(write, next[0]);
      // A spec need not cover the members. Its `write` may look at them, so it then runs again.
      if (isDescribedCollection(write) && writeLevel(write) && next) writeState(write, next[0]);
    }
    for (const check of checks.later) check();
  } catch (error) {
    for (const undo of undoLog.reverse()) {
      try {
        undo();
      } catch {
        // The write that failed fails at the same place on the way back, with all before it undone.
      }
    }
    throw error;
  }
  return changed.length > 1 ? [...new Set(changed)] : changed;
}

/** A subclass of Map or Set may count or watch its members, and would miss a write by the built-in's methods. */
function isDescribedCollection({ contents: { type } }: Write): boolean {
  return !!type.spec.write && (type.baseName === 'Map' || type.baseName === 'Set');
}

function withUneditedAsIs(wanted: Contents, was: Contents, now: Contents): Contents {
  const [earlier, present] = [propertiesOf(was), propertiesOf(now)];
  const start = propertiesStart(wanted);
  const values = wanted.values.map((value, index) => {
    const key = wanted.keys[index - start];
    return present.has(key) && earlier.has(key) && Object.is(earlier.get(key), value) ? present.get(key) : value;
  });
  return { ...wanted, values };
}

/** The present values, where a plain object is to keep its keys, or a plain array is to stay one. */
function plainValues(object: object, { type, keys }: Contents): unknown[] | undefined {
  if (type.prototype !== undefined || identityOf(object) !== object) return undefined;
  if (Array.isArray(object)) return type.baseName === 'Array' && !keys.length ? plainElements(object) : undefined;
  const names = type.isOnlyFields && plainKeys(object);
  return names && sameKeys(names, keys) ? valuesAt(object, names) : undefined;
}

function present(object: object, types: TypeLookup): Contents {
  const type = types.of(object);
  try {
    return open(object, type);
  } catch (error) {
    throw error instanceof Refusal ? readOnly(object, type.name, 'it is detached') : error;
  }
}

function holdsAlready(present: Contents, wanted: Contents): boolean {
  const slots = ({ values, seedLength, keys }: Contents): unknown[] =>
    values.slice(seedLength, lastOf(keys) === STATE ? -1 : undefined);
  return (
    sameType(present.type, wanted.type) &&
    sameList(present.keys, wanted.keys) &&
    sameList(slots(present), slots(wanted)) &&
    (!wanted.bytes || sameBytes(present.bytes, wanted.bytes))
  );
}
