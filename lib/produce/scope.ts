import { badOption, Refusal } from '../support/errors.js';
import { checkSize } from '../support/limits.js';
import { isObject } from '../support/objects.js';
import { isImmutable, type Type, type TypeLookup } from '../strategies/lookup.js';
import { arrayStrategy, objectStrategy } from '../strategies/plain.js';
import { NO_KEY, refuseOpaque, revive } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { AddedObjects } from './added-objects.js';
import { CollectionDraft } from './collection-draft.js';
import { pathTo, type Draft, type DraftScope } from './draft.js';
import { HandleRemover } from './handle-remover.js';
import { ObjectDraft } from './object-draft.js';
import { StandIns } from './stand-in.js';

/** Up to this many drafts, a search is quicker than making a Map. */
const FEW_DRAFTS = 32;

/** One call of `produce`: a draft for each object that the edit has reached. */
export class Scope implements DraftScope {
  /** Grows at the end, as holders hear of changes. */
  readonly changed: Draft[] = [];
  isClosed = false;
  /** Whether the edit has assigned anything, if only the value that was there. */
  hasAssigned = false;
  readonly #drafts: Draft[] = [];
  #index: Map<object, Draft> | undefined;
  #standIns: StandIns | undefined;
  #added: AddedObjects | undefined;
  /** Objects that the edit wrote, which may hold handles at any depth. */
  #inserted: object[] | undefined;
  #remover: HandleRemover | undefined;
  #hasDropped = false;
  #inspector: Inspector | undefined;

  constructor(
    readonly types: TypeLookup,
    readonly owner: string,
    readonly isLenient: boolean,
  ) {}

