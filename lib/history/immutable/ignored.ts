import { sameList } from '../../support/objects.js';
import type { Contents } from '../../graph/contents.js';
import { withIgnored } from '../../records/ignored.js';
import { rebuild } from '../../copy/copy-with-edits.js';
import type { Lineage } from './lineage.js';
import { contentsIn, differingObjects, inspectBoth } from './states.js';

/** `target` with the ignored values of `present`, each on the row that has it there. Changes neither. */
export function withIgnoredOf(present: unknown, target: unknown, lineage: Lineage): unknown {
  const { settings, rows } = lineage;
  const inspector = inspectBoth(present, target, settings);
  if (!inspector.hidesPlaces) return target;
  const rewritten = new Map<object, Contents>();
  for (const { before, after } of lineage.follow(present, target, undefined, inspector)) {
    const hidden = inspector.hiddenIn(before);
    if (before === after || (!hidden && !inspector.hiddenIn(after))) continue;
    const whole = inspector.whole(after);
    const contents = withIgnored(inspector.visible(after), inspector.whole(before), hidden);
    if (!sameList(contents.values, whole.values) || !sameList(contents.keys, whole.keys))
      rewritten.set(after, contents);
  }
  if (!rewritten.size) return target;

  const differing = differingObjects(present, target, inspector);
  const copies = new Map<object, unknown>();
  const result = inspector.locating('undo', () =>
    rebuild(target, settings.types, {
      read: (object) => rewritten.get(object) ?? (differing.has(object) ? contentsIn(inspector, object) : undefined),
      isEdited: (object) => rewritten.has(object),
      copies,
    }),
  );
  for (const [object, copy] of copies) if (rows.has(object)) rows.set(copy as object, rows.get(object)!);
  return result;
}
