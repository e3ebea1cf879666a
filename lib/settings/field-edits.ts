// Most edits of a form put one primitive in the place of another. They move no object, so the records alone give
// their changes. While no object on their paths has changed in the original, there is nothing to merge.
import { isObject } from '../support/objects.js';
import type { Path } from '../support/paths.js';
import { sameType } from '../strategies/lookup.js';
import { keyAt, type Contents } from '../graph/contents.js';
import { reviveAffected } from '../graph/reach.js';
import { missesWritesTo } from '../graph/stores.js';
import { writeAll } from '../graph/transaction.js';
import type { Change } from '../diff/change.js';
import type { Entry } from '../records/baseline.js';
import { presentContents } from '../records/record.js';
import type { Scan } from './scan.js';

// Each path is found on its own. More or longer ones are left to `diff`, which shares that work.
const MAX_OBJECTS = 64;
const MAX_PATH = 32;

export interface FieldEdit {
  entry: Entry;
  path: Path;
  /** The live object's contents, and the indexes of the values in them that differ. */
  contents: Contents;
  indexes: number[];
}

/** Undefined unless every edit is of this kind, in an object or array that one plain path leads to. */
export function findFieldEdits({ edited, live, settings }: Scan): FieldEdit[] | undefined {
  if (settings.equals || settings.hidden || live.unsettled?.size || edited.size > MAX_OBJECTS) return undefined;
  const edits: FieldEdit[] = [];
  for (const [entry, contents] of edited) {
    const { type, keys, values } = live.recordOf(entry).contents;
    const path = pathOf(entry);
    if (!path || !sameType(contents.type, type) || contents.keys !== keys || contents.values.length !== values.length)
      return undefined;
    const indexes: number[] = [];
    for (let index = 0; index < values.length; index++) {
      if (Object.is(values[index], contents.values[index])) continue;
      if (isObject(values[index]) || isObject(contents.values[index])) return undefined;
      indexes.push(index);
    }
    // Several elements of a list may differ because they have shifted.
    if (!keys.length && indexes.length !== 1) return undefined;
    edits.push({ entry, path, contents, indexes });
  }
  return edits;
}

function isPlain({ contents: { type, keys }, otherHolders }: Entry): boolean {
  return (
    !otherHolders?.size && (type.strategy.layout === 'list' ? !keys.length && !type.spec.read : !!type.isOnlyFields)
  );
}

function pathOf(entry: Entry): Path | undefined {
  const path: unknown[] = [];
  for (; isPlain(entry) && path.length < MAX_PATH; entry = entry.holder) {
    if (!entry.holder) return path.reverse();
    const index = entry.holder.contents.values.indexOf(entry.object);
    if (index < 0) return undefined;
    path.push(keyAt(entry.holder.contents, index));
  }
  return undefined;
}

export function changesOfFields(edits: FieldEdit[]): Change[] {
  const changes: Change[] = [];
  for (const { entry, path, contents, indexes } of edits) {
    for (const index of indexes) {
      const [before, after] = [entry.contents.values[index], contents.values[index]];
      changes.push({ op: 'replace', path: [...path, keyAt(contents, index)], before, after });
    }
  }
  return changes;
}

/**
 * Writes a draft's field edits into the original and into the baseline, and gives the function that takes them back.
 * Gives undefined, and writes nothing, if the original has changed on the way to one of them.
 */
export function commitFieldEdits(edits: FieldEdit[], { baseline, settings }: Scan): (() => void) | undefined {
  const { types } = settings;
  const inspector = settings.inspect([baseline.root]);
  const checked = new Set<Entry>();
  for (const edit of edits) {
    for (let entry: Entry | undefined = edit.entry; entry && !checked.has(entry); entry = entry.holder) {
      checked.add(entry);
      if (inspector.locating('compare', () => presentContents(entry!, inspector, true)) !== entry.contents)
        return undefined;
      if (entry.holder && missesWritesTo(entry.holder.object, entry.object, types, true)) return undefined;
    }
  }

  const earlier = edits.map(({ entry }) => ({
    object: entry.object,
    contents: entry.contents,
    twin: entry.twin!.contents,
  }));
  const later = edits.map(({ entry, contents, indexes }) => {
    const values = entry.contents.values.slice();
    for (const index of indexes) values[index] = contents.values[index];
    return { object: entry.object, contents: { ...entry.contents, values }, was: entry.contents, twin: contents };
  });
  const moveTo = (states: typeof earlier, isRestore: boolean): void => {
    const changed = inspector.locating('write', () => writeAll(states, types, isRestore));
    edits.forEach(({ entry }, at) => {
      entry.contents = states[at].contents;
      entry.twin!.contents = states[at].twin;
    });
    reviveAffected(baseline.root, changed, types);
  };
  moveTo(later, false);
  return () => moveTo(earlier, true);
}
