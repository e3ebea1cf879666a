import { badOption, TruecopyError } from '../support/errors.js';
import { entryOf, isObject, lastOf } from '../support/objects.js';
import { formatPath, type Path } from '../support/paths.js';
import type { TypeOptions } from '../strategies/spec.js';
import { entriesOf, STATE } from '../graph/contents.js';
import { Inspector } from '../graph/inspector.js';
import { reviveAffected } from '../graph/reach.js';
import { writeAll } from '../graph/transaction.js';
import { copierInto } from '../copy/copier-into.js';
import type { Change } from './change.js';
import { Classifier } from '../equal/classifier.js';
import { CompareSettings, TYPE_RULES } from '../equal/options.js';
import { WorkingCopy, type Place } from './working-copy.js';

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
  if (!Array.isArray(changes) || ![...changes].every(isChange))
    badOption('applyChanges: expected the list that diff gave, of { op, path, after }.');
  const inspector = new Inspector(types, [target, changes], { remembers: true });
  return inspector.locating('change', () => new Patcher(target, inspector, changes).apply() as T);
}

function isChange(change: Change): boolean {
  const isLink = (link: unknown): boolean => Array.isArray(link) && isObject(link[0]) && Array.isArray(link[1]);
  const { op, path, links = [] } = Object(change) as Change;
  // A JSON Patch operation would write undefined.
  const isForeign = 'value' in Object(change) && !('after' in change);
  return (
    !isForeign &&
    ['add', 'remove', 'replace'].includes(op) &&
    Array.isArray(path) &&
    Array.isArray(links) &&
    links.every(isLink)
  );
}

function conflict(path: Path): never {
  const message = `Cannot apply a change at ${formatPath(path)}: the target has no such place. Take the diff from the target as it is now.`;
  throw new TruecopyError('CONFLICT', message, path);
}

/** Edits working copies, and writes them back once every change has found its place. */
class Patcher {
  readonly #workingCopies = new Map<object, WorkingCopy>();
  readonly #counterparts = new Map<object, unknown>();
  readonly #keysByClass = new Map<WorkingCopy, Map<unknown, unknown>>();
  #classifier?: Classifier;

  constructor(
    private root: unknown,
    private readonly inspector: Inspector,
    private readonly changes: readonly Change[],
  ) {}

  apply(): unknown {
    const { inspector } = this;
    const copier = copierInto(inspector.types, this.#counterparts);
    for (const { op, path, after, links = [] } of this.changes) {
      for (const [object, place] of links)
        this.#counterparts.set(object, place.length ? this.#existing(place).value : this.root);
      const value = op === 'remove' ? undefined : copier.copy(after);
      const newKey = op === 'add' && isObject(lastOf(path)) ? copier.copy(lastOf(path)) : undefined;
      copier.writeStates();
      if (!path.length) this.root = value;
      else if (!this.#find(path, op, newKey)?.change(op, value)) conflict(path);
    }

    const edited = [...this.#workingCopies.values()].filter((copy) => copy.isEdited || copy.writesState);
    // Inner objects were opened last, and their hidden state must be complete first.
    const changed = writeAll(
      edited.reverse().map((copy) => copy.toWrite()),
      inspector.types,
    );
    copier.finish();
    reviveAffected(this.root, changed, inspector.types);
    return this.root;
  }

  #existing(path: Path): Place {
    const place = this.#find(path);
    return place?.exists ? place : conflict(path);
  }

  /** Goes by own data alone, so no path can reach a prototype. `op` is given where the place is to be changed. */
  #find(path: Path, op?: Change['op'], newKey?: unknown): Place | undefined {
    let place: Place | undefined;
    let value = this.root;
    for (let index = 0; index < path.length; index++) {
      if (!(op ? this.inspector.isMutable(value) : this.inspector.isData(value))) return undefined;
      const copy = entryOf(
        this.#workingCopies,
        value as object,
        () => new WorkingCopy(value as object, this.inspector.whole(value as object)),
      );
      const isAdded = op === 'add' && index === path.length - 1;
      let key = isAdded ? (newKey ?? path[index]) : this.#ownKey(copy, path[index]);
      if (!isAdded && key !== STATE && copy.passesToState(key)) {
        key = STATE;
        index--;
        // The same key is tried on the state next. State that has state of its own is always named.
        if (this.inspector.types.of(Object(copy.properties.get(STATE))).spec.read) return undefined;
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
    if (copy.entries.has(this.#counterparts.get(key) ?? key)) return this.#counterparts.get(key);
    // Whether the diff was ordered is not known here; the stricter reading is never wrong.
    const classifier = (this.#classifier ??= new Classifier(this.inspector, true, [
      this.root,
      this.changes.map(pathsOf),
    ]));
    const byClass = entryOf(
      this.#keysByClass,
      copy,
      () => new Map([...entriesOf(copy.contents).keys()].map((own) => [classifier.classOf(own), own])),
    );
    return byClass.get(classifier.classOf(key)) ?? key;
  }
}

function pathsOf({ path, links = [] }: Change): Path[] {
  return [path, ...links.map(([, place]) => place)];
}
