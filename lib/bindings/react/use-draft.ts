import { useEffect, useInsertionEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { Update } from '../../support/writable.js';
import { CompareSettings } from '../../equal/options.js';
import { checkMutable } from '../../structural/editable.js';
import { FORM_RULES, type FormOptions, type FormStatus, type Saving } from '../../settings/form.js';
import type { Place } from '../../settings/place-names.js';
import { FormStore } from './form-store.js';

/**
 * What `useDraft` gives. The functions are the same at every render.
 * @example
 * const CancelButton = ({ reset }: UseDraftResult<object>) => <button onClick={reset}>Cancel</button>;
 */
export interface UseDraftResult<T> extends FormStatus<T>, Saving<T> {
  /** The source with the edits. Each change gives a new one, in which the unchanged parts keep their identity. */
  readonly value: T;
  /** Edits the value as `produce` does. */
  update: Update<T>;
  /** Drops the edits, all of them or those at one place. It ignores an event or a boolean, so it can be an `onClick`. */
  reset(place?: Place<T> | object | boolean): void;
  /** Gives the value, which is the baseline from now on. For a save that may fail, use `save`. */
  commit(): T;
}

/**
 * Edits that wait for a Save button. It never writes into `source`. A new `source` is rebased: its changes
 * arrive and the edits stay. The options are read at the first render only.
 * @example
 * function Name({ user, save }: { user: { name: string }; save(user: { name: string }): void }) {
 *   const { value, update, commit } = useDraft(user);
 *   const rename = (name: string) => update((next) => void (next.name = name));
 *   return <input value={value.name} onChange={(event) => rename(event.target.value)} onBlur={() => save(commit())} />;
 * }
 */
export function useDraft<T extends object>(source: T, options: FormOptions = {}): UseDraftResult<T> {
  const [[store, settings]] = useState(() => {
    const checked = new CompareSettings(options, 'useDraft', FORM_RULES, true);
    return [new FormStore(source, checked), checked] as const;
  });
  const revision = useSyncExternalStore(store.subscribe, store.getRevision, store.getRevision);
  const preview = useMemo(() => {
    checkMutable(source, settings, 'useDraft');
    return store.preview(source);
  }, [source, revision]);
  store.show(preview);
  // This kind of effect runs before any other, so a child's effect that edits the form finds the new source there.
  useInsertionEffect(() => store.adopt(preview), [preview]);
  useEffect(() => store.catchUp(), [preview]);

  const { value, baseline } = preview.state;
  const { save, isSaving } = store.saves;
  // A new result for each baseline too, so that a memo component that gets the whole result asks `isDirty` again.
  return useMemo(() => {
    const { update, isDirty, changes, changedValues, reset, commit } = store;
    return { value, update, isDirty, changes, changedValues, reset, commit, save, isSaving };
  }, [value, baseline, isSaving]);
}
