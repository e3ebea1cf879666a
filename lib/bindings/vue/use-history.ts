import {
  computed,
  effectScope,
  isRef,
  isShallow,
  onScopeDispose,
  reactive,
  shallowRef,
  toRaw,
  triggerRef,
  watch,
} from 'vue';
import type { ComputedRef, Ref, UnwrapNestedRefs } from 'vue';
import { stateFrom } from '../../support/edit-function.js';
import { badOption } from '../../support/errors.js';
import { isObject } from '../../support/objects.js';
import type { Step } from '../../support/observable.js';
import { checkOptions } from '../../support/options.js';
import { copyInto } from '../../structural/copy-into.js';
import { createHistory } from '../../history/index.js';
import type { History, HistoryOptions, StepOptions } from '../../history/types.js';
import { watchForms } from './form-histories.js';
import type { IfHoldsRefs } from './unwrapping.js';

/**
 * The options of `useHistory`.
 * @example
 * const options: UseHistoryOptions = { group: 'typing', maxSteps: 500 };
 */
export interface UseHistoryOptions extends HistoryOptions {
  /** The group of the steps that are recorded automatically: edits less than `groupMs` apart are then one step. */
  group?: string;
}

/**
 * What `useHistory` gives. It can be destructured.
 * @example
 * const labelsOf = ({ steps }: UseHistoryReturn<object>) => steps.value.map((step) => step.label);
 */
export interface UseHistoryReturn<T, State = T> extends Pick<
  History<T>,
  'commit' | 'update' | 'begin' | 'undo' | 'redo' | 'goTo' | 'markSaved' | 'clear'
> {
  /** The reactive object, or the ref, to bind to. */
  readonly state: State;
  readonly canUndo: ComputedRef<boolean>;
  readonly canRedo: ComputedRef<boolean>;
  readonly isSaved: ComputedRef<boolean>;
  readonly steps: ComputedRef<readonly Step[]>;
  readonly position: ComputedRef<number>;
  /** Gives a ref a new value, or loads one into a reactive object as `copyInto` does. A function is an updater. */
  set(state: T | { updater(state: T): T }['updater'], options?: StepOptions): boolean;
  /** Ends the automatic recording. The end of the component or effect scope does so too. */
  stop(): void;
  /** For `subscribe` and `export`. */
  readonly history: History<T>;
}

/**
 * Undo and redo for a ref or a reactive object. The edits of each tick become one step.
 * @example
 * const { state, undo } = useHistory({ title: '' });
 * state.title = 'Draft';
 * undo();
 * state.title; // => ''
 */
export function useHistory<T>(state: Ref<T>, options?: UseHistoryOptions): UseHistoryReturn<T, Ref<T>>;
export function useHistory<T extends object>(
  this: IfHoldsRefs<T>,
  state: T,
  options?: UseHistoryOptions,
): UseHistoryReturn<UnwrapNestedRefs<T>>;
export function useHistory<T extends object>(state: T, options?: UseHistoryOptions): UseHistoryReturn<T>;
export function useHistory<T>(given: Ref<T> | T, options: UseHistoryOptions = {}): UseHistoryReturn<T, Ref<T> | T> {
  if (!isObject(given)) badOption(`useHistory: expected a ref or an object, got ${typeof given}. Put it in a ref.`);
  if (!isObject(options)) checkOptions(options, {}, 'useHistory');
  const { group, ...historyOptions } = options;
  checkOptions({ group }, { group: 'string' }, 'useHistory');
  const box = isRef<T>(given) ? given : undefined;
  if (options.immutable && !(box && isShallow(box)))
    badOption('useHistory: with immutable: true, keep the state in a shallowRef.');
  const state = box ?? (reactive(given) as T);
  const history = createHistory(box ? box.value : (state as T), historyOptions);
  const revision = shallowRef(history.revision);
  const isInStep = (): boolean => !box || Object.is(toRaw(box.value), toRaw(history.state));
  /** Vue does not see a write into the value of a shallow ref. */
  const showState = (): void => {
    if (!isInStep()) box!.value = history.state;
    else if (box && isShallow(box) && !options.immutable) triggerRef(box);
  };
  /** A change that throws, or that touches ignored places alone, is no event. */
  const showing = (change: () => boolean): boolean => {
    const before = history.revision;
    try {
      return change();
    } finally {
      if (history.revision === before) showState();
    }
  };

  const scope = effectScope();
  scope.run(() => {
    const unsubscribe = history.subscribe(() => {
      showState();
      revision.value = history.revision;
    });
    onScopeDispose(unsubscribe);
    if (!options.immutable && isObject(history.state)) onScopeDispose(watchForms(history.state, history));
    // A new value is recorded at once, since the history cannot find it by itself before an undo.
    if (box) watch(box, (value) => isInStep() || history.set(() => value, { group }), { flush: 'sync' });
    const record = (): boolean => history.commit({ group });
    if (!options.immutable) watch(state as object, record, { deep: true });
  });

  const set = (value: T | ((state: T) => T), stepOptions?: StepOptions): boolean => {
    const { types, ignore, key } = options;
    const load = (root: T): void =>
      void copyInto(root as object, stateFrom(value, root) as object, { types, ignore, key });
    const wrapped = (next: T): T => (isObject(next) && !isShallow(box) ? (reactive(next) as T) : next);
    const next = (): T => wrapped(stateFrom(value, history.state) as T);
    return showing(() => (box ? history.set(next, stepOptions) : history.update(load, stepOptions)));
  };
  const update = (edit: (state: never) => void, stepOptions?: StepOptions): boolean =>
    showing(() => history.update(edit as (state: T) => void, stepOptions));
  const following = <V>(read: () => V): ComputedRef<V> => computed(() => (void revision.value, read()));
  const { commit, begin, undo, redo, goTo, markSaved, clear } = history;
  return {
    state,
    canUndo: following(() => history.canUndo),
    canRedo: following(() => history.canRedo),
    isSaved: following(() => history.isSaved),
    steps: following(() => [...history.steps]),
    position: following(() => history.position),
    ...{ commit, update, set, begin, undo, redo, goTo, markSaved, clear },
    stop: () => scope.stop(),
    history,
  };
}
