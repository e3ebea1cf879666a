import { badOption } from '../../support/errors.js';
import { Emitter } from '../../support/observable.js';
import { isolatedCopy } from '../../copy/isolated-copy.js';
import { equalUnder } from '../../equal/deep-equal.js';
import type { CompareSettings } from '../../equal/options.js';
import type { Change } from '../../diff/change.js';
import { diffUnder } from '../../diff/diff.js';
import { produceUnder } from '../../produce/produce.js';
import { changedValues, type ChangedValues } from '../../settings/changed-values.js';
import type { Place } from '../../settings/place-names.js';
import { hasChanged, isSharedAt, locate, parsePlace } from '../../settings/places.js';
import { SaveQueue, type PendingSave } from '../../settings/save-queue.js';
import { answered, committed, firstState, rebased, reverted, unsent, type FormState } from './form-state.js';

/** What a render shows: the state that it started from, rebased on its source. */
export interface Preview<T> {
  readonly from: FormState<T>;
  readonly source: T;
  readonly state: FormState<T>;
}

/**
 * Holds the state of one `useDraft`. React may drop a render, so a new source is only previewed there, and is
 * adopted when the render is committed. Adopting is no event: that is why a source made anew each time settles.
 */
export class FormStore<T> extends Emitter<'change'> {
  #state: FormState<T>;
  readonly #settings: CompareSettings;
  /** A state that a render has shown and React has not committed. */
  #previewed: FormState<T> | undefined;
  #isRendering = false;
  /** Set where something asked about the edits after a render had paused, and so got the answer for the old source. */
  #hasLagged = false;
  #isEditing = false;
  readonly saves = new SaveQueue<T>(
    () => this.#beginSave(),
    () => this.notifying(() => this.emit('change')),
  );

  constructor(source: T, settings: CompareSettings) {
    super();
    this.#state = firstState(source, settings);
    this.#settings = settings;
  }

  readonly getRevision = (): number => this.revision;

  preview(source: T): Preview<T> {
    return { from: this.#state, source, state: rebased(this.#state, source, this.#settings) };
  }

  /** Lets `isDirty` and the like answer for a preview while its render runs. No event handler runs before a microtask. */
  show({ state }: Preview<T>): void {
    this.#previewed = state === this.#state ? undefined : state;
    if (!this.#previewed || this.#isRendering) return;
    this.#isRendering = true;
    void Promise.resolve().then(() => (this.#isRendering = false));
  }

  adopt({ from, source, state }: Preview<T>): void {
    this.#state = from === this.#state ? state : rebased(this.#state, source, this.#settings);
    this.#previewed = undefined;
  }

  catchUp(): void {
    if (!this.#hasLagged) return;
    this.#hasLagged = false;
    this.notifying(() => this.emit('change'));
  }

  get #shown(): FormState<T> {
    if (this.#previewed && this.#isRendering) return this.#previewed;
    this.#hasLagged ||= !!this.#previewed;
    return this.#state;
  }

  readonly isDirty = (place?: Place | object | boolean): boolean => {
    const { baseline: before, value: after, lineage } = this.#shown;
    const path = parsePlace(place, 'isDirty', after, this.#settings);
    if (before === after) return false;
    if (!path) return !equalUnder(this.#settings, before, after);
    if (isSharedAt({ before, after }, path, this.#settings)) return false;
    return hasChanged(locate({ before, after }, path, this.#settings, lineage.entityOf), this.#settings);
  };

  readonly changes = (): Change[] => diffUnder(this.#settings, this.#shown.baseline, this.#shown.value);

  readonly changedValues = (): ChangedValues<T> =>
    changedValues(this.#shown.baseline, this.#shown.value, this.#settings);

  readonly update = (edit: (value: never) => void): void =>
    this.#change((state) => {
      const { value, renewed } = produceUnder(state.value, edit as (value: T) => void, this.#settings.types, false);
      for (const [old, next] of renewed) state.lineage.noteVersion(old, next);
      return { ...state, value };
    });

  readonly reset = (place?: Place | object | boolean): void =>
    this.#change((state) => {
      const path = parsePlace(place, 'reset', state.value, this.#settings);
      return { ...state, value: reverted(state, path, this.#settings) };
    });

  readonly commit = (): T => {
    this.#change(committed);
    return this.#state.value;
  };

  #beginSave(): PendingSave<T> {
    const settings = this.#settings;
    const value = isolatedCopy(this.#state.value, settings.types);
    this.#change((state) => ({ ...state, sending: { before: state.baseline, value: state.value } }));
    return {
      value,
      succeed: (answer) => this.#change((state) => answered(state, answer, settings)),
      end: () => this.#change((state) => unsent(state, settings)),
    };
  }

  #change(next: (state: FormState<T>) => FormState<T>): void {
    if (this.#isEditing)
      badOption('An edit cannot call update, reset, commit or save. Change the value that it is given.');
    let state: FormState<T>;
    this.#isEditing = true;
    try {
      state = next(this.#state);
    } finally {
      this.#isEditing = false;
    }
    const isAsBefore = (part: keyof FormState<T>): boolean => state[part] === this.#state[part];
    const showsSame = isAsBefore('value') && isAsBefore('baseline') && isAsBefore('sending');
    if (!showsSame || !isAsBefore('commits')) this.#state = state;
    if (showsSame) return;
    this.#previewed = undefined;
    this.notifying(() => this.emit('change'));
  }
}
