import { Emitter, type Observable } from '../support/observable.js';
import type { Rules } from '../support/options.js';
import type { Path } from '../support/paths.js';
import type { Update } from '../support/writable.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { equalUnder } from '../equal/deep-equal.js';
import { CompareSettings } from '../equal/options.js';
import type { Change } from '../diff/change.js';
import { Baseline } from '../records/baseline.js';
import { checkMutable } from '../structural/editable.js';
import type { ChangedValues } from './changed-values.js';
import { runDraftEdit } from './draft-edit.js';
import { changesOfFields, findFieldEdits, commitFieldEdits } from './field-edits.js';
import { FORM_RULES, type FormOptions, type FormStatus, type Saving } from './form.js';
import type { Place } from './place-names.js';
import { parsePlace } from './places.js';
import { rebase } from './rebase.js';
import { resetPlace } from './reset-place.js';
import { splitDraft, takeAnswer, type SentDraft } from './save-answer.js';
import { SaveQueue, type PendingSave } from './save-queue.js';
import { isAnotherRecord, savedValue, showsSent } from './saved-value.js';
import { Scan } from './scan.js';
import { ScannedSide } from './side.js';
import { changedValuesIn, changesIn, isDirty } from './status.js';
import { carryRawMarks } from './stores.js';
import { originalSide, withSuccessors, type MaySucceed } from './successors.js';
import { catchUp, rollingBack, writeCommit } from './sync.js';
import { ThreeWay } from './three-way.js';
import { copyPlainBaseline, Twins } from './twins.js';

type DraftEvent = 'update' | 'commit' | 'reset';

/**
 * A copy to edit, with a way back to its original. Methods are bound.
 * @example
 * const form: Draft<{ name: string }> = draft({ name: 'Ada' });
 */
export interface Draft<T> extends FormStatus<T>, Saving<T>, Observable<DraftEvent> {
  /** An isolated copy to edit. The same object for the draft's whole life. */
  readonly value: T;
  /** Edits `value` and tells subscribers. */
  update: Update<T>;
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
  reset(place?: Place<T> | object | boolean): void;
  /**
   * Takes the original's present content and keeps the edits. Gives the places that both changed, where the draft's
   * value stays. While a save is under way it gives none, and happens when that ends.
   */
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

/** What Vue's hook adds to a draft. */
export interface DraftHost<T> {
  /** Whether others own the original, as a query library does. A copy of it then gets the answer to a save. */
  isReadOnly(original: T): boolean;
  /** Runs an operation whose writes into the draft's value are not the user's. */
  takeIn<R>(operation: () => R): R;
}

export function openDraft<T extends object>(
  original: T,
  settings: CompareSettings,
  wrap?: (copy: T) => T,
  host: DraftHost<T> = { isReadOnly: () => false, takeIn: (operation) => operation() },
): LiveDraft<T> {
  checkMutable(original, settings, 'draft');
  const inspector = settings.inspect([original]);
  const baseline = inspector.locating('record', () => new Baseline(original, inspector));
  return new LiveDraft(makeTwins(baseline, settings, wrap), settings, host);
}

function makeTwins<T extends object>(baseline: Baseline, settings: CompareSettings, wrap?: (copy: T) => T): Twins {
  if (baseline.isPlain && !wrap) return new Twins(baseline, copyPlainBaseline(baseline));
  const copies = new Map<object, unknown>();
  const copy = isolatedCopy(baseline.root as T, settings.types, copies);
  carryRawMarks(copies, settings.types);
  const twins = new Twins(baseline, wrap ? wrap(copy) : copy);
  checkMutable(twins.root, settings, 'wrap');
  const inspector = settings.inspect([twins.root]);
  inspector.locating('record', () => twins.pairByPlace(inspector));
  return twins;
}

interface Sending<T> {
  /** What a rebase that waits is to go onto. */
  nextOriginal?: T;
}

export class LiveDraft<T extends object> extends Emitter<DraftEvent> implements Draft<T> {
  readonly value: T;
  #twins: Twins;
  readonly #settings: CompareSettings;
  readonly #host: DraftHost<T>;
  readonly #saves = new SaveQueue<T>(
    () => this.#beginSave(),
    () => this.notifying(() => this.emit('update')),
  );
  /** Set while `send` runs. The original may show that save already, and only the answer tells which rows are which. */
  #sending?: Sending<T>;

  constructor(twins: Twins, settings: CompareSettings, host: DraftHost<T>) {
    super();
    this.value = twins.root as T;
    this.#twins = twins;
    this.#settings = settings;
    this.#host = host;
  }

  get original(): T {
    return this.#twins.baseline.root as T;
  }

  get isSaving(): boolean {
    return this.#saves.isSaving;
  }

