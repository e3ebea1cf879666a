// A form may have undo: `useHistory(form.value)`. What the form then takes in from its original or from a save is a
// remote change to that history. Otherwise undo would take it back, and the next commit would overwrite it.
import { toRaw } from 'vue';
import { entryOf } from '../../support/objects.js';
import type { TypeLookup } from '../../strategies/lookup.js';
import { holdersIn } from '../../graph/reach.js';

type RemoteUpdate = (write: () => void) => unknown;

const updatesByState = /* @__PURE__ */ new WeakMap<object, Set<RemoteUpdate>>();
/** Spares the walk of a form in a program that has no history. */
let hasHistories = false;

/** Gives the function that ends it. */
export function watchForms(state: object, update: RemoteUpdate): () => void {
  const updates = entryOf(updatesByState, toRaw(state), () => new Set()).add(update);
  hasHistories = true;
  return () => void updates.delete(update);
}

/** Runs the operation as a remote change of each history that has the value, or a part of it, as its state. */
export function asRemoteChange<R>(value: object, types: TypeLookup, operation: () => R): R {
  let result!: R;
  let run = (): void => void (result = operation());
  for (const part of hasHistories ? holdersIn(toRaw(value), types).keys() : []) {
    for (const update of updatesByState.get(toRaw(part)) ?? []) {
      const inner = run;
      run = () => void update(inner);
    }
  }
  run();
  return result;
}
