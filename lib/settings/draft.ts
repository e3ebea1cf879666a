import { sameType } from '../strategies/lookup.js';
import type { Change } from '../diff/change.js';
import { equalUnder } from '../equal/deep-equal.js';
import { diffUnder } from '../diff/diff.js';
import { COMPARE_RULES, CompareSettings, type CompareOptions } from '../equal/options.js';
import { load } from '../structural/copy-into.js';
import { forEachCounterpart } from '../graph/counterparts.js';
import { runEdit } from '../structural/edit-function.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { Tracker } from '../records/tracker.js';
import { Emitter, type Observable } from '../support/observable.js';
import { checkMutable } from '../structural/editable.js';
import { writeBack, type Origins } from './write-back.js';

/**
 * A copy to edit, with a way back to its original. Methods are bound.
 * @example
 * const form: Draft<{ name: string }> = draft({ name: 'Ada' });
 */
export interface Draft<T> extends Observable<'update' | 'commit' | 'reset'> {
  /** An isolated copy to edit. The same object for the draft's whole life. */
  readonly value: T;
  isDirty(): boolean;
  changes(): Change[];
  /** Edits `value` and tells subscribers. */
  update(edit: (value: T) => void): void;
  /**
   * Writes the draft's edits alone into the original, in place; the draft is then clean and still isolated.
   * An edit follows the object that it was made on, wherever that has moved; the draft wins on the same key;
   * an edit of an object that has left the original is CONFLICT, and nothing is written.
   */
  commit(): Change[];
  /** Drops the edits and takes the original's present content. */
  reset(): void;
}

/**
 * Makes a copy to edit, for a Save button that writes only those edits back.
 * `wrap` (Vue's `reactive`, say) is applied to the copy, and the draft writes through its result.
 * @example
 * const settings = { volume: 5, muted: false };
 * const form = draft(settings);
 * form.value.volume = 8;
 * settings.muted = true;
 * form.commit(); // settings is { volume: 8, muted: true }
 */
export function draft<T extends object>(original: T, options: CompareOptions & { wrap?(copy: T): T } = {}): Draft<T> {
  const settings = new CompareSettings(options, 'draft', { ...COMPARE_RULES, wrap: 'function' }, true);
  checkMutable(original, settings, 'draft');
  const copy = isolatedCopy(original, settings.types);
  const value = options.wrap ? options.wrap(copy) : copy;
  checkMutable(value, settings, 'wrap');
  return new ObjectDraft(original, value, settings);
}

interface Base extends Origins {
  tracker: Tracker;
}

class ObjectDraft<T extends object> extends Emitter<'update' | 'commit' | 'reset'> implements Draft<T> {
  readonly #original: T;
  readonly #settings: CompareSettings;
  #base: Base;

  constructor(
    original: T,
    readonly value: T,
    settings: CompareSettings,
  ) {
    super();
    this.#original = original;
    this.#settings = settings;
    this.#base = this.#takeBase();
  }

  readonly isDirty = (): boolean => !equalUnder(this.#settings, this.#base.baselines.get(this.value), this.value);
  readonly changes = (): Change[] => diffUnder(this.#settings, this.#base.baselines.get(this.value), this.value);

  readonly update = (edit: (value: T) => void): void =>
    this.notifying(() => {
      // An edit that throws may have changed something first.
      this.emit('update');
      runEdit(edit, this.value);
    });

  readonly commit = (): Change[] =>
    this.notifying(() => {
      const changes = this.changes();
      const { tracker } = this.#base;
      const edits = tracker.scan();
      try {
        writeBack(edits, this.value, this.#original, this.#base, this.#settings);
      } catch (error) {
        tracker.revert(edits);
        throw error;
      }
      this.#follow();
      this.emit('commit');
      return changes;
    });

  readonly reset = (): void =>
    this.notifying(() => {
      this.#follow();
      this.emit('reset');
    });

  /** Takes the original's content, into the objects that the draft has for it. */
  #follow(): void {
    const partners = new Map([...this.#base.originals].map(([mine, theirs]) => [theirs, mine]));
    load(this.value, this.#original, this.#settings, partners);
    this.#base = this.#takeBase();
  }

  /** Expects that the draft has the original's shape. It pairs them by place, since `wrap` may have put other objects in. */
  #takeBase(): Base {
    const { types } = this.#settings;
    const tracker = new Tracker(this.value, this.#settings);
    tracker.scan();
    const inspector = this.#settings.inspect([this.value]);
    const originals = new Map<object, object>([[this.value, this.#original]]);
    for (const [mine, theirs] of originals) {
      if (mine === theirs || types.of(mine).opaque) continue;
      forEachCounterpart(inspector.masked(mine), inspector.whole(theirs), (child, other) => {
        if (!originals.has(child) && sameType(types.of(child), types.of(other))) originals.set(child, other);
      });
    }
    const baselines = new Map<object, unknown>();
    isolatedCopy(this.value, types, baselines);
    return { tracker, originals, baselines };
  }
}
