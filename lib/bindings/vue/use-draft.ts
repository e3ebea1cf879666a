import {
  computed,
  effectScope,
  isReadonly,
  isRef,
  isShallow,
  reactive,
  shallowRef,
  toRaw,
  toValue,
  triggerRef,
  watch,
} from 'vue';
import type { ComputedRef, MaybeRefOrGetter } from 'vue';
import { TruecopyError } from '../../support/errors.js';
import type { Path } from '../../support/paths.js';
import { sameType } from '../../strategies/kind.js';
import { CompareSettings } from '../../equal/options.js';
import { checkMutable } from '../../structural/editable.js';
import { openDraft, type Draft, type LiveDraft } from '../../settings/draft.js';
import { FORM_RULES, type FormOptions } from '../../settings/form.js';
import type { Place } from '../../settings/place-names.js';
import { asRemoteChange } from './form-histories.js';

/**
 * What `useDraft` gives. It can be destructured, and a template that calls one of its functions follows the answer.
 * @example
 * const titleOf = ({ isDirty }: UseDraftReturn<object>) => (isDirty.value ? 'Settings *' : 'Settings');
 */
export interface UseDraftReturn<T> extends Pick<Draft<T>, 'update' | 'commit' | 'save' | 'changes' | 'changedValues'> {
  /** The reactive copy to bind to. It is the same object for the draft's whole life. */
  readonly value: T;
  readonly isDirty: ComputedRef<boolean>;
  isDirtyAt(place: Place<T>): boolean;
  readonly isSaving: ComputedRef<boolean>;
  /** Drops the edits, all of them or those at one place. It ignores an event or a boolean, so `@click="reset"` works. */
  reset(place?: Place<T> | object | boolean): void;
  /** Takes the original's changes now, as happens by itself in each tick. Gives the places that both changed. */
  rebase(): Path[];
  /** Ends the following of the original. The end of the component or effect scope does so too. */
  stop(): void;
}

/**
 * A reactive copy to edit, for a Save button that writes only those edits back. The original's own changes
 * arrive in the copy, and the edits stay. Give a ref or a getter for an original that may be replaced.
 * @example
 * const settings = { volume: 5 };
 * const { value, isDirty, commit } = useDraft(settings);
 * value.volume = 8;
 * isDirty.value; // => true
 * commit();
 * settings.volume; // => 8
 */
export function useDraft<T extends object>(source: MaybeRefOrGetter<T>, options: FormOptions = {}): UseDraftReturn<T> {
  const settings = new CompareSettings(options, 'useDraft', FORM_RULES, true);
  const revision = shallowRef(0);
  const present = (): T => {
    const object = toValue(source);
    checkMutable(object, settings, 'useDraft');
    return object;
  };
  /** What `source` gave when the form last looked. */
  let followed = present();
  const form: LiveDraft<T> = openDraft(followed, settings, (copy) => reactive(copy) as T, {
    isReadOnly: (original) => isReadonly(original) || Object.isFrozen(original),
    takeIn: (operation) => asRemoteChange(form.value, settings.types, operation),
  });
  const { value } = form;
  form.subscribe(({ type }) => {
    revision.value++;
    // Vue does not see a write into the value of a shallow ref.
    if (type === 'commit' && isRef(source) && isShallow(source) && form.original === source.value) triggerRef(source);
  });

  const rebase = (): Path[] => {
    const next = present();
    if (!sameType(settings.types.of(next), settings.types.of(followed)))
      throw new TruecopyError(
        'CONFLICT',
        'useDraft: the original has become an object of another type. Give the component a key.',
        [],
      );
    const clashes = form.rebaseOnto(next);
    followed = next;
    return clashes;
  };
  /** The watcher runs only in the next tick, and the original may have been replaced before that. */
  const current = (known: T): LiveDraft<T> => {
    if (toRaw(present()) !== toRaw(known)) rebase();
    return form;
  };
  const scope = effectScope();
  scope.run(() => watch(() => toValue(source), rebase, { deep: true }));

  // A commit makes the draft clean without a write to its value, so the answers depend on the revision too.
  const tracked = (): Draft<T> => (void revision.value, form);
  return {
    value,
    isDirty: computed(() => tracked().isDirty()),
    isDirtyAt: (place) => tracked().isDirty(place),
    changes: () => tracked().changes(),
    changedValues: () => tracked().changedValues(),
    update: (edit: (value: never) => void) => current(followed).update(edit),
    // A commit must not write into the copy that stands in for a read-only original.
    commit: () => current(form.original).commit(),
    reset: (place) => current(followed).reset(place),
    save: async (send) => current(followed).save(send),
    isSaving: computed(() => tracked().isSaving),
    rebase,
    stop: () => scope.stop(),
  };
}
