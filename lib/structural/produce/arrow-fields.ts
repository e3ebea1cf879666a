// A field such as `add = () => this.count++` is tied to the instance that made it. Called on a draft,
// it would read and write the base.
import { Refusal } from '../../support/errors.js';
import { sourceOf } from '../../strategies/sources.js';
import { pathTo, type Draft } from './draft.js';

export type Method = (...args: unknown[]) => unknown;

/** The function itself, or for such a field one that refuses to run during the edit. */
export function guarded(method: Method, key: PropertyKey, draft: Draft): Method {
  const { scope, type } = draft;
  // An object that the edit has brought in is the edit's own to change.
  if (!type.prototype || scope.isLenient || draft.isBrought || !isArrowField(method, type.owner)) return method;
  return (...args) => {
    if (scope.isClosed) return method(...args);
    const why = 'it is an arrow function, which would work on the base and not on the draft. Make it a method';
    throw new Refusal(method, `a function of ${type.name}`, why).at('call', pathTo(draft, key));
  };
}

/** A callback that the instance was given has another `this`, and its source is not part of the class's. */
function isArrowField(method: Method, owner: unknown): boolean {
  const source = sourceOf(method);
  if (!/^(async\s*)?(\(|[\w$]+\s*=>)/.test(source) || !/\bthis\b/.test(source)) return false;
  for (let type = owner; typeof type === 'function'; type = Object.getPrototypeOf(type))
    if (sourceOf(type).includes(source)) return true;
  return false;
}
