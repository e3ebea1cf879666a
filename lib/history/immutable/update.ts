// An update gives what editing a whole copy and sharing its equal parts would give. `produce` does most of that
// at the cost of the edit. The rest is put right afterwards, and only where the edit calls for it.
import type { Inspector } from '../../graph/inspector.js';
import { produceUnder } from '../../structural/produce/produce.js';
import { mapObjects, rebuild } from '../rebuild.js';
import type { Census } from './census.js';
import { editedCopy, needsWholeCopy } from './edited-copy.js';
import { Lineage } from './lineage.js';
import { contentsIn, sameLevel, StateInspector } from './states.js';

export function updated(before: unknown, edit: (state: never) => unknown, census: Census, lineage: Lineage): unknown {
  const { types } = lineage.settings;
  const { value, renewed } = needsWholeCopy(before, edit)
    ? { value: editedCopy(before, edit, types), renewed: new Map<object, object>() }
    : produceUnder(before, edit as (state: unknown) => unknown, types);
  if (value === before) return before;
  census.moveTo(before);
  const inspector = new StateInspector(types, [value], { remembers: true });
  const copies = new Map<object, unknown>();
  let isShared = false;
  for (const object of renewed.keys()) isShared ||= census.isShared(object);

  // The objects that the edit put in are the caller's, who may go on to change them.
  const newcomers = census.moveTo(value);
  const inserted = new Set(newcomers);
  for (const object of renewed.values()) inserted.delete(object);
  let result = value;
  if (isShared || inserted.size) {
    const equals = inserted.size ? equalParts(before, value, newcomers, lineage, inspector) : new Map<object, object>();
    // `produce` gives an edited object only to the holders that the edit went through.
    const replacement = (object: object): object => {
      const edited = (isShared && renewed.get(object)) || object;
      return equals.get(edited) ?? edited;
    };
    result = inspector.locating('copy', () =>
      rebuild(replacement(value as object), types, {
        read(object) {
          const contents = isShared || newcomers.has(object) ? contentsIn(inspector, object) : undefined;
          return contents && mapObjects(contents, replacement);
        },
        isEdited: (object, contents) => inserted.has(object) || contents !== inspector.whole(object),
        copies,
      }),
    );
    if (isShared) census.reset();
    else census.moveTo(result);
    census.forget(inserted);
  }
  for (const [object, edited] of renewed)
    lineage.rows.set((copies.get(edited) ?? edited) as object, lineage.marksOfRow(object));
  return result;
}

/** For each new object that equals its counterpart in the state before, that counterpart. */
function equalParts(
  before: unknown,
  after: unknown,
  newcomers: Set<object>,
  { settings }: Lineage,
  inspector: Inspector,
): Map<object, object> {
  const equals = new Map<object, object>();
  for (const pair of new Lineage(settings).follow(before, after, undefined, inspector).reverse()) {
    const [old, fresh] = [pair.before, pair.after].map(
      (object) => newcomers.has(pair.after) && contentsIn(inspector, object),
    );
    if (old && fresh && sameLevel(old, fresh, (a, b) => equals.get(b) === a)) equals.set(pair.after, pair.before);
  }
  return equals;
}
