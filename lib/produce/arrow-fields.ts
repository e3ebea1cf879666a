// A field such as `add = () => this.count++` is tied to the instance that made it. Called on a draft,
// it would read and write the base.
import { Refusal } from '../support/errors.js';
import { isEnumerable, prototypeChain } from '../support/objects.js';
import { isArrowField } from '../strategies/sources.js';
import { pathTo, type Draft } from './draft.js';

export type Method = (...args: unknown[]) => unknown;

/** What the edit gets for a function in a property of `object`: the function, or one that cannot reach the base. */
export function guarded(method: Method, object: object, key: PropertyKey, draft: Draft): Method {
  const { scope, type } = draft;
  // An object that the edit has inserted in is the edit's own to change.
  if (!type.prototype || draft.isInserted) return method;
  // MobX's autoBind and its kin hide a bound method on the instance. A copy has only that of the class.
  const isHidden = !isEnumerable(object, key);
  const inherited = isHidden && classMethod(type.prototype, key);
  if (inherited) return inherited.bind(draft.handle);
  const isBound = isHidden && /^bound /.test(method.name);
  if (scope.isLenient || !(isBound || isArrowField(method, type.prototype))) return method;
  return (...args) => {
    if (scope.isClosed) return method(...args);
    const why = `it is ${isBound ? 'a bound' : 'an arrow'} function, which would work on the base and not on the draft. Make it a method`;
    throw new Refusal(method, `a function of ${type.name}`, why).at('call', pathTo(draft, key));
  };
}

function classMethod(prototype: object, key: PropertyKey): Method | undefined {
  const descriptors = prototypeChain(prototype).map((link) => Object.getOwnPropertyDescriptor(link, key));
  const value = descriptors.reverse().find(Boolean)?.value;
  return typeof value === 'function' ? value : undefined;
}
