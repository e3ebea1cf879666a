// An object that the edit has added is itself when it is read back, so the edit writes straight into it. It may be a
// constant, which has to stay as it is. So it is recorded as it is handed back, with all that it holds:
//
//   value.audio = DEFAULTS      DEFAULTS is { muted: false }
//   value.audio.muted = true    the read records DEFAULTS, and the write changes it
//   the edit ends               the result gets a copy, and DEFAULTS is { muted: false } again
import { isObject, lastOf } from '../support/objects.js';
import { create, fill, isEntryKey, keyAt, NO_KEY, revive, seedOf, STATE } from '../graph/contents.js';
import { contentsIn } from '../graph/inspector.js';
import { reach } from '../graph/reach.js';
import { writeAll, type Write } from '../graph/transaction.js';
import { RecordedDraft, type Draft, type DraftScope } from './draft.js';
import { translateLookups } from './lookups.js';
import { holdsSame } from './stand-in.js';

/**
 * What the edit puts into an added object passes no proxy, and is found when that object is next read. To look at each
 * read takes time, so an object with more values than this, at any depth, is not looked at again.
 */
const MAX_REVISITED = 64;

class AddedObject extends RecordedDraft {
  /** How many values it held at the last look, at any depth. */
  size = 0;
  hasLookups = false;
  /** Whether handles stand in it for frozen objects. */
  hasSwaps = false;
}

export class AddedObjects {
  readonly #records = new Map<object, AddedObject>();
  readonly #cleanUps: (() => void)[] = [];

  constructor(private readonly scope: DraftScope) {}

  /** For an object that is read from a place. Gives the object. */
  handBack(object: object, holder: Draft | undefined, key: unknown): object {
    const added = this.#recordOf(object);
    if (holder) added.addPlace(holder, key);
    if (!this.scope.find(object)) this.scope.add(added);
    if (added.size > MAX_REVISITED) return object;
    added.size = 0;
    reach([object], (part) => {
      const { children, valueCount } = this.#enter(this.#recordOf(part));
      added.size += valueCount;
      return children;
    });
    return object;
  }

  /** Whether the edit has changed the object through an added one that holds it. */
  wasEdited(object: object): boolean {
    const added = this.#records.get(object);
    return !!added && !holdsSame(object, added.contents, this.scope);
  }

  findChanged(): void {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
    for (const [object, added] of this.#records) {
      // What the edit has frozen since is its own.
      if (!Object.isExtensible(object) || !this.wasEdited(object)) continue;
      added.markChanged();
      // It may be a part of the base, which the edit has reached there too.
      const draft = this.scope.find(object) ?? added;
      if (draft !== added && draft.isChanged) draft.refuseTwoWays();
      if (draft.holder) added.addPlace(draft.holder, draft.key);
    }
  }

  /** Call it once the holders of the changed objects know of that. */
  copyChanged(): void {
    for (const added of this.#records.values()) if (added.isChanged) this.#copyOf(added);
    this.restore();
  }

  /** Puts each object back as it was recorded. Does nothing the second time. */
  restore(): void {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
    const edited = [...this.#records.values()].filter(
      ({ base, hasSwaps }) => Object.isExtensible(base) && (hasSwaps || this.wasEdited(base)),
    );
    this.#records.clear();
    writeAll(edited.reverse().flatMap(writeBack), this.scope.types, true);
    for (const { base, type } of edited) revive(base, type);
  }

  #recordOf(object: object): AddedObject {
    let added = this.#records.get(object);
    if (added) return added;
    const contents = this.scope.inspector.whole(object);
    added = new AddedObject(this.scope, object, contents.type, undefined, NO_KEY, true);
    added.handle = object;
    added.contents = { ...contents, bytes: contents.bytes && new Uint8Array(contents.bytes) };
    this.#records.set(object, added);
    this.scope.noteInserted(object);
    return added;
  }

  /** Gives the objects in it that the edit can write into. A frozen one cannot take a write, so a handle takes its place. */
  #enter(added: AddedObject): { children: object[]; valueCount: number } {
    const { scope } = this;
    const contents = contentsIn(scope.inspector, added.base) ?? added.contents;
    const children: object[] = [];
    let [hasHandles, hasSwaps] = [false, false];
    const values = contents.values.map((value, index) => {
      if (!isObject(value)) return value;
      const draft = scope.find(value);
      if (draft?.handle === value && !(draft instanceof AddedObject)) hasHandles = true;
      else if (!scope.isEditable(value)) return value;
      else if (Object.isExtensible(value)) {
        this.#recordOf(value).addPlace(added, index);
        children.push(value);
      } else if (keyAt(contents, index) !== NO_KEY) {
        hasHandles = hasSwaps = true;
        const isMember = isEntryKey(contents, index) || contents.type.strategy.layout === 'members';
        return scope.handleFor(value, added, isMember ? NO_KEY : index, true);
      }
      return value;
    });
    if (hasSwaps) writeAll([{ object: added.base, contents: { ...contents, values } }], scope.types, true);
    added.hasSwaps ||= hasSwaps;
    if (hasHandles && !added.hasLookups) this.#cleanUps.push(translateLookups(added.base, added.type, scope));
    added.hasLookups ||= hasHandles;
    return { children, valueCount: values.length };
  }

  /** The copy holds added objects and handles, which give way to their copies with all others. */
  #copyOf(added: AddedObject): object {
    if (added.copy) return added.copy;
    const contents = this.scope.inspector.whole(added.base);
    const { type, bytes, keys, values } = contents;
    let seed = seedOf(contents);
    if (type.strategy.view) {
      const buffer = this.#records.get(seed[0] as object);
      // Shared memory has no record.
      seed = buffer ? [this.#copyOf(buffer), ...seed.slice(1)] : [bytes!.slice().buffer];
    }
    const copy = (added.copy = create(type, seed, bytes));
    fill(copy, contents);
    if (lastOf(keys) === STATE) type.spec.write!(copy, lastOf(values));
    if (this.scope.find(added.base) !== added) this.scope.add(added);
    return copy;
  }
}

function writeBack({ base, contents }: AddedObject): Write[] {
  const { type, values } = contents;
  const { spec, strategy } = type;
  const recorded = lastOf(values);
  const state = (): [unknown] | undefined => (spec.read && spec.read(base) !== recorded ? [recorded] : undefined);
  // A view's bytes come back with its buffer, unless that is shared memory.
  const hasOwnBytes = !strategy.view || !(values[0] instanceof ArrayBuffer);
  return spec.build
    ? []
    : [{ object: base, contents: hasOwnBytes ? contents : { ...contents, bytes: undefined }, state }];
}
