import { sameList } from '../../support/objects.js';
import type { Contents } from '../../graph/contents.js';
import { contentsIn } from '../../graph/inspector.js';
import { copyWithEdits } from '../../copy/copy-with-edits.js';
import { CompareSettings } from '../../equal/options.js';
import type { Lineage } from '../../rows/lineage.js';
import { withIgnored } from '../../records/ignored.js';
import { differingObjects, inspectStates } from './states.js';

/** `target` with the ignored values of `present`, each on the row that has it there. Changes neither. */
export function withPresentIgnored(
  present: unknown,
  target: unknown,
  lineage: Lineage,
  settings: CompareSettings,
): unknown {
  const inspector = inspectStates([present, target], settings);
  if (!inspector.hidesPlaces) return target;
  const rewritten = new Map<object, Contents>();
  const { pairs } = lineage.follow({ state: present }, { state: target }, { origin: 'reducer', inspector });
  for (const { before, after } of pairs) {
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
    copyWithEdits(target, settings.types, {
      read: (object) => rewritten.get(object) ?? (differing.has(object) ? contentsIn(inspector, object) : undefined),
      isEdited: (object) => rewritten.has(object),
      copies,
    }),
  );
  for (const [object, copy] of copies) lineage.noteVersion(object, copy as object);
  return result;
}
