// An edit gets drafts in place of the objects that it reads, and a draft copies its object at the first write.
// At the end, the holders of each changed draft are copied too, and every draft gives way to a real object.
import { runEdit } from '../support/edit-function.js';
import { badOption } from '../support/errors.js';
import { isObject } from '../support/objects.js';
import { checkOptions } from '../support/options.js';
import type { TypeLookup } from '../strategies/lookup.js';
import { readDefinitions, TYPES_RULE, type TypeOptions } from '../strategies/spec.js';
import { fullLookup } from '../graph/lookups.js';
import { refuseReturnedState } from './returned-state.js';
import { Scope } from './scope.js';

/**
 * A structural copy of `base` with the edits that `edit` makes to its argument, at the cost of what it touches.
 * `base` never changes. Only the paths that lead to an edit are new; with no edit the result is `base`.
 * @example
 * const base = { user: { name: 'Ada' }, tags: new Set<string>() };
 * const next = produce(base, (value) => void value.tags.add('new'));
 * next.user === base.user; // => true
 * base.tags.size; // => 0
 */
export function produce<T>(base: T, edit: (value: T) => void, options?: TypeOptions): T {
  if (options !== undefined) checkOptions(options, { types: TYPES_RULE }, 'produce');
  const scope = new Scope(fullLookup(readDefinitions(options?.types)), 'produce', false);
  return run(base, edit, scope, refuseResult);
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
    renewed.set(draft.base, draft.copy!);
    if (isLenient) draft.detach();
  }
  return { value, renewed };
}

/** Throws where dropping what the edit returned would lose something. */
type ReturnRule = (returned: unknown, result: unknown, scope: Scope) => void;

function run<T>(base: T, edit: (value: T) => void, scope: Scope, checkReturned: ReturnRule): T {
  try {
    const root = isObject(base) ? (scope.handleFor(base) as T) : base;
    const returned = runEdit(edit, root, scope.owner);
    const result = scope.finish(root) as T;
    if (returned !== undefined && returned !== result) checkReturned(returned, result, scope);
    return result;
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

function refuseState(returned: unknown, state: unknown, scope: Scope): void {
  const hasWritten = (): boolean => scope.changed.length > 0;
  refuseReturnedState({ returned, state, hasWritten, wasPart: (part) => scope.hasHandled(part) }, scope.types);
}

/** `produce` has a result to give, so it takes any new object that its edit returns as meant for that. */
function refuseResult(returned: unknown, result: unknown, scope: Scope): void {
  if (isObject(result) && scope.isEditable(result)) {
    if (!isObject(returned) || scope.hasHandled(returned)) return;
    const isLikeResult = Object.getPrototypeOf(returned) === Object.getPrototypeOf(result);
    if (!(isLikeResult || scope.isEditable(returned))) return;
  }
  badOption(
    'produce would drop the value that its edit returned. Change the value that the edit is given, and return nothing.',
  );
}
