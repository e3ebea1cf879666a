// An edit gets drafts in place of the objects that it reads, and a draft copies its object at the first write.
// At the end, the holders of each changed draft are copied too, and every draft gives way to a real object.
import { runEdit } from '../support/edit-function.js';
import { badOption } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { Given, IfReadonly, Writable } from '../support/writable.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { readDefinitions, TYPES_RULE, type TypeOptions } from '../strategies/spec.js';
import { fullLookup } from '../graph/lookups.js';
import { refuseReturnedState } from './returned-state.js';
import { Scope } from './scope.js';

// With a bare function type, TypeScript would infer the result of every call of `produce` last, and break released code.
type Reducer<T, Rest extends unknown[]> = ((base: T, ...rest: Rest) => T) & CallableFunction;

/** Gives a function from a base to its edited copy, for `setState` and reducers. */
export function produce<T, Rest extends unknown[] = []>(
  this: IfReadonly<T>,
  edit: (value: Writable<Given<T>>, ...rest: Rest) => void,
): Reducer<T, Rest>;
/** Gives a function from a base to its edited copy, for `setState` and reducers. */
export function produce<T, Rest extends unknown[] = []>(edit: (value: T, ...rest: Rest) => void): Reducer<T, Rest>;
/**
 * A structural copy of `base` with the edits that `edit` makes to its argument, at the cost of what it touches.
 * `base` never changes. Only the paths that lead to an edit are new; with no edit the result is `base`.
 * An edit that writes nothing may return the next state. With only an edit, it gives a function for `setState`.
 * @example
 * const base = { user: { name: 'Ada' }, tags: new Set<string>() };
 * const next = produce(base, (value) => void value.tags.add('new'));
 * next.user === base.user; // => true
 * base.tags.size; // => 0
 */
export function produce<T>(
  this: IfReadonly<T>,
  base: T,
  edit: (value: Writable<Given<T>>) => void,
  options?: TypeOptions,
): T;
// This one comes last, since `Parameters` and `call` go by the last.
/** A structural copy of `base` with the edits that `edit` makes to its argument. `base` never changes. */
export function produce<T>(base: T, edit: (value: T) => void, options?: TypeOptions): T;
export function produce(base: unknown, edit?: (value: never) => unknown, options?: TypeOptions): unknown {
  if (typeof base === 'function' && edit === undefined)
    return (state: unknown, ...rest: unknown[]) => produce(state, (value) => base(value, ...rest));
  if (options !== undefined) checkOptions(options, { types: TYPES_RULE }, 'produce');
  const scope = new Scope(fullLookup(readDefinitions(options?.types)), 'produce', false);
  return run(base as never, edit!, scope, takeNextState);
}

export interface Produced<T> {
  value: T;
  /** The new version of each object that has one. */
  renewed: Map<object, object>;
}

/**
 * For the `update` of a hook. With `isLenient`, the edit may treat its argument as an ordinary copy: it may keep
 * parts of it, and call the methods of a class with private state.
 */
export function produceUnder<T>(base: T, edit: (value: T) => void, types: TypeLookup, isLenient = true): Produced<T> {
  const scope = new Scope(types, 'update', isLenient);
  const value = run(base, edit, scope, refuseState);
  const renewed = new Map<object, object>();
  for (const draft of scope.changed) {
    if (!draft.isPerPlace) renewed.set(draft.base, draft.copy!);
    if (isLenient) draft.detach();
  }
  return { value, renewed };
}

/** Gives the result, where the edit has returned something else. Throws where that would lose one of the two. */
type ReturnRule = (returned: unknown, result: unknown, scope: Scope) => unknown;

function run<T>(base: T, edit: (value: T) => void, scope: Scope, chooseResult: ReturnRule): T {
  try {
    const root = isObject(base) ? (scope.handleFor(base) as T) : base;
    const returned = runEdit(edit, root, scope.owner);
    const result = scope.finish(root) as T;
    return returned === undefined || returned === result ? result : (chooseResult(returned, result, scope) as T);
  } catch (error) {
    if (scope.isLenient || !isCloneError(error)) throw error;
    return badOption(
      `${scope.owner} gives its edit proxies, which structuredClone refuses. Use deepCopy instead. (${(error as Error).message})`,
    );
  } finally {
    scope.close();
  }
}

export function isCloneError(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'DataCloneError';
}

function refuseState(returned: unknown, state: unknown, scope: Scope): unknown {
  const hasWritten = (): boolean => scope.changed.length > 0;
  refuseReturnedState({ returned, state, hasWritten, wasPart: (part) => scope.hasHandled(part) }, scope.types);
  return state;
}

/** `produce` takes any new object that its edit returns as meant for the result. A part or a primitive is a by-product. */
function takeNextState(returned: unknown, result: unknown, scope: Scope): unknown {
  // The false of a guard, as in `user !== null && …`, is no state.
  let fits = returned !== false || typeof result === 'boolean';
  if (isObject(result) && scope.isEditable(result)) {
    if (!isObject(returned) || scope.hasHandled(returned)) return result;
    const isLikeResult = Object.getPrototypeOf(returned) === Object.getPrototypeOf(result);
    if (!(isLikeResult || scope.isEditable(returned))) return result;
    fits = Array.isArray(returned) === Array.isArray(result);
  }
  if (fits && !scope.hasAssigned && !scope.changed.length) return scope.withoutHandles(returned);
  badOption(
    'produce would drop the value that its edit returned. Either change the value that the edit is given and return nothing, or change nothing and return the whole next state.',
  );
}
