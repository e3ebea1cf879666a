// The changes of an event are the diff of two versions of the state, which are built from the records.
// Only the edited objects and their holders are built. The live objects stand in for the rest on both sides.
import { align } from '../../support/align.js';
import { addNew } from '../../support/objects.js';
import { isPlace, mapObjects, type Contents } from '../../graph/contents.js';
import { forEachCounterpart } from '../../graph/counterparts.js';
import { contentsIn, Inspector } from '../../graph/inspector.js';
import { reach } from '../../graph/reach.js';
import { ROW, slotOf } from '../../graph/slots.js';
import { copyWithEdits } from '../../copy/copy-with-edits.js';
import { equalUnder } from '../../equal/deep-equal.js';
import type { CompareSettings } from '../../equal/options.js';
import type { Change } from '../../diff/change.js';
import { diffUnder } from '../../diff/diff.js';
import { Computed, unwrapComputed } from '../../records/computed.js';
import { hasHiddenState, unrecordedSeed, withSeed } from '../../records/record.js';
import type { Tracker } from '../../records/tracker.js';
import { isolateChanges } from '../isolated-changes.js';

type Version = Map<object, Contents>;

/** Each version has the contents that differ from the records. Every object of `after` is in `before` too. */
export function changesOf(before: Version, after: Version, tracker: Tracker, settings: CompareSettings): Change[] {
  const { types } = settings;
  const inspector = new Inspector(types, [tracker.rootBox[0]]);
  const recordedIn = (version: Version, object: object): Contents | undefined =>
    version.get(object) ?? tracker.recordOf(object)?.contents;

  // What has come, gone or moved may hold edits that no scan has seen, so it is built from its records as well.
  const travellers = [...before].flatMap(([object, { values: old }]) => {
    const { values } = recordedIn(after, object)!;
    return align(old, values).flatMap(([oldStart, oldEnd, start, end]) =>
      old.slice(oldStart, oldEnd).concat(values.slice(start, end)),
    );
  });
  const edited = new Set([...before.keys(), ...reach(travellers, (object) => recordedIn(after, object)?.values)]);
  let isReshared = false;
  for (const [object, contents] of before) {
    const marked =
      object === tracker.rootBox ? contents : withResharing(contents, recordedIn(after, object)!, tracker, settings);
    isReshared ||= marked !== contents;
    before.set(object, marked);
  }
  const built = isReshared ? undefined : withHolders(edited, tracker, inspector);

  const [was, is] = [before, after].map((version) => {
    const read = (object: object): Contents | undefined => {
      if (built && !built.has(object)) return undefined;
      const contents = recordedIn(version, object);
      if (!contents) return contentsIn(inspector, object);
      return withSeed(unwrapComputed(contents, inspector), unrecordedSeed(object, contents));
    };
    const isEdited = (object: object): boolean => !built || edited.has(object);
    return (
      inspector.locating('copy', () => copyWithEdits(tracker.rootBox, types, { read, isEdited })) as unknown[]
    )[0];
  });
  if (!built) tracker.findHolders();
  // A live object stands on both sides, and may stand in more places than the diff looks at.
  const isLive = (object: object): boolean => !!tracker.recordOf(object);
  const changes = built ? diffUnder(settings, was, is, isLive, isLive) : diffUnder(settings, was, is);
  if (!isReshared) return built ? isolateChanges(changes, types) : changes;
  const unboxed = copyWithEdits(changes, types, {
    read(object) {
      const contents = contentsIn(inspector, object);
      return contents && mapObjects(contents, (value) => (value instanceof Replaced ? value.old : value));
    },
  }) as Change[];
  return changes.map((change, index) => Object.assign(change, unboxed[index]));
}

/** Boxes what a place held, so that `diff` sees another type there and replaces it. */
class Replaced {
  constructor(readonly old: object) {}
}

/**
 * A place that begins or ceases to share an object must be replaced, whatever its content. Otherwise a later edit of
 * the object would reach too few places of a mirror, or too many.
 */
function withResharing(old: Contents, now: Contents, tracker: Tracker, settings: CompareSettings): Contents {
  const isShared = (value: object): boolean => !!tracker.recordOf(value) && !tracker.recordOf(value)!.holder;
  let repeated: Set<unknown> | undefined;
  const isRepeated = (value: object): boolean => {
    const seen = new Set<unknown>();
    return (repeated ??= new Set(now.values.filter((other) => !addNew(seen, other)))).has(value);
  };
  const hasFixedRows = old.type.strategy.layout === 'list' && old.values.length === now.values.length;
  let values: unknown[] | undefined;
  forEachCounterpart(old, now, (mine, theirs, index) => {
    if (
      mine === theirs ||
      mine instanceof Computed ||
      !isPlace(old, index) ||
      (slotOf(old, index) === ROW && !hasFixedRows)
    )
      return;
    // Rows change places, and `diff` finds a shorter way for that.
    const isLinked = slotOf(old, index) !== ROW && (isShared(theirs) || isRepeated(theirs));
    if (!isLinked && !((isShared(mine) || isShared(theirs)) && equalUnder(settings, mine, theirs))) return;
    (values ??= [...old.values])[index] = new Replaced(mine);
  });
  return values ? { ...old, values } : old;
}

/** Undefined where the whole state has to be built: one of them has several holders, or a hook that could write into a live object. */
function withHolders(objects: Set<object>, tracker: Tracker, inspector: Inspector): Set<object> | undefined {
  const all = new Set(objects);
  for (const object of all) {
    if (object === tracker.rootBox) continue;
    const record = tracker.recordOf(object);
    if (!record && !contentsIn(inspector, object)) continue;
    if (!record?.holder) return undefined;
    const { contents } = record;
    if (hasHiddenState(contents) || contents.type.revivers.length || unwrapComputed(contents, inspector) !== contents)
      return undefined;
    // An object that has come back may hold what has found another holder meanwhile.
    if (objects.has(object) && record.children.some(({ holder }) => holder && holder !== record)) return undefined;
    if (new Set(record.children).size < record.children.length) return undefined;
    all.add(record.holder.object);
  }
  return all;
}
