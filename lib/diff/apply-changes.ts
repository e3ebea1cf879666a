import { TruecopyError } from '../support/errors.js';
import { entryOf, isObject, lastOf } from '../support/objects.js';
import { formatPath, type Path } from '../support/paths.js';
import type { TypeOptions } from '../strategies/spec.js';
import { STATE } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { reviveAffected } from '../graph/reach.js';
import { isLiveStore, isPersistent, missesWritesTo } from '../graph/stores.js';
import { writeAll } from '../graph/transaction.js';
import { copierInto } from '../copy/copier-into.js';
import { checkChanges, type Change } from './change.js';
import { Classifier } from '../equal/classifier.js';
import { CompareSettings, TYPE_RULES } from '../equal/options.js';
import { renew } from './renewal.js';
import { WorkingCopy, type WorkingPlace } from './working-copy.js';

/**
 * Applies what `diff` gave, in place and all or nothing: a missing path is CONFLICT. Returns the root, which
 * is a new one only where a change replaces it. New values go in as copies, and their references to objects
 * that were there before (a parent pointer) lead to the target's own.
 * @example
 * const user = { name: 'Ada' };
 * applyChanges(user, diff(user, { name: 'Grace' }));
 */
export function applyChanges<T>(target: T, changes: readonly Change[], options: TypeOptions = {}): T {
  const { types } = new CompareSettings(options, 'applyChanges', TYPE_RULES);
  checkChanges(changes, 'applyChanges');
  const inspector = new Inspector(types, [target, changes], { remembers: true });
  return inspector.locating('change', () => new Patcher(target, inspector, changes).apply() as T);
}

function conflict(path: Path): never {
  const message = `Cannot apply a change at ${formatPath(path)}: the target has no such place. Take the diff from the target as it is now.`;
  throw new TruecopyError('CONFLICT', message, path);
}

/** Edits working copies, and writes them back once every change has found its place. */
class Patcher {
  readonly #workingCopies = new Map<object, WorkingCopy>();
  readonly #counterparts = new Map<object, unknown>();
  /** Edited objects that must not be written into. */
  readonly #outdated: object[] = [];
  #classifier?: Classifier;

  constructor(
    private root: unknown,
    private readonly inspector: Inspector,
    private readonly changes: readonly Change[],
  ) {}

  apply(): unknown {
    const { inspector } = this;
    const copier = copierInto(inspector.types, this.#counterparts);
    for (const change of this.changes) {
      const { op, path, after, links = [] } = change;
      for (const [object, place] of links)
        this.#counterparts.set(object, place.length ? this.#existing(place).value : this.root);
      const value = op === 'remove' ? undefined : copier.copy(after);
      const newKey = op === 'add' && isObject(lastOf(path)) ? copier.copy(lastOf(path)) : undefined;
      copier.writeStates();
      if (!path.length) this.root = value;
      else if (!this.#find(path, op, newKey)?.change(change, value)) conflict(path);
    }

    const edited = [...this.#workingCopies.values()].filter((copy) => copy.isEdited || copy.writesState);
    // Inner objects were opened last, and their hidden state must be complete first.
    let writes = edited.reverse().map((copy) => copy.toWrite());
    if (this.#outdated.length) writes = renew(this.root as object, writes, this.#outdated, inspector);
    const changed = writeAll(writes, inspector.types);
    copier.finish();
    reviveAffected(this.root, changed, inspector.types);
    return this.root;
  }

  #existing(path: Path): WorkingPlace {
    const place = this.#find(path);
    return place?.exists ? place : conflict(path);
  }

  /** Goes by own data alone, so no path can reach a prototype. `op` is given where the place is to be changed. */
  #find(path: Path, op?: Change['op'], newKey?: unknown): WorkingPlace | undefined {
    let place: WorkingPlace | undefined;
    const { types } = this.inspector;
    let value = this.root;
    let holder: object | undefined;
    let isOutdated = false;
    for (let index = 0; index < path.length; index++) {
      if (!(op ? this.inspector.isMutable(value) : this.inspector.isData(value))) return undefined;
      if (op && holder) {
        if (missesWritesTo(holder, value as object, types)) isOutdated = true;
        else isOutdated &&= !isLiveStore(value as object, types);
        if (isOutdated && index === path.length - 1) this.#outdated.push(value as object);
      }
      if (op && !holder && isPersistent(value as object)) return undefined;
      holder = value as object;
      const copy = entryOf(
        this.#workingCopies,
        value as object,
        () => new WorkingCopy(value as object, this.inspector.whole(value as object), this.#classOf),
      );
      const isAdded = op === 'add' && index === path.length - 1;
      // In a JSON Patch this means the end of the list. Here it would make a property.
      if (isAdded && path[index] === '-' && Array.isArray(value)) return undefined;
      let key = isAdded ? (newKey ?? path[index]) : this.#ownKey(copy, path[index]);
      if (!isAdded && key !== STATE && copy.passesToState(key)) {
        key = STATE;
        index--;
        // The same key is tried on the state next. State that has state of its own is always named.
        if (types.of(Object(copy.properties.get(STATE))).spec.read) return undefined;
      }
      if (op && key === STATE) copy.writesState = true;
      place = copy.place(key);
      value = place?.value;
    }
    return place;
  }

  /** On a copy of the value that the changes were made for, an object that is a key is found by its content. */
  #ownKey(copy: WorkingCopy, key: unknown): unknown {
    if (!isObject(key) || !copy.entries || copy.entries.has(key)) return key;
    const counterpart = this.#counterparts.get(key);
    return counterpart && copy.entries.has(counterpart) ? counterpart : (copy.likeValues(key)[0] ?? key);
  }

  readonly #classOf = (value: unknown): unknown => {
    const sought = ({ op, path, before, links = [] }: Change): unknown[] => [
      path,
      op === 'remove' && before,
      links.map(([, place]) => place),
    ];
    // Whether the diff was ordered is not known here; the stricter reading is never wrong.
    this.#classifier ??= new Classifier(this.inspector, true, [this.root, this.changes.map(sought)], true);
    return this.#classifier.classOf(value);
  };
}
