// A record is one level of one object as it was last seen: its keys, and the values or references in them.
import { sameBytes } from '../support/bytes.js';
import { isObject, sameKeys, sameList, type Fields } from '../support/objects.js';
import { Refusal } from '../support/errors.js';
import { sameType } from '../strategies/lookup.js';
import { propertiesStart, STATE, type Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import { plainElements, plainKeys, valuesAt } from '../graph/plain.js';
import { Comparer } from '../equal/comparer.js';
import { Computed, unwrapped } from './computed.js';
import { lastingKey } from './ignored.js';

export interface ObjectRecord {
  readonly object: object;
  /** Without ignored places. Never changed, only replaced. */
  contents: Contents;
  /** The records of the objects in `contents`, once looked up. */
  children: ObjectRecord[] | undefined;
  /** The keys that were ignored, for when the object comes back into the graph. */
  ignoredKeys: unknown[] | undefined;
  /** Its `write` hook copies what it is given, so its hidden state is compared by content. */
  copiesState: boolean;
  /** The number of the last walk that met it. */
  mark: number;
}

export function hasHiddenState({ type }: Contents): boolean {
  return !!type.spec.read;
}

export function ignoredKeysOf(object: object, inspector: Inspector): unknown[] | undefined {
  const hidden = inspector.hiddenIn(object);
  return hidden && [...hidden].map((index) => lastingKey(inspector.whole(object), index));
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

/** Whether a value of hidden state or of a getter is the one that was recorded. */
export function matchesSlot(recorded: unknown, value: unknown, inspector: Inspector, byContent?: boolean): boolean {
  if (recorded instanceof Computed ? recorded.matches(value, inspector) : Object.is(recorded, value)) return true;
  return !!byContent && new Comparer(inspector, true).equal(unwrapped(recorded), value);
}

/** The contents to record for an object now: those of `record` itself where nothing has changed. */
export function capture(object: object, inspector: Inspector, record?: ObjectRecord): Contents {
  const now = changeable(object, inspector);
  const { type, keys } = now;
  const last = record?.contents;
  const start = propertiesStart(now);
  const hasSameKeys = !!last && sameList(last.keys, keys);
  const lastValues =
    last && !hasSameKeys
      ? new Map(last.keys.map((key, index) => [key, last.values[propertiesStart(last) + index]]))
      : undefined;

  const values = now.values.map((value, index) => {
    if (!isObject(value) || (index < start && !type.spec.build)) return value;
    const key = type.spec.build ? STATE : keys[index - start];
    const recorded = lastValues ? lastValues.get(key) : last?.values[index - now.values.length + last.values.length];
    if (last && matchesSlot(recorded, value, inspector, key === STATE && record.copiesState)) return recorded;
    const again = key === STATE ? type.spec.read!(object) : (object as Fields)[key];
    return again === value ? value : Computed.from(value, again, inspector);
  });

  const hasSameBytes = !!last && sameBytes(last.bytes, now.bytes);
  if (hasSameKeys && hasSameBytes && sameType(last.type, type) && sameList(last.values, values)) return last;
  const bytes = hasSameBytes ? last.bytes : now.bytes && new Uint8Array(now.bytes);
  return { type, values, seedLength: now.seedLength, keys: hasSameKeys ? last.keys : keys, bytes };
}

/** The record's own contents where nothing has changed. Undefined for a buffer that has been detached. */
export function presentContents(record: ObjectRecord, inspector: Inspector): Contents | undefined {
  if (!record.ignoredKeys && !inspector.hiddenIn(record.object) && isPlainlyUnchanged(record)) return record.contents;
  try {
    return capture(record.object, inspector, record);
  } catch (error) {
    if (error instanceof Refusal && error.subject === record.object && record.contents.type.strategy.bytes)
      return undefined;
    throw error;
  }
}

/** The quick check for plain objects and arrays. False only means that `capture` must decide. */
function isPlainlyUnchanged({ object, contents }: ObjectRecord): boolean {
  const { type, keys, values } = contents;
  if (type.prototype !== undefined) return false;
  if (Array.isArray(object)) {
    const elements = plainElements(object);
    return !!elements && !keys.length && sameList(elements, values);
  }
  const names = plainKeys(object);
  return !!names && sameKeys(names, keys) && sameList(valuesAt(object, names), values);
}
