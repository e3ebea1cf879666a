// Writes the edits of a draft, and nothing else, into its original.
import { Refusal } from '../support/errors.js';
import { isObject, lastOf, sameList } from '../support/objects.js';
import { sameType } from '../strategies/lookup.js';
import { open, propertiesOf, propertiesStart, STATE, create, fill, type Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { reachable, reviveAffected } from '../graph/reach.js';
import { readOnly, writeAll, type Write } from '../graph/transaction.js';
import { copierInto } from '../copy/copier-into.js';
import { equalUnder } from '../equal/deep-equal.js';
import type { CompareSettings } from '../equal/options.js';
import { counterpartIndexes } from '../graph/counterparts.js';
import { Computed, unwrapped } from '../records/computed.js';
import { withIgnored } from '../records/ignored.js';
import type { Edit } from '../records/tracker.js';
import { merge } from '../diff/merge.js';

/** What a draft knew when it last matched its original. */
export interface Origins {
  /** For each object of the draft, the one in the original. */
  originals: Map<object, object>;
  /** For each object of the draft, a copy of it as it was. */
  baselines: Map<object, unknown>;
}

export function writeBack(
  edits: Edit[],
  draft: object,
  original: object,
  origins: Origins,
  settings: CompareSettings,
): void {
  const { types } = settings;
  const { originals } = origins;
  const inspector = settings.inspect([original], true);
  const plain = new Inspector(types, []);
  const present = inspector.locating('write', () => reachable([original], inspector));
  const copies = new Map<object, unknown>(originals);
  const copier = copierInto(types, copies, { onUncopyable: 'share' });
  // A Computed stays as it is until the merge has compared it by identity.
  const translated = (contents: Contents): Contents => ({
    ...contents,
    values: contents.values.map((value, index) =>
      value instanceof Computed || index < contents.seedLength ? value : copier.copy(value),
    ),
  });
  const settled = (value: unknown): unknown => (value instanceof Computed ? copier.copy(value.value) : value);

  /** Hidden state that is read as a plain object merges key by key, like properties. */
  const resolve = (base: unknown, mine: unknown, theirs: unknown): unknown => {
    const parts = [unwrapped(base), unwrapped(mine), theirs];
    if (!(base instanceof Computed && mine instanceof Computed)) return mine;
    if (!parts.every((part) => isObject(part) && sameType(types.of(part), types.of({})))) return mine;
    const [was, now, other] = parts.map((part) => open(part as object, types.of({})));
    const before = propertiesOf(was);
    const values = now.values.map((value, index) => {
      const old = before.get(now.keys[index]);
      return before.has(now.keys[index]) && base.matches(value, plain, old) ? old : new Computed(value, mine.live);
    });
    const merged = merge(was, { ...now, values }, other);
    const state = create(merged.type, []);
    fill(state, { ...merged, values: merged.values.map(settled) });
    return state;
  };

  const writes: Write[] = [];
  settings.inspect([draft]).locating('save', () => {
    for (const { record, before } of edits) {
      const object = originals.get(record.object);
      const mine = withoutEqualReplacements(before, record.contents, origins, settings);
      if (!object || isUnedited(before, mine)) continue;
      const { type } = mine;
      if (!present.has(object)) {
        throw new Refusal(
          record.object,
          `the edit of ${type.name}`,
          'it has left the original. Call reset() and edit again',
          'CONFLICT',
        );
      }
      if (type.spec.build) throw readOnly(record.object, type.name, 'a spec with build cannot write');
      const theirs = inspector.visible(object);
      const merged = merge(translated(before), translated(mine), theirs, {
        resolve,
        elementSize: (object as Uint8Array).BYTES_PER_ELEMENT,
      });
      const values = merged.values.map(settled);
      const writesState = lastOf(merged.keys) === STATE && lastOf(before.values) !== lastOf(mine.values);
      const contents = withIgnored({ ...merged, values }, inspector.whole(object), inspector.hiddenIn(object));
      writes.push({ object, contents, state: () => (writesState ? [lastOf(values)] : undefined) });
    }
  });
  inspector.locating('write', () => {
    copier.writeStates();
    const changed = writeAll(writes.reverse(), types);
    copier.finish();
    reviveAffected(original, changed, types);
  });
  // What the draft has added now has its counterpart too, and stays in the draft.
  for (const [mine, theirs] of copies) originals.set(mine, theirs as object);
}

/** Putting a new object in place of an equal one is no edit. */
function withoutEqualReplacements(
  before: Contents,
  after: Contents,
  { originals, baselines }: Origins,
  settings: CompareSettings,
): Contents {
  const places = counterpartIndexes(after, before);
  const kept = new Set(after.values);
  const values = after.values.map((value, index) => {
    const old = before.values[places[index]] as object;
    const isReplacement = isObject(value) && !originals.has(value) && baselines.has(old) && !kept.has(old);
    return isReplacement && equalUnder(settings, baselines.get(old), value) ? old : value;
  });
  return { ...after, values };
}

/** The order of keys does not count. */
function isUnedited(before: Contents, after: Contents): boolean {
  const start = propertiesStart(after);
  const properties = propertiesOf(before);
  return (
    before.bytes === after.bytes &&
    sameList(before.values.slice(0, propertiesStart(before)), after.values.slice(0, start)) &&
    properties.size === after.keys.length &&
    after.keys.every((key, index) => properties.has(key) && Object.is(properties.get(key), after.values[start + index]))
  );
}
