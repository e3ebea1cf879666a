// A form may have undo: `useHistory(form.value)`. What the form then takes in from its original or from a save is a
// remote change to that history. Otherwise undo would take it back, and the next commit would overwrite it.
import { toRaw } from 'vue';
import type { TruecopyError } from '../../support/errors.js';
import { entryOf } from '../../support/objects.js';
import type { TypeLookup } from '../../strategies/lookup.js';
import { holdersIn } from '../../graph/reach.js';
import type { History } from '../../history/types.js';

type AnyHistory = Pick<History<unknown>, 'update'>;

const historiesByState = /* @__PURE__ */ new WeakMap<object, Set<AnyHistory>>();
/** Spares the walk of a form in a program that has no history. */
let hasHistories = false;

/** Gives the function that ends it. */
export function watchForms(state: object, history: AnyHistory): () => void {
  const histories = entryOf(historiesByState, toRaw(state), () => new Set()).add(history);
  hasHistories = true;
  return () => void histories.delete(history);
}

/** Runs the operation as a remote change of each history that has the value, or a part of it, as its state. */
export function asRemoteChange<R>(value: object, types: TypeLookup, operation: () => R): R {
  const parts = hasHistories ? [...holdersIn(toRaw(value), types).keys()] : [];
  const histories = parts.flatMap((part) => [...(historiesByState.get(toRaw(part)) ?? [])]);
  return histories.reduce((inner, history) => () => inRemoteUpdate(history, inner), operation)();
}

function inRemoteUpdate<R>(history: AnyHistory, operation: () => R): R {
  let hasBegun = false;
  let result!: R;
  try {
    history.update(
      () => {
        hasBegun = true;
        result = operation();
      },
      { undoable: false },
    );
  } catch (error) {
    // Inside the user's own update or undo, the operation is a part of that.
    if (hasBegun || (error as TruecopyError).code !== 'CONFLICT') throw error;
    return operation();
  }
  return result;
}
