// What a snapshot and a draft both tell: how their live value differs from their baseline.
import { isObject } from '../support/objects.js';
import type { Rules } from '../support/options.js';
import type { Path } from '../support/paths.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { isolatedCopy } from '../copy/isolated-copy.js';
import { equalUnder } from '../equal/deep-equal.js';
import {
  COMPARE_RULES,
  KEY_RULE,
  type CompareOptions,
  type CompareSettings,
  type EqualityOptions,
  type KeyOptions,
} from '../equal/options.js';
import type { Contents } from '../graph/contents.js';
import type { Inspector } from '../graph/inspector.js';
import type { Change } from '../diff/change.js';
import { diffUnder } from '../diff/diff.js';
import { scan, type Baseline, type Edits, type Entry, type LiveGraph } from '../records/baseline.js';
import { Past } from '../records/past.js';
import { changedValues, type ChangedValues } from './changed-values.js';
import { changesOf, findFieldEdits } from './field-edits.js';
import { hasChanged, locate, parsePlace, type Place, type PlaceStep } from './places.js';

/**
 * The options of a snapshot or a draft.
 * @example
 * const options: FormOptions = { key: 'id', ignore: ['scrollTop'] };
 */
export interface FormOptions extends CompareOptions, KeyOptions, EqualityOptions {}

export const FORM_RULES: Rules = { ...COMPARE_RULES, key: KEY_RULE, equals: 'function' };

/**
 * What a snapshot and a draft both tell of the edits so far. They go by content, so an edit and its reverse is none.
 * @example
 * const hasNewName = (form: FormStatus<{ name: string }>) => form.isDirty('name');
 */
export interface FormStatus<T> {
  /** Whether the whole value has changed, or one place of it. An event or a boolean as the argument is ignored. */
  isDirty(place?: Place | object | boolean): boolean;
  /** In the form of `diff`. Each `before` is a copy, and each `after` is the live value. */
  changes(): Change[];
  /** Only what changed, for a PATCH request: objects key by key, lists and all else whole, a deleted key as undefined. */
  changedValues(): ChangedValues<T>;
}

/** One scan of a live graph, and what follows from it. It holds until the next edit. */
export class Scan {
  readonly inspector: Inspector;
  readonly edited: Map<Entry, Contents>;
  #past?: Past;

  constructor(
    readonly baseline: Baseline,
    readonly live: LiveGraph,
    readonly settings: CompareSettings,
  ) {
    const inspector = (this.inspector = settings.inspect([live.root]));
    this.edited = inspector.locating('compare', () => scan(baseline, live, inspector));
  }

  /** The same by live object. */
  get edits(): Edits {
    return new Map([...this.edited].map(([entry, contents]) => [this.live.recordOf(entry).object, contents]));
  }

  again(): Scan {
    return new Scan(this.baseline, this.live, this.settings);
  }

  get past(): Past {
    return (this.#past ??= new Past(this.baseline, this.live, this.edited.keys(), this.inspector));
  }

  isDirty(place: unknown): boolean {
    const path = parsePlace(place, 'isDirty');
    if (!this.edited.size) return false;
    if (path) return hasChanged(this.locate(path), this.settings);
    return !equalUnder(this.settings, this.past.root, this.live.root);
  }

  changes(): Change[] {
    if (!this.edited.size) return [];
    const fieldEdits = findFieldEdits(this);
    if (fieldEdits) return changesOf(fieldEdits);
    const { live, past, settings } = this;
    const wasThere = (object: object): boolean => {
      const entry = live.entryOf(object);
      return !!entry && past.of(entry) === object;
    };
    const isShared = (object: object): boolean => !!live.entryOf(object)?.otherHolders?.size;
    const changes = diffUnder(settings, past.root, live.root, wasThere, isShared);
    isolateBefores(changes, settings.types);
    return changes;
  }

  changedValues<T>(): ChangedValues<T> {
    return changedValues(this.past.root as T, this.live.root as T, this.settings);
  }

  locate(path: Path): PlaceStep[] {
    const { past, live, inspector } = this;
    const liveOf = (value: unknown): unknown => {
      const entry = past.entryOf(value);
      return entry ? live.recordOf(entry).object : value;
    };
    return inspector.locating('compare', () =>
      locate({ before: past.root, after: live.root }, path, this.settings, liveOf),
    );
  }
}

/** The past holds live objects, which a caller must not be handed as earlier values. */
function isolateBefores(changes: Change[], types: TypeLookup): void {
  const withObjects = changes.filter(({ before, beforeLinks }) => isObject(before) || beforeLinks);
  if (!withObjects.length) return;
  const earlier = withObjects.map(({ before, beforeLinks = [] }) => [before, ...beforeLinks.map(([object]) => object)]);
  isolatedCopy(earlier, types).forEach(([before, ...linked], at) => {
    const change = withObjects[at];
    if (isObject(before)) change.before = before;
    change.beforeLinks &&= change.beforeLinks.map(([, path], index) => [linked[index] as object, path]);
  });
}
