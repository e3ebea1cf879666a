// A record is one level of one object as it was last seen: its keys, and the values or references in them.
// Snapshots, drafts and histories all take records, scan objects against them, and write them back.
import { sameBytes } from '../support/bytes.js';
import { Refusal } from '../support/errors.js';
import { hasOwn, isObject, sameKeys, sameList, type Fields } from '../support/objects.js';
import { ARRAY, OBJECT, sameType, type Type } from '../strategies/lookup.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import { propertiesStart, STATE, type Contents } from '../graph/contents.js';
import { isDerived } from '../graph/derived.js';
import type { Inspector } from '../graph/inspector.js';
import { hasSymbolKeys, plainElements, plainKeys, valuesAt } from '../graph/plain.js';
import { Comparer } from '../equal/comparer.js';
import { Computed, unwrapped } from './computed.js';
import { lastingKey } from './ignored.js';

export interface ObjectRecord {
  readonly object: object;
  /** Without ignored places. Never changed, only replaced. */
  contents: Contents;
  /** The keys that were ignored, for when the object comes back into the graph. */
  ignoredKeys: unknown[] | undefined;
  /** Its `write` hook copies what it is given, so its hidden state is compared by content. */
  copiesState: boolean;
}

const NO_KEYS: PropertyKey[] = [];

/**
 * A class, as the entries of a baseline are. V8 puts the objects of a literal straight into the old generation once
 * some have lived long, and that costs a snapshot a tenth of its speed.
 */
class PlainContents implements Contents {
  readonly seedLength = 0;
  readonly bytes = undefined;

  constructor(
    readonly type: Type,
    readonly values: unknown[],
    readonly keys: PropertyKey[],
  ) {}
}

export function hasHiddenState({ type }: Contents): boolean {
  return !!type.spec.read;
}

export function ignoredKeysOf(object: object, inspector: Inspector): unknown[] | undefined {
  const hidden = inspector.hiddenIn(object);
  return hidden && [...hidden].map((index) => lastingKey(inspector.whole(object), index));
}

/** The contents for an object's first record. Undefined for an object that cannot change, and so needs none. */
export function firstContents(object: object, inspector: Inspector): Contents | undefined {
  return readPlain(object, inspector) ?? (inspector.isMutable(object) ? capture(object, inspector) : undefined);
}

/**
 * The record's own contents where nothing has changed. Undefined for a buffer that has been detached.
 * A value that a store derives from others is no edit, unless `followsDerived`.
 */
export function presentContents(
  record: ObjectRecord,
  inspector: Inspector,
  followsDerived?: boolean,
): Contents | undefined {
  if (!record.ignoredKeys && !inspector.hiddenIn(record.object) && isPlainlyUnchanged(record.object, record.contents))
    return record.contents;
  try {
    return capture(record.object, inspector, record, followsDerived);
  } catch (error) {
    if (error instanceof Refusal && error.subject === record.object && record.contents.type.strategy.bytes)
      return undefined;
    throw error;
  }
}

/** The quick check for arrays and for objects that are only fields. False only means that `capture` must decide. */
export function isPlainlyUnchanged(object: object, { type, keys, values }: Omit<Contents, 'seedLength'>): boolean {
  if (Array.isArray(object)) {
    const elements = type.prototype === undefined && !keys.length && plainElements(object);
    return !!elements && sameList(elements, values);
  }
  const prototype = type.prototype === undefined ? Object.prototype : type.prototype;
  if (!type.isOnlyFields || Object.getPrototypeOf(object) !== prototype || hasSymbolKeys(object)) return false;
  // This allocates nothing. An inherited key comes after the own ones, so the last key must be the object's own.
  let index = 0;
  for (const key in object) {
    if (key !== keys[index] || !Object.is((object as Fields)[key], values[index])) return false;
    index++;
  }
  return index === keys.length && (!index || prototype === Object.prototype || hasOwn(object, keys[index - 1]));
}