  readonly save = this.#saves.save;
  readonly isDirty = (place?: Place | object | boolean): boolean =>
    isDirty(place, this.#twins.baseline, this.#twins, this.#settings);
  readonly changes = (): Change[] => changesIn(this.#scan());
  readonly changedValues = (): ChangedValues<T> => changedValuesIn(this.#scan());

  readonly update = (edit: (value: never) => void): void =>
    this.notifying(() => {
      // An edit that throws may have changed something first.
      this.emit('update');
      runDraftEdit(edit, this.#twins, this.#settings.types, () => this.#scan().edited.size > 0);
    });

  readonly commit = (): Change[] =>
    this.#takingIn('commit', () => {
      const scan = this.#scan();
      const fieldEdits = findFieldEdits(scan);
      const changes = fieldEdits ? changesOfFields(fieldEdits) : changesIn(scan);
      const takeBack = fieldEdits && commitFieldEdits(fieldEdits, scan);
      // Setters and derived values may change more than was written, so the original is scanned afterwards.
      if (takeBack) rollingBack(takeBack, () => this.#catchUpIfChanged());
      else this.#commitByMerge(withSuccessors(new ScannedSide(scan)));
      return changes;
    });

  readonly reset = (place?: Place | object | boolean): void =>
    this.notifying(() => {
      const path = parsePlace(place, 'reset', this.value, this.#settings);
      if (path) resetPlace(this.#twins, path, this.#scan(), this.#scanOriginal());
      else catchUp(this.#twins, new ScannedSide(this.#scan()), this.#scanOriginal(), {});
      this.emit('reset');
    });

  readonly rebase = (): Path[] => this.rebaseOnto(this.original);

  /** A rebase onto an object that is the original from then on. */
  rebaseOnto(original: T): Path[] {
    if (this.#sending) {
      this.#sending.nextOriginal = original;
      return [];
    }
    return this.#takingIn('update', () => {
      const theirs = withSuccessors(originalSide(this.#twins.baseline, original, this.#settings));
      return rebase(this.#twins, new ThreeWay(withSuccessors(new ScannedSide(this.#scan())), theirs));
    });
  }

  #beginSave(): PendingSave<T> {
    const sent = splitDraft(this.#twins, this.#settings);
    const value = isolatedCopy(sent.second.baseline.root as T, this.#settings.types);
    const sending: Sending<T> = (this.#sending = {});
    return {
      value,
      succeed: (answer) => this.#takingIn('commit', () => this.#takeAnswer(answer, sent, sending)),
      end: () => {
        this.#sending = undefined;
        const next = sending.nextOriginal;
        // After a failure, an original that only shows what was sent is ahead of the server.
        if (next && !equalUnder(this.#settings, sent.second.baseline.root, next)) this.rebaseOnto(next);
      },
    };
  }

  #takeAnswer(answer: unknown, sent: SentDraft, sending: Sending<T>): void {
    const settings = this.#settings;
    const source = sending.nextOriginal ?? this.original;
    const versions = { before: sent.before as T, sent: sent.second.baseline.root as T, source };
    const saved = savedValue(answer, versions, settings);
    const hasMovedOn = isAnotherRecord(versions, saved, settings);
    let target = hasMovedOn ? this.original : source;
    // The original itself may have been filled with the other record.
    if (hasMovedOn && target === source) target = isolatedCopy(saved, settings.types);
    else if (this.#host.isReadOnly(target)) target = isolatedCopy(target, settings.types);
    takeAnswer(showsSent(versions, settings) ? sent.second : this.#twins, sent, saved, target, settings);
    this.#twins = sent.second;
    sending.nextOriginal = hasMovedOn ? source : undefined;
  }

  #takingIn<R>(event: DraftEvent, operation: () => R): R {
    return this.notifying(() => {
      const result = this.#host.takeIn(operation);
      this.emit(event);
      return result;
    });
  }

  /** Call it once the draft's edits are in the baseline. */
  #catchUpIfChanged(): void {
    const { baseline } = this.#twins;
    const theirs = new Scan(baseline, baseline, this.#settings);
    if (theirs.edited.size)
      catchUp(this.#twins, new ScannedSide(this.#scan()), withSuccessors(new ScannedSide(theirs)), {});
  }

  #commitByMerge(mine: ScannedSide): void {
    const { partners, takeBack } = writeCommit(new ThreeWay(mine, this.#scanOriginal()));
    rollingBack(takeBack, () => {
      // What the commit has made is new to the baseline, but each already has its object in the draft.
      const taken = new Set(partners.values());
      const theirs = this.#scanOriginal((entry, object) => !partners.has(object) && !taken.has(mine.objectOf(entry)));
      catchUp(this.#twins, mine, theirs, { partners });
    });
  }

  #scan(): Scan {
    return this.#twins.scan(this.#settings);
  }

  #scanOriginal(maySucceed?: MaySucceed): ScannedSide {
    return withSuccessors(originalSide(this.#twins.baseline, this.original, this.#settings), maySucceed);
  }
}
