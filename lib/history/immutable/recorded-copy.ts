// A copy that remembers where each of its objects came from. After an edit it can tell which of them have changed,
// and what holds those.
import { entryOf, type Fields } from '../../support/objects.js';
import { ARRAY, OBJECT, type Type, type TypeLookup } from '../../strategies/lookup.js';
import { identityOf, isMarkKey } from '../../interop/marks.js';
import { sameLevel } from '../../graph/contents.js';
import { contentsIn, Inspector } from '../../graph/inspector.js';
import { copyFields, hasArrayPrototype, plainElements, plainKeys, valuesAt } from '../../graph/plain.js';
import { VisitedMap } from '../../graph/visited.js';
import { Engine, NOT_A_TREE } from '../../copy/engine.js';
import { isPlainlyUnchanged } from '../../records/record.js';
import { sameState } from './states.js';

export interface CopyRecord {
  original: object;
  copy: object;
  /** The first one. */
  holder: CopyRecord | undefined;
  /** For a plain object or array, what the copy held at first. Any other copy is compared with its original. */
  type: Type | undefined;
  keys: string[];
  values: unknown[];
}

const NO_KEYS: string[] = [];
/** Up to here, searching the records is quicker than making a Map of them. */
const FEW_SEARCHES = 8;

export class RecordedCopy extends Engine {
  readonly root: unknown;
  readonly #records: CopyRecord[] = [];
  readonly #visited = new VisitedMap<object>();
  /** The object that is being copied. */
  #current: CopyRecord | undefined;
  /** A copy, then a holder after its first, in turn. */
  readonly #repeats: object[] = [];
  /** False where the engine went on by itself, as it does at a great depth. */
  #knowsHolders = true;
  #searches = 0;
  #originals: Map<object, object> | undefined;

  /** `isPlainTree` is what the reference counts say of the state. It saves most of the time. */
  static of(state: unknown, types: TypeLookup, isPlainTree: boolean): RecordedCopy {
    try {
      return new RecordedCopy(state, types, isPlainTree);
    } catch (error) {
      if (error === NOT_A_TREE) return new RecordedCopy(state, types, false);
      throw error;
    }
  }

  private constructor(
    state: unknown,
    types: TypeLookup,
    private readonly isPlainTree: boolean,
  ) {
    const copies = {
      get: (original: object) => this.#visited.get(original),
      set: (original: object, copy: object) => this.#noteCopy(original, copy),
    };
    super(types, { copies, onUncopyable: 'share', sharePlatformData: true });
    this.root = new Inspector(types, [state]).locating('copy', () => {
      const root = this.copy(state);
      this.finish();
      return root;
    });
  }

  protected override find(original: object): unknown {
    const known = !this.isPlainTree && (super.find(original) as object | undefined);
    if (known) this.#repeats.push(known, this.#current!);
    return known;
  }

  protected override copyDeep(original: object): unknown {
    // A program that has changed its state in place may have made a cycle of which the refCounts knows nothing.
    if (this.isPlainTree) throw NOT_A_TREE;
    return super.copyDeep(original);
  }

  /** The short cut would pass the buffer by, and leave its holder unknown. */
  protected override copyView(view: object): unknown {
    return this.copyAs(view, this.types.of(view));
  }

