// An object that the edit has added is itself when it is read back, so the edit writes straight into it. It may be a
// constant, which has to stay as it is. So it is recorded as it is handed back, with all that it holds:
//
//   value.audio = DEFAULTS      DEFAULTS is { muted: false }
//   value.audio.muted = true    the read records DEFAULTS, and the write changes it
//   the edit ends               the result gets a copy, and DEFAULTS is { muted: false } again
//
// What the edit puts into such an object passes no proxy, so each read looks through the object again. That must not
// take long. So the look ends after some values, and the objects beyond are reached through a window: a proxy that
// writes into the object itself, and hands back what is read from it in the same way. A long list is always a window.
//
// A record can only put back ordinary fields. So a frozen object, or one with a getter or the like, gets a draft.
import { badOption } from '../support/errors.js';
import { isObject, lastOf, sameList } from '../support/objects.js';
import { isArrowField } from '../strategies/sources.js';
import { create, fill, isEntryKey, keyAt, mapObjects, NO_KEY, revive, seedOf, STATE } from '../graph/contents.js';
import { contentsIn } from '../graph/inspector.js';
import { writeAll, type Write } from '../graph/transaction.js';
import { RecordedDraft, type Draft, type DraftScope } from './draft.js';
import { translateLookups } from './lookups.js';
import { holdsSame } from './stand-in.js';

const VALUES_PER_LOOK = 256;

class AddedObject extends RecordedDraft {
  /** Whether it was once seen to hold more values than one look takes. */
  isLong = false;
  hasLookups = false;
  /** Whether handles may stand in it for the objects that it held. */
  hasSwaps = false;
  window?: Draft;
  readonly children = new Set<AddedObject>();
}

export class AddedObjects {
  readonly #records = new Map<object, AddedObject>();
  readonly #cleanUps: (() => void)[] = [];

  constructor(private readonly scope: DraftScope) {}

  /** What the edit gets for an object that it reads from a place. */
  handBack(object: object, holder: Draft | undefined, key: unknown): object {
    const added = this.#recordOf(object);
    if (holder) added.addPlace(holder, key);
    if (!this.scope.find(object)) this.scope.add(added);
    const window = added.isLong && this.#windowOn(added);
    if (window) return window;
    const entered = new Set([added]);
    let budget = VALUES_PER_LOOK - added.contents.values.length;
    const admit = (child: AddedObject, mustStay: boolean): object => {
      if (entered.has(child)) return child.base;
      const { length } = child.contents.values;
      const standIn = !mustStay && (child.isLong || length > budget) && this.#windowOn(child);
      if (standIn) return standIn;
      entered.add(child);
      budget -= length;
      return child.base;
    };
    for (const part of entered) this.#enter(part, admit);
    return object;
  }

  /** Whether a record would show all that the edit could do to the object, and could take it back. */
  canRecord(object: object): boolean {
    const { scope } = this;
    if (!Object.isExtensible(object)) return false;
    if (this.#records.has(object)) return true;
    const { type, values } = scope.inspector.whole(object);
    if (values.some((value) => isObject(value) && scope.refuses(value))) return false;
    const isOrdinaryField = (key: PropertyKey): boolean | undefined => {
      const { value, writable, enumerable } = Object.getOwnPropertyDescriptor(object, key)!;
      const isTied = typeof value === 'function' && type.prototype && isArrowField(value, type.prototype);
      return writable && enumerable && !isTied;
    };
    return !type.isOnlyFields || Reflect.ownKeys(object).every(isOrdinaryField);
  }

  /** Whether the edit has changed the object through an added one that holds it. */
  wasEdited(object: object): boolean {
    const added = this.#records.get(object);
    return !!added && !holdsSame(object, added.contents, this.scope);
  }

  findChanged(): void {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
    for (const [object, added] of this.#records) {
      if (!Object.isExtensible(object)) {
        // What the edit has frozen since is its own, unless handles are now stuck in it.
        if (!added.hasSwaps || sameList(this.scope.inspector.whole(object).values, added.contents.values)) continue;
        badOption(`${this.scope.owner}: an edit cannot freeze or seal an object that it has added. Freeze the result.`);
      }
      if (!this.wasEdited(object)) continue;
      added.markChanged();
      // It may be a part of the base, which the edit has reached there too.
      const draft = this.scope.find(object) ?? added;
      if (draft !== added && draft.isChanged) draft.refuseTwoWays();
      if (draft.holder) added.addPlace(draft.holder, draft.key);
    }
  }

  /** Call it once the holders of the changed objects know of that. */
  copyChanged(): void {
    const changed = [...this.#records.values()].filter(({ isChanged }) => isChanged);
    // A window puts off replacing the members of a Set. The handles are resolved later, in the copy.
    for (const { window } of changed) window?.resolveWrites((handle) => handle);
    for (const added of changed) this.#copyOf(added);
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
    added.isLong = contents.values.length > VALUES_PER_LOOK;
    this.#records.set(object, added);
    this.scope.noteInserted(object);
    return added;
  }

  /** Undefined for a kind of object that no proxy can stand for. */
  #windowOn(added: AddedObject): object | undefined {
    added.window ??= this.scope.windowOn(added);
    added.hasSwaps ||= !!added.window;
    return added.window?.handle;
  }

  /** Records the objects in it, and puts what `admit` gives in their places. Any other gives way to a draft. */
  #enter(added: AddedObject, admit: (child: AddedObject, mustStay: boolean) => object): void {
    const { scope } = this;
    const contents = contentsIn(scope.inspector, added.base) ?? added.contents;
    added.isLong ||= contents.values.length > VALUES_PER_LOOK;
    let hasHandles = false;
    const swapped = mapObjects(contents, (value, index) => {
      const draft = scope.find(value);
      if (draft?.handle === value && !(draft instanceof AddedObject)) {
        hasHandles = true;
        return value;
      }
      if (!scope.isEditable(value)) return value;
      // A seed and hidden state cannot be replaced.
      const isFixed = keyAt(contents, index) === NO_KEY;
      const isMember = isEntryKey(contents, index) || contents.type.strategy.layout === 'members';
      if (!this.canRecord(value))
        return isFixed ? value : scope.handleFor(value, added, isMember ? NO_KEY : index, true);
      const child = this.#recordOf(value);
      if (!added.children.has(child)) child.addPlace(added, index);
      added.children.add(child);
      return admit(child, isFixed || isMember);
    });
    if (swapped !== contents) {
      writeAll([{ object: added.base, contents: swapped }], scope.types, true);
      hasHandles = added.hasSwaps = true;
    }
    if (hasHandles && !added.hasLookups) this.#cleanUps.push(translateLookups(added.base, added.type, scope));
    added.hasLookups ||= hasHandles;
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