  get inspector(): Inspector {
    return (this.#inspector ??= new Inspector(this.types, []));
  }

  /** The draft of an object, or of a handle. */
  find(object: object): Draft | undefined {
    const draft = this.#index ? this.#index.get(object) : this.#search(object);
    if (this.#hasDropped && draft?.base === object)
      for (let above: Draft | undefined = draft; above; above = above.holder) if (above.isDropped) return undefined;
    return draft;
  }

  #search(object: object): Draft | undefined {
    const drafts = this.#drafts;
    for (let at = drafts.length; at--;)
      if (drafts[at].handle === object || (drafts[at].base === object && drafts[at].isFoundByBase)) return drafts[at];
    return undefined;
  }

  add(draft: Draft): void {
    const count = this.#drafts.push(draft);
    if (count <= FEW_DRAFTS) return;
    checkSize(count * 2);
    const added = this.#index ? [draft] : this.#drafts;
    this.#index ??= new Map();
    for (const one of added) this.#index.set(one.handle, one).set(one.isFoundByBase ? one.base : one.handle, one);
  }

  isEditable(object: object): boolean {
    return !this.types.of(object).opaque && this.inspector.isMutable(object);
  }

  /** Whether the edit may not have the object, since its methods would write into the base, unseen. */
  refuses(object: object): boolean {
    const type = this.types.of(object);
    return type.opaque === 'private' && !isImmutable(type) && !this.isLenient;
  }

  /** What the edit gets for an object that it reads from a place. */
  handleFor(object: object, holder?: Draft, key?: unknown, isInserted = false): object {
    const known = this.find(object) ?? (isInserted ? enclosing(object, holder) : undefined);
    if (known?.windowOf) return this.#added!.handBack(known.base, holder, key);
    if (known ? known.handle === known.base : this.#isAdded(object, isInserted))
      return (this.#added ??= new AddedObjects(this)).handBack(object, holder, key);
    if (known) {
      if (known.base === object) known.addPlace(holder!, key);
      return known.handle;
    }
    const type = this.types.of(object);
    if (isInserted) this.noteInserted(object);
    let draft: Draft;
    if (!type.opaque && isOnlyProperties(type) && !isImmutable(type))
      draft = new ObjectDraft(this, object, type, holder, key, isInserted);
    else if (!this.isEditable(object)) {
      if (!this.refuses(object)) return object;
      throw refuseOpaque(object, type, 'mark it as immutable there').at('edit', pathTo(holder, key));
    } else if (isBuiltInCollection(type) && !hasOwnData(object))
      draft = new CollectionDraft(this, object, type, holder, key, isInserted);
    else {
      try {
        return (this.#standIns ??= new StandIns(this)).make(object, type, holder, key, isInserted);
      } catch (error) {
        throw error instanceof Refusal ? error.at('edit', pathTo(holder, key)) : error;
      }
    }
    this.add(draft);
    return draft.handle;
  }

  /** A proxy that reads and writes the added object itself. */
  windowOn(added: Draft): Draft | undefined {
    const { base, type } = added;
    const Kind = isOnlyProperties(type) ? ObjectDraft : isBuiltInCollection(type) ? CollectionDraft : undefined;
    const window = Kind && new Kind(this, base, type, undefined, NO_KEY, true);
    if (window) this.add(Object.assign(window, { copy: base, windowOf: added }));
    return window;
  }

  #isAdded(object: object, isInserted: boolean): boolean {
    if (!isInserted) return !!this.#added?.wasEdited(object);
    return this.isEditable(object) && (this.#added ??= new AddedObjects(this)).canRecord(object);
  }

  /** Hears of each object that the edit writes into a place. */
  noteWrite(object: object, holder: Draft, key: unknown): void {
    const draft = this.find(object);
    if (draft?.handle === object) return;
    // `value.audio = base.audio` takes back the edits of `value.audio`.
    if (draft && !draft.isInserted && draft.removePlace(holder, key)) this.#hasDropped = draft.isDropped = true;
    else this.noteInserted(object);
  }

  noteInserted(object: object): void {
    (this.#inserted ??= []).push(object);
  }

  /** Whether an object is a handle, or part of what the edit wrote. For after `finish`. */
  hasHandled(object: object): boolean {
    const draft = this.find(object);
    return draft?.handle === object || !!draft?.isDropped || !!draft?.isInserted || !!this.#remover?.hasMet(object);
  }

  finish(root: unknown): unknown {
    const { changed } = this;
    this.#standIns?.findChanged();
    this.#added?.findChanged();
    for (let index = 0; index < changed.length; index++) changed[index].tellHolders();
    this.#added?.copyChanged();
    for (const draft of changed) if (draft.isInserted) this.noteInserted(draft.copy!);
    const remover = (this.#remover = this.#inserted && new HandleRemover(this, this.#inserted));
    const resolve = remover ? remover.resolve : (value: unknown) => this.objectOf(value);
    for (const draft of changed) draft.resolveWrites(resolve);
    remover?.finish();
    const result = resolve(root);
    if (this.#standIns || this.#added)
      for (const draft of changed) revive((draft.copy = resolve(draft.copy) as object), draft.type);
    return result;
  }

  /** For a value that the edit has returned. Call it after `finish`. */
  withoutHandles(value: unknown): unknown {
    if (!isObject(value)) return value;
    const remover = new HandleRemover(this, [value]);
    remover.finish();
    return remover.resolve(value);
  }

  /**
   * The object that a handle stands for by now. An added object is its own handle, and so stands for its edited copy
   * wherever the edit put it. Any other value stands for itself.
   */
  objectOf(value: unknown): unknown {
    const draft = isObject(value) ? this.find(value) : undefined;
    if (!draft || draft.handle !== value) return value;
    const { isChanged, copy, base } = draft.windowOf ?? draft;
    return isChanged ? copy : base;
  }

  close(): void {
    this.#added?.restore();
    this.isClosed = !this.isLenient;
  }

  refuseLateUse(): never {
    badOption(
      `A value that ${this.owner} gave to an edit was used after the edit had ended. Read it from the result, or keep a deepCopy of it.`,
    );
  }
}

/** The draft of a frozen object that leads to itself. One for each place would never end. */
function enclosing(object: object, holder: Draft | undefined): Draft | undefined {
  while (holder?.isPerPlace && holder.base !== object) holder = holder.holder;
  return holder?.isPerPlace ? holder : undefined;
}

function isBuiltInCollection({ isOrdinary, prototype, baseName }: Type): boolean {
  return !!isOrdinary && prototype === undefined && (baseName === 'Map' || baseName === 'Set');
}

/** Whether a proxy can follow every change. A class that hides state or keeps a cache needs a real instance. */
function isOnlyProperties({ strategy, spec, transient, revivers }: Type): boolean {
  const isOrdinary = strategy === objectStrategy || strategy === arrayStrategy;
  return isOrdinary && !spec.read && !spec.create && !transient.length && !revivers.length;
}

/** Older versions of immer freeze a collection with enumerable functions in the place of its methods. */
function hasOwnData(collection: object): boolean {
  const isGuard = (key: string): boolean => /^(set|add|clear|delete)$/.test(key) && Object.isFrozen(collection);
  return !Object.keys(collection).every(isGuard);
}
