import { computed, effectScope, reactive, shallowRef, toRaw, toValue, watch } from 'vue';
import type { ComputedRef, MaybeRefOrGetter } from 'vue';
import type { Path } from '../../support/paths.js';
import { isolatedCopy } from '../../copy/isolated-copy.js';
import { CompareSettings } from '../../equal/options.js';
import { mergeValues } from '../../merge/values.js';
import { copyInto } from '../../structural/copy-into.js';
import { checkMutable } from '../../structural/editable.js';
import { draft, type Draft } from '../../settings/draft.js';
import { FORM_RULES, type FormOptions } from '../../settings/form.js';
import type { Place } from '../../settings/places.js';

/**
 * What `useDraft` gives. It can be destructured, and a template that calls one of its functions follows the answer.
 * @example
 * const titleOf = ({ isDirty }: UseDraftReturn<object>) => (isDirty.value ? 'Settings *' : 'Settings');
 */
export interface UseDraftReturn<T> extends Pick<Draft<T>, 'update' | 'commit' | 'changes' | 'changedValues'> {
  /** The reactive copy to bind to. It is the same object for the draft's whole life. */
  readonly value: T;
  readonly isDirty: ComputedRef<boolean>;
  isDirtyAt(place: Place): boolean;
  /** Drops the edits, all of them or those at one place. It ignores an event or a boolean, so `@click="reset"` works. */
  reset(place?: Place | object | boolean): void;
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
  const open = (object: T, wrap: (copy: T) => T): Draft<T> => {
    const opened = draft(object, { ...options, wrap });
    opened.subscribe(() => revision.value++);
    return opened;
  };
  const present = (): T => {
    const object = toValue(source);
    checkMutable(object, settings, 'useDraft');
    return object;
  };
  let original = present();
  let form = open(original, (copy) => reactive(copy) as T);
  const { value } = form;

  /** A draft belongs to one original. For another one, a new draft takes over the same value and its edits. */
  const current = (): Draft<T> => {
    const next = present();
    if (toRaw(next) === toRaw(original)) return form;
    form.rebase();
    const load = (content: T): T => copyInto(value, content, { types: options.types, key: options.key });
    const merged = mergeValues(original, isolatedCopy(value, settings.types), next, settings);
    form = open(next, load);
    original = next;
    load(merged);
    revision.value++;
    return form;
  };
  const rebase = (): Path[] => current().rebase();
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
    update: (edit) => current().update(edit),
    commit: () => current().commit(),
    reset: (place) => current().reset(place),
    rebase,
    stop: () => scope.stop(),
  };
}
