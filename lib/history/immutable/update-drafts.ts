// Gives what editing a whole copy would give, at the cost of the edit. `produce` does most of that.
// The rest is put right afterwards, and only where the edit calls for it.
import { mapObjects, type Contents } from '../../graph/contents.js';
import { contentsIn } from '../../graph/inspector.js';
import { copyWithEdits } from '../../copy/copy-with-edits.js';
import type { CompareSettings } from '../../equal/options.js';
import { isCloneError, produceUnder } from '../../produce/produce.js';
import { hidesContent } from './hidden-content.js';
import { followingCopies, withEqualPartsKept, type NextState } from './next-state.js';
import { StateInspector } from './states.js';
import { updateCopy } from './update-copy.js';
import type { EditFunction, UpdateContext } from './updater.js';

export function updateDrafts(before: unknown, edit: EditFunction, context: UpdateContext): unknown {
  const { settings, refCounts, noteVersion } = context;
  let produced: ReturnType<typeof produceUnder>;
  try {
    produced = produceUnder(before, edit as (state: unknown) => unknown, settings.types);
  } catch (error) {
    // structuredClone and postMessage refuse drafts, so the edit starts again on an ordinary copy.
    if (isCloneError(error)) return updateCopy(before, edit, context);
    throw error;
  }
  const { value, renewed } = produced;
  if (value === before) return before;
  refCounts.moveTo(before);
  const isShared = [...renewed.keys()].some((object) => refCounts.isShared(object));
  const newcomers = refCounts.moveTo(value);
  // The objects that the edit put in are the caller's, who may go on to change them.
  const inserted = new Set(newcomers);
  for (const object of renewed.values()) inserted.delete(object);

  let next: NextState = { state: value, newcomers, versions: renewed };
  if (isShared || inserted.size) {
    next = completed(next, inserted, isShared, settings);
    if (inserted.size) next = withEqualPartsKept(before, next, context);
    if (isShared) refCounts.reset();
    else refCounts.moveTo(next.state);
    refCounts.forget(inserted);
  }
  next.versions.forEach((version, old) => noteVersion(old, version));
  return next.state;
}

/** Copies the inserted objects. Gives a shared object's new version to all holders, not only those that the edit went through. */
function completed(next: NextState, inserted: Set<object>, isShared: boolean, { types }: CompareSettings): NextState {
  const { state, newcomers, versions } = next;
  const inspector = new StateInspector(types, [state], { remembers: true });
  const read = (object: object): Contents | undefined => {
    const contents = isShared || newcomers.has(object) ? contentsIn(inspector, object) : undefined;
    return contents && isShared ? mapObjects(contents, (value) => versions.get(value) ?? value) : contents;
  };
  const isEdited = (object: object, contents: Contents): boolean =>
    contents !== inspector.whole(object) || (inserted.has(object) && !hidesContent(object, contents));
  return followingCopies(next, (copies) =>
    inspector.locating('copy', () => copyWithEdits(state, types, { read, isEdited, copies })),
  );
}