  protected override copyNew(original: object): unknown {
    const holder = this.#current;
    const record = (this.#current = newRecord(original, holder));
    const isPlain = this.isPlainTree ? startTrusting(record) : this.#startChecking(record);
    const copy = isPlain ? this.#copyParts(record) : super.copyNew(original);
    this.#current = holder;
    return copy;
  }

  #startChecking(record: CopyRecord): boolean {
    const { original } = record;
    // The engine takes a store's proxy and its raw object for one, which is a repeat that is not seen here.
    if (identityOf(original) !== original) this.#knowsHolders = false;
    if (!this.#knowsHolders) return false;
    return Array.isArray(original)
      ? startList(record, plainElements(original))
      : startFields(record, plainKeys(original));
  }

  #copyParts(record: CopyRecord): object {
    const { original, copy, holder, type, keys, values } = record;
    // A holder that is not plain will ask whether it still has this copy.
    if (!this.isPlainTree || !holder?.type) this.#visited.set(original, copy);
    this.#records.push(record);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (typeof value !== 'object' || value === null) continue;
      values[index] = this.visit(value);
      if (type === ARRAY) (copy as unknown[])[index] = values[index];
      else (copy as Fields)[keys[index]] = values[index];
    }
    return copy;
  }

  #noteCopy(original: object, copy: object): void {
    this.#visited.set(original, copy);
    const isCurrent = this.#current?.original === original;
    if (!isCurrent) this.#knowsHolders = false;
    const record = isCurrent ? this.#current! : newRecord(original, undefined);
    record.copy = copy;
    this.#records.push(record);
  }

  /** The object of the state that this is a copy of. */
  originalOf(object: object): object | undefined {
    if (this.#searches++ < FEW_SEARCHES) return this.#records.find(({ copy }) => copy === object)?.original;
    if (!this.#originals) {
      this.#originals = new Map();
      for (const { copy, original } of this.#records) this.#originals.set(copy, original);
    }
    return this.#originals.get(object);
  }

  findEdited(): CopyRecord[] {
    const inspector = new Inspector(this.types, []);
    return this.#records.filter((record) =>
      record.type
        ? !isPlainlyUnchanged(record.copy, record as CopyRecord & { type: Type })
        : !this.#isLikeOriginal(record, inspector),
    );
  }

  #isLikeOriginal({ original, copy }: CopyRecord, inspector: Inspector): boolean {
    const [before, after] = [contentsIn(inspector, original), contentsIn(inspector, copy)];
    if (!before || !after) return false;
    const isCopy = (old: object, part: object): boolean => this.#visited.get(old) === part;
    // `read` and `revive` hooks may make new objects on each call, and a `write` hook may copy what it is given.
    const hasHooks = before.type.spec.read || before.type.revivers.length;
    const isSame = hasHooks ? (old: object, part: object) => sameState(old, part, inspector, isCopy) : isCopy;
    return sameLevel(before, after, isSame);
  }

  /** These records and all that hold them at any depth, by their copies. It may give more. */
  withHolders(records: CopyRecord[]): Map<object, CopyRecord> {
    const found = new Map((this.#knowsHolders ? records : this.#records).map((record) => [record.copy, record]));
    const laterHolders = new Map<object, CopyRecord[]>();
    for (let at = 0; at < this.#repeats.length; at += 2)
      entryOf(laterHolders, this.#repeats[at], () => []).push(this.#repeats[at + 1] as CopyRecord);
    for (const { copy, holder } of found.values())
      for (const next of [holder, ...(laterHolders.get(copy) ?? [])]) if (next) found.set(next.copy, next);
    return found;
  }
}

function newRecord(original: object, holder: CopyRecord | undefined): CopyRecord {
  return { original, copy: original, holder, type: undefined, keys: NO_KEYS, values: NO_KEYS };
}

/** Each of these gives the record a shallow copy, or says that the object is not plain. */
function startTrusting(record: CopyRecord): boolean {
  const { original } = record;
  if (Array.isArray(original)) return hasArrayPrototype(original) && startList(record, original.slice());
  const keys = Object.getPrototypeOf(original) === Object.prototype && Object.keys(original);
  return keys && !isMarkKey(keys[0]) && startFields(record, keys);
}

function startList(record: CopyRecord, elements: unknown[] | undefined): boolean {
  if (!elements) return false;
  record.type = ARRAY;
  record.values = elements;
  record.copy = elements.slice();
  return true;
}

function startFields(record: CopyRecord, keys: string[] | undefined): boolean {
  if (!keys) return false;
  record.type = OBJECT;
  record.keys = keys;
  record.copy = copyFields(record.original, keys);
  record.values = valuesAt(record.copy, keys);
  return true;
}
