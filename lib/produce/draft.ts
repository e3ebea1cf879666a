import { TruecopyError } from '../support/errors.js';
import { formatPath, type Path } from '../support/paths.js';
import { TypeLookup, type Type } from '../strategies/lookup.js';
import { keyAt, NO_KEY, type Contents } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';

/** Gives the value that stands in the result for one that the edit has handled. */
export type Resolve = (value: unknown) => unknown;

/** What a draft needs of the call of `produce` that it belongs to. `Scope` explains the members. */
export interface DraftScope {
  readonly types: TypeLookup;
  readonly inspector: Inspector;
  readonly owner: string;
  readonly isLenient: boolean;
  readonly isClosed: boolean;
  readonly changed: Draft[];
  hasAssigned: boolean;
  find(object: object): Draft | undefined;
  add(draft: Draft): void;
  isEditable(object: object): boolean;
  refuses(object: object): boolean;
  handleFor(object: object, holder?: Draft, key?: unknown, isInserted?: boolean): object;
  windowOn(added: Draft): Draft | undefined;
  noteWrite(object: object, holder: Draft, key: unknown): void;
  noteInserted(object: object): void;
  objectOf(value: unknown): unknown;
  refuseLateUse(): never;
}

/** What `produce` knows of one object that the edit has reached. */
export abstract class Draft {
  // A field that is only declared is written once, not twice. A draft is made for every object on an edit's way.
  declare readonly scope: DraftScope;
  declare base: object;
  declare readonly type: Type;
  /** The place that the object was first read from. */
  declare holder: Draft | undefined;
  declare readonly key: unknown;
  /** Whether the edit put the object in. Such an object may hold handles. */
  declare readonly isInserted: boolean;
  /** What the edit has in place of `base`. */
  declare handle: object;
  declare copy: object | undefined;
  declare isChanged: boolean;
  /** Set where the edit has put `base` back, and so dropped the changes to it and below it. */
  declare isDropped?: boolean;
  /** For a window, the added object that it writes into. */
  declare windowOf?: Draft;
  /** The places that the object was read from, after the first: each a holder and a key. */
  declare otherPlaces?: unknown[];

  constructor(
    scope: DraftScope,
    base: object,
    type: Type,
    holder: Draft | undefined,
    key: unknown,
    isInserted: boolean,
  ) {
    this.scope = scope;
    this.base = base;
    this.type = type;
    this.holder = holder;
    this.key = key;
    this.isInserted = isInserted;
    this.copy = undefined;
    this.isChanged = false;
  }

  /** Hears that an object which was read under `key` has changed. */
  abstract childChanged(key: unknown, child: Draft): void;

  /** Replaces the handles that were written into the copy. Gives the values that it found there. */
  abstract resolveWrites(resolve: Resolve): unknown[] | undefined;

  /** Whether it is one of several drafts of a frozen constant, each for one place. */
  get isPerPlace(): boolean {
    return false;
  }

  get isFoundByBase(): boolean {
    return !this.isPerPlace && !this.windowOf;
  }

  addPlace(holder: Draft, key: unknown): void {
    if (holder === this.holder && key === this.key) return;
    const places = (this.otherPlaces ??= []);
    if (places[places.length - 2] !== holder || places[places.length - 1] !== key) places.push(holder, key);
  }

  /** Gives whether the object was read from that place. */
  removePlace(holder: Draft, key: unknown): boolean {
    const isFirst = holder === this.holder && key === this.key;
    if (isFirst) this.holder = undefined;
    const places = this.otherPlaces ?? [];
    const isThere = (index: number): boolean => places[index] === holder && places[index + 1] === key;
    this.otherPlaces = places.filter((_, index) => !isThere(index - (index % 2)));
    return isFirst || this.otherPlaces.length < places.length;
  }

  markChanged(): void {
    if (this.windowOf) return this.windowOf.markChanged();
    if (this.isChanged) return;
    this.isChanged = true;
    this.scope.changed.push(this);
  }

  tellHolders(): void {
    this.holder?.childChanged(this.key, this);
    const places = this.otherPlaces;
    for (let index = 0; places && index < places.length; index += 2)
      (places[index] as Draft).childChanged(places[index + 1], this);
  }

  /** After the edit: the handle shows the result, and a write to it goes into a copy that nothing else has. */
  detach(): void {
    this.base = this.copy!;
    this.copy = undefined;
  }

  /** The path key for one of this draft's own keys. */
  pathKey(key: unknown): unknown {
    return key;
  }

  refuseTwoWays(): never {
    const path = pathTo(this.holder, this.key);
    throw new TruecopyError(
      'CONFLICT',
      `${this.scope.owner}: the edit changed the object at ${formatPath(path)} both there and inside an object that it added. Take it from the value that the edit is given, and not from the base.`,
      path,
    );
  }
}

/** The edit has a real object, whose changes are found by comparing it with a record. Its keys are indexes in that. */
export class RecordedDraft extends Draft {
  contents!: Contents;

  childChanged(): void {
    this.markChanged();
  }

  resolveWrites(): undefined {}

  override pathKey(key: unknown): unknown {
    return typeof key === 'number' ? keyAt(this.contents, key) : key;
  }
}

export function pathTo(holder: Draft | undefined, key: unknown): Path {
  const path: unknown[] = [];
  for (; holder; key = holder.key, holder = holder.holder) path.push(holder.pathKey(key));
  return path.filter((part) => part !== NO_KEY).reverse();
}
