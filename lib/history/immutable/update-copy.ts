// The edit gets an ordinary copy of the whole state. After `copy.rows[1].n++`, the next state has a new root, a new
// list and a new second row, and all else is the state before. The objects that the edit had stay out of it.
import { runEdit } from '../../support/edit-function.js';
import { isObject } from '../../support/objects.js';
import type { TypeLookup } from '../../strategies/lookup.js';
import type { Contents } from '../../graph/contents.js';
import { contentsIn, Inspector } from '../../graph/inspector.js';
import { valuesAt } from '../../graph/plain.js';
import { copyWithEdits } from '../../copy/copy-with-edits.js';
import { refuseReturnedState } from '../../produce/returned-state.js';
import { hidesContent } from './hidden-content.js';
import { withEqualPartsKept, type NextState } from './next-state.js';
import { RecordedCopy, type CopyRecord } from './recorded-copy.js';
import type { EditFunction, UpdateContext } from './updater.js';

export function updateCopy(before: unknown, edit: EditFunction, context: UpdateContext): unknown {
  const { settings, refCounts, noteVersion } = context;
  const { types } = settings;
  refCounts.moveTo(before);
  const copy = RecordedCopy.of(before, types, refCounts.isPlainTree);
  const returned = runEdit(edit, copy.root as never);
  const edited = copy.findEdited();
  const hasWritten = (): boolean => edited.length > 0;
  const wasPart = (part: object): boolean => !!copy.originalOf(part) || refCounts.holds(part);
  refuseReturnedState({ returned, state: copy.root, hasWritten, wasPart }, types);
  if (!edited.length) return before;

  let next = nextState(copy, edited, context);
  if (edited.some((record) => mayHaveReplacedPart(record, types))) next = withEqualPartsKept(before, next, context);
  next.versions.forEach((version, old) => noteVersion(old, version));
  return next.state;
}

function nextState(copy: RecordedCopy, edited: CopyRecord[], { settings, refCounts }: UpdateContext): NextState {
  const { types } = settings;
  const inspector = new Inspector(types, [copy.root]);
  const editedCopies = new Set(edited.map((record) => record.copy));
  const affected = copy.withHolders(edited);
  /** The objects that the edit put in. They are the caller's, who may go on to change them, so they are copied. */
  const inserted = new Set<object>();

  /** With the original in place of each copy that is not affected. */
  const read = (object: object): Contents | undefined => {
    const record = affected.get(object);
    const contents = record || inserted.has(object) ? contentsIn(inspector, object) : undefined;
    if (!contents) return undefined;
    const originalAt = record?.type && originalsByPlace(record, contents.values);
    const values = contents.values.map((value, index) => {
      if (!isObject(value) || affected.has(value)) return value;
      const original = originalAt?.(index) ?? copy.originalOf(value);
      if (!original && !refCounts.holds(value)) inserted.add(value);
      return original ?? value;
    });
    return { ...contents, values };
  };

  const copies = new Map<object, object>();
  const state = inspector.locating('copy', () =>
    copyWithEdits(copy.root, types, {
      read,
      isEdited: (object, contents) =>
        editedCopies.has(object) || (inserted.has(object) && !hidesContent(object, contents)),
      reuse: (object) => affected.get(object)?.original,
      copies,
    }),
  );
  const versions = new Map<object, object>();
  for (const [object, { original }] of affected) if (copies.has(object)) versions.set(original, copies.get(object)!);
  return { state, newcomers: new Set(copies.values()), versions };
}

/** Most parts are as far from the start or from the end as they were, which saves looking them up. */
function originalsByPlace({ original, keys, values }: CopyRecord, present: unknown[]): (index: number) => unknown {
  const originals = Array.isArray(original) ? original : valuesAt(original, keys);
  const growth = present.length - values.length;
  return (index) => {
    const oldIndex = present[index] === values[index] || index < growth ? index : index - growth;
    return present[index] === values[oldIndex] ? originals[oldIndex] : undefined;
  };
}

/** False where the edit only set primitives, or only made a list longer. */
function mayHaveReplacedPart({ copy, type, values }: CopyRecord, types: TypeLookup): boolean {
  if (!type) return true;
  const parts = values.filter(isObject);
  let found = 0;
  for (const value of contentsIn(new Inspector(types, []), copy)?.values ?? []) if (value === parts[found]) found++;
  return found < parts.length;
}
