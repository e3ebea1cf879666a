import { Emitter, type Observable } from '../support/observable.js';
import type { Rules } from '../support/options.js';
import type { Path } from '../support/paths.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { CompareSettings } from '../equal/options.js';
import type { Change } from '../diff/change.js';
import { Baseline } from '../records/baseline.js';
import { checkMutable } from '../structural/editable.js';
import type { ChangedValues } from './changed-values.js';
import { runDraftEdit } from './draft-edit.js';
import { changesOfFields, findFieldEdits, saveFieldEdits } from './field-edits.js';
import { FORM_RULES, type FormOptions, type FormStatus } from './form.js';
import { parsePlace, type Place } from './places.js';
import { rebase } from './rebase.js';
import { resetPlace } from './reset-place.js';
import { Scan } from './scan.js';
import { ScannedSide } from './side.js';
import { changedValuesIn, changesIn, isDirty } from './status.js';
import { findSuccessors, type MaySucceed } from './successors.js';
import { catchUp, save } from './sync.js';
import { ThreeWay } from './three-way.js';
import { copyPlainBaseline, Twins } from './twins.js';

type DraftEvent = 'update' | 'commit' | 'reset';

/**
 * A copy to edit, with a way back to its original. Methods are bound.
 * @example
 * const form: Draft<{ name: string }> = draft({ name: 'Ada' });
 */
export interface Draft<T> extends FormStatus<T>, Observable<DraftEvent> {
  /** An isolated copy to edit. The same object for the draft's whole life. */
  readonly value: T;
  /** Edits `value` and tells subscribers. */
  update(edit: (value: T) => void): void;
  /**
   * Writes the draft's edits alone into the original, in place, and gives them as `changes` did. The draft is then
   * clean, and shows the original's content. An edit follows its object wherever that has moved, and the draft wins
   * a clash. An edit of an object that has left the original is CONFLICT, and nothing is written.
   */
  commit(): Change[];
  /**
   * Drops the edits, all of them or those at one place, and takes the original's present content there.
   * An event or a boolean as the argument is ignored.
   */
  reset(place?: Place | object | boolean): void;
  /** Takes the original's present content and keeps the edits. Gives the places that both changed, where the draft's value stays. */
  rebase(): Path[];
}

/**
 * The options of a draft.
 * @example
 * const options: DraftOptions<{ rows: { id: number }[] }> = { key: 'id' };
 */
export interface DraftOptions<T> extends FormOptions {
  /** Is applied to the copy, and the draft writes through its result. Vue's `reactive` is such a function. */
  wrap?(copy: T): T;
}

const DRAFT_RULES: Rules = { ...FORM_RULES, wrap: 'function' };

/**
 * Makes a copy to edit, for a Save button that writes only those edits back.
 * @example
 * const settings = { volume: 5, muted: false };
 * const form = draft(settings);
 * form.value.volume = 8;
 * settings.muted = true;
 * form.commit(); // settings is { volume: 8, muted: true }
 */
export function draft<T extends object>(original: T, options: DraftOptions<T> = {}): Draft<T> {
  return openDraft(original, new CompareSettings(options, 'draft', DRAFT_RULES, true), options.wrap);
}

export function openDraft<T extends object>(
  original: T,
  settings: CompareSettings,
  wrap?: (copy: T) => T,
): LiveDraft<T> {
  checkMutable(original, settings, 'draft');
  const inspector = settings.inspect([original]);
  const baseline = inspector.locating('record', () => new Baseline(original, inspector));
  return new LiveDraft(baseline, makeTwins(baseline, settings, wrap), settings);
}

function makeTwins<T extends object>(baseline: Baseline, settings: CompareSettings, wrap?: (copy: T) => T): Twins {
  if (baseline.isPlain && !wrap) return new Twins(baseline, copyPlainBaseline(baseline));
  const copy = isolatedCopy(baseline.root as T, settings.types);
  const twins = new Twins(baseline, wrap ? wrap(copy) : copy);
  checkMutable(twins.root, settings, 'wrap');
  const inspector = settings.inspect([twins.root]);
  inspector.locating('record', () => twins.pairByPlace(inspector));
  return twins;
}

