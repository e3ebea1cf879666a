// Which objects belong to a live store, one that tells its watchers of a write. Only writing needs to know.
import { isObject, type Fields } from '../support/objects.js';
import type { Type } from '../strategies/type.js';
import { isRef } from './kinds.js';
import { identityOf } from './marks.js';

/** MobX keeps the bookkeeping of an observable object or array under this symbol. */
export function mobxSymbolOf(object: object): symbol | undefined {
  return Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === 'mobx administration');
}

/** A draft of immer or mutative. It shows its mark only when asked for it. */
function isDraft(object: object): boolean {
  try {
    return ['immer-state', '__MUTATIVE_PROXY_DRAFT__'].some((mark) => {
      const state = (object as Fields)[Symbol.for(mark)];
      return isObject(state) && Object.values(state).includes(object);
    });
  } catch {
    // A strict proxy throws for a name that it does not know.
    return false;
  }
}

/** A ref, a signal, a box or a subject. */
export function isCell(object: object, type: Type): boolean {
  return !!type.ordinary && (type.baseName === 'Store' || isRef(object));
}

export function isLive(object: object, type: Type): boolean {
  return isCell(object, type) || identityOf(object) !== object || !!mobxSymbolOf(object) || isDraft(object);
}

/** The object in which a Vue or MobX proxy keeps its properties, with their refs and annotations. */
export function targetOf(object: object): object | undefined {
  const symbol = mobxSymbolOf(object);
  if (!symbol) return identityOf(object) === object ? undefined : identityOf(object);
  // A production build has no stable name for it.
  const administration = (object as Fields)[symbol] as object;
  const isTarget = (part: unknown): boolean =>
    part !== object && isObject(part) && (part as Fields)[symbol] === administration;
  return Object.values(administration).find(isTarget) ?? object;
}