/** The quick way to read an ordinary object or array. Undefined where it is neither, or a getter makes a new object. */
export function readPlain(object: object, inspector: Inspector): Contents | undefined {
  if (inspector.hiddenIn(object)) return undefined;
  if (Array.isArray(object)) {
    const values = plainElements(object);
    return values && new PlainContents(ARRAY, values, NO_KEYS);
  }
  const keys = plainKeys(object);
  if (!keys) return undefined;
  const values = valuesAt(object, keys);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === 'object' && value !== null && value !== (object as Fields)[keys[index]]) return undefined;
  }
  return new PlainContents(OBJECT, values, keys);
}

/** What can change in an object. The result may share its arrays with the inspector, and its bytes with the object. */
function changeable(object: object, inspector: Inspector): Contents {
  const contents = inspector.visible(object);
  const { type, values, seedLength } = contents;
  if (!seedLength || type.spec.build) return contents;
  // A view is recorded as its own window, unless the buffer can change its length.
  const followsBuffer = type.strategy.view && (values[0] as ArrayBuffer).resizable;
  const seed = followsBuffer ? [values[0]] : [];
  return {
    ...contents,
    values: seed.concat(values.slice(seedLength)),
    seedLength: seed.length,
    bytes: followsBuffer ? undefined : contents.bytes,
  };
}

/** The seed that a record leaves out, since it never changes. */
export function unrecordedSeed(object: object, { type }: Contents): unknown[] | undefined {
  return type.spec.build ? undefined : type.strategy.seed?.(object);
}

/** Recorded contents with their seed again, from which an object can be made. A view gets a buffer of its own. */
export function withSeed(contents: Contents, seed: unknown[] | undefined): Contents {
  if (!seed) return contents;
  const { type, values, seedLength, bytes } = contents;
  const own = type.strategy.view && bytes ? [bytes.slice().buffer] : seed;
  const whole = values.slice(0, seedLength).concat(own.slice(seedLength), values.slice(seedLength));
  return { ...contents, values: whole, seedLength: own.length };
}

/** Whether a value of hidden state or of a getter is the one that was recorded. */
export function matchesSlot(recorded: unknown, value: unknown, inspector: Inspector, byContent?: boolean): boolean {
  if (recorded instanceof Computed ? recorded.matches(value, inspector) : Object.is(recorded, value)) return true;
  return !!byContent && new Comparer(inspector, true).equal(unwrapped(recorded), value);
}

/** The contents to record for an object now: those of `record` itself where nothing has changed. */
export function capture(
  object: object,
  inspector: Inspector,
  record?: ObjectRecord,
  followsDerived?: boolean,
): Contents {
  const now = changeable(object, inspector);
  const { type, keys } = now;
  const last = record?.contents;
  const hasSameKeys = !!last && sameKeys(last.keys, keys);
  const values = now.values.slice();

  // Only a property or hidden state can be a getter's work.
  const start = type.spec.build ? 0 : propertiesStart(now);
  const places = last && !hasSameKeys ? counterpartIndexes(now, last) : undefined;
  for (let index = start; index < values.length; index++) {
    const value = values[index];
    const key = type.spec.build ? STATE : keys[index - start];
    const place = places ? places[index] : last ? index - values.length + last.values.length : -1;
    const recorded = last?.values[place];
    const isKept =
      place >= 0 &&
      (Object.is(recorded, value) ||
        (isObject(value) && matchesSlot(recorded, value, inspector, key === STATE && record!.copiesState)) ||
        (!followsDerived && isDerived(object, key)));
    if (isKept) values[index] = recorded;
    else if (isObject(value)) {
      const again = key === STATE ? type.spec.read!(object) : (object as Fields)[key];
      if (again !== value) values[index] = Computed.from(value, again, inspector);
    }
  }

  const hasSameBytes = !!last && sameBytes(last.bytes, now.bytes);
  if (hasSameKeys && hasSameBytes && sameType(last.type, type) && sameList(last.values, values)) return last;
  const bytes = hasSameBytes ? last.bytes : now.bytes && new Uint8Array(now.bytes);
  return { type, values, seedLength: now.seedLength, keys: hasSameKeys ? last.keys : keys, bytes };
}
