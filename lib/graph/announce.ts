// An undo puts each object back in place. A store does not see that in a Date, or in anything behind a shallow ref.
import { Refusal } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { create, fill, open, seedOf } from './contents.js';
import { holdersIn, reach } from './reach.js';
import { isLiveStore } from './stores.js';
import { writeAll } from './transaction.js';

/** After an undo or a restore, tells each store of the changes that it could not see. */
export function announceUnseen(root: unknown, changed: object[], types: TypeLookup): void {
  const isStore = (object: object): boolean => isLiveStore(object, types);
  const mayHaveStores = types.hasLibraries || (isObject(root) && isStore(root));
  const unseen = mayHaveStores ? changed.filter((object) => !isStore(object)) : [];
  if (!unseen.length) return;
  const holders = holdersIn(root, types);
  // A store that merely points back to the root has nothing to hear.
  const holdersOf = (object: object): object[] => (object === root ? [] : (holders.get(object) ?? []));
  for (const value of reach(unseen, (object) => holdersOf(object).filter((holder) => !isStore(holder))))
    for (const store of holdersOf(value).filter(isStore)) announce(store, value, types);
}

/** The store gets a shallow copy of the value, and then the value again. */
function announce(store: object, value: object, types: TypeLookup): void {
  const inner = open(value, types.of(value));
  if (inner.type.spec.read) return;
  const twin = create(inner.type, seedOf(inner), inner.bytes);
  fill(twin, inner);
  const contents = open(store, types.of(store));
  const values = contents.values.map((part) => (part === value ? twin : part));
  try {
    for (const next of [{ ...contents, values }, contents]) writeAll([{ object: store, contents: next }], types, true);
  } catch (error) {
    // The value itself is right, even where a read-only store cannot be told.
    if (!(error instanceof Refusal)) throw error;
  }
}