export class LiveDraft<T extends object> extends Emitter<DraftEvent> implements Draft<T> {
  readonly value: T;
  readonly #baseline: Baseline;
  readonly #twins: Twins;
  readonly #settings: CompareSettings;

  constructor(baseline: Baseline, twins: Twins, settings: CompareSettings) {
    super();
    this.value = twins.root as T;
    this.#baseline = baseline;
    this.#twins = twins;
    this.#settings = settings;
  }

  readonly isDirty = (place?: Place | object | boolean): boolean =>
    isDirty(place, this.#baseline, this.#twins, this.#settings);
  readonly changes = (): Change[] => changesIn(this.#scan());
  readonly changedValues = (): ChangedValues<T> => changedValuesIn(this.#scan());

  readonly update = (edit: (value: T) => void): void =>
    this.notifying(() => {
      // An edit that throws may have changed something first.
      this.emit('update');
      runDraftEdit(edit, this.#twins, this.#settings.types, () => this.#scan().edited.size > 0);
    });

  readonly commit = (): Change[] =>
    this.notifying(() => {
      const scan = this.#scan();
      const fieldEdits = findFieldEdits(scan);
      const changes = fieldEdits ? changesOfFields(fieldEdits) : changesIn(scan);
      const takeBack = fieldEdits && saveFieldEdits(fieldEdits, scan);
      // Setters and derived values may change more than was written, so the original is scanned afterwards.
      if (takeBack) rollingBack(takeBack, () => this.#catchUpIfChanged());
      else this.#saveAndCatchUp(withSuccessors(new ScannedSide(scan)));
      this.emit('commit');
      return changes;
    });

  readonly reset = (place?: Place | object | boolean): void =>
    this.notifying(() => {
      const path = parsePlace(place, 'reset');
      if (path) resetPlace(this.#twins, path, this.#scan(), this.#scanOriginal());
      else catchUp(this.#twins, new ScannedSide(this.#scan()), this.#scanOriginal(), {});
      this.emit('reset');
    });

  readonly rebase = (): Path[] => this.rebaseOnto(this.#baseline.root as T);

  /** A rebase onto an object that is the original from then on. */
  rebaseOnto(original: T): Path[] {
    return this.notifying(() => {
      const roots = [...new Set([this.#baseline.root, original])];
      const scan = new Scan(this.#baseline, this.#baseline, this.#settings, roots);
      const theirs = withSuccessors(new ScannedSide(scan, scan.edits, original));
      const clashes = rebase(this.#twins, new ThreeWay(withSuccessors(new ScannedSide(this.#scan())), theirs));
      this.emit('update');
      return clashes;
    });
  }

  /** Call it once the draft's edits are in the baseline. */
  #catchUpIfChanged(): void {
    const theirs = new Scan(this.#baseline, this.#baseline, this.#settings);
    if (theirs.edited.size)
      catchUp(this.#twins, new ScannedSide(this.#scan()), withSuccessors(new ScannedSide(theirs)), {});
  }

  #saveAndCatchUp(mine: ScannedSide): void {
    const { partners, takeBack } = save(new ThreeWay(mine, this.#scanOriginal()));
    rollingBack(takeBack, () => {
      // What the save has made is new to the baseline, but each already has its object in the draft.
      const taken = new Set(partners.values());
      const theirs = this.#scanOriginal((entry, object) => !partners.has(object) && !taken.has(mine.objectOf(entry)));
      catchUp(this.#twins, mine, theirs, { partners });
    });
  }

  #scan(): Scan {
    const scan = new Scan(this.#baseline, this.#twins, this.#settings);
    this.#twins.noteEdits(scan.edited);
    return scan;
  }

  #scanOriginal(maySucceed?: MaySucceed): ScannedSide {
    return withSuccessors(new ScannedSide(new Scan(this.#baseline, this.#baseline, this.#settings)), maySucceed);
  }
}

/** Calls `takeBack` if `run` throws. */
function rollingBack(takeBack: () => void, run: () => void): void {
  try {
    run();
  } catch (error) {
    takeBack();
    throw error;
  }
}

function withSuccessors(side: ScannedSide, maySucceed?: MaySucceed): ScannedSide {
  side.inspector.locating('compare', () => findSuccessors(side, maySucceed));
  return side;
}
