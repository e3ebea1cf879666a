import { createContext, useEffect, useSyncExternalStore, type ReactNode } from 'react';
import type { Change, ChangedValues, FormOptions, FormStatus, History, HistoryOptions, OpenStep } from 'truecopy';
import { useDraft, useHistory, type UseDraftResult, type UseHistoryResult } from 'truecopy/react';
import { exactly } from './exactly.js';

class Address {
  city = '';
}

interface User {
  name: string;
  address: Address;
  phones: { id: number; digits: string }[];
}

export const UserHistory = createContext<UseHistoryResult<User> | null>(null);

export function Editor({ user }: { user: User }): ReactNode {
  const result = useHistory(user, {
    types: [Address],
    key: 'id',
    ignore: ['address.city'],
    maxSteps: 100,
    maxBytes: 1e6,
    groupMs: 500,
    immutable: true,
  });
  const { state, update, set, begin, undo, redo, canUndo, canRedo, history } = result;
  exactly<UseHistoryResult<User>>()(result);
  exactly<User>()(state);
  exactly<History<User>>()(history);
  exactly<User>()(useHistory(() => user).state);
  exactly<number>()(useHistory(0).state);
  exactly<User | null>()(useHistory<User | null>(null).state);

  const revision = useSyncExternalStore(history.subscribe, () => history.revision);
  useEffect(() => history.subscribe((event) => console.log(event.changes())), [history]);

  function onDrag(): void {
    const step = begin({ label: 'Drag' });
    exactly<OpenStep>()(step);
    exactly<boolean>()(update((next) => exactly<User>()(next), { within: [state.phones], only: [state] }));
    exactly<boolean>()(set(user, { undoable: false, meta: revision, time: Date.now() }));
    exactly<boolean[]>()([step.commit(), undo(2), redo(2), canUndo, canRedo]);
    begin().cancel();
    // @ts-expect-error A new state is checked against the first.
    set({ name: 'Only a name' });
  }

  return (
    <UserHistory.Provider value={result}>
      <input
        value={state.name}
        onChange={({ target }) => update((next) => (next.name = target.value), { group: 'name' })}
        onDrag={onDrag}
      />
      <button disabled={!canUndo} onClick={() => undo()} />
      <button disabled={!canRedo} onClick={() => redo()} />
    </UserHistory.Provider>
  );
}

export function Form({ user, save }: { user: User; save(user: User): void }): ReactNode {
  const form = useDraft(user, {
    types: [Address],
    key: (phone) => phone.id,
    ignore: (_, path) => path[0] === 'seen',
    ordered: true,
    equals: (a, b, path) => (path[0] === 'name' ? String(a).trim() === String(b).trim() : undefined),
  });
  const { value, update, reset, commit, isDirty, changes, changedValues } = form;
  exactly<UseDraftResult<User>>()(form);
  exactly<User>()(value);
  exactly<boolean[]>()([isDirty(), isDirty('name'), isDirty(['phones', 0]), isDirty(value.address)]);
  exactly<Change[]>()(changes());
  exactly<ChangedValues<User>>()(changedValues());

  return (
    <form onSubmit={() => save(commit())} onReset={() => reset()}>
      <input value={value.name} onChange={({ target }) => update((next) => (next.name = target.value))} />
      <button onClick={() => reset('name')} />
      <button onClick={() => reset(['phones', 0])} />
      <button onClick={reset} />
    </form>
  );
}

export function useUndoable<T>(initial: T | (() => T), options?: HistoryOptions): [T, (state: T) => void] {
  const { state, set } = useHistory(initial, options);
  return [state, set];
}

export function useDocument<T extends { title: string }>(initial: T): UseHistoryResult<T> & { clearTitle(): void } {
  const result = useHistory(initial);
  return { ...result, clearTitle: () => result.update((state) => (state.title = '')) };
}

export function useForm<T extends object>(source: T, options?: FormOptions): UseDraftResult<T> {
  return useDraft(source, options);
}

export function useField<T, K extends keyof T & string>(form: UseDraftResult<T>, key: K): [T[K], (to: T[K]) => void] {
  return [form.value[key], (to) => form.update((value) => (value[key] = to))];
}

export const statusOf = <T,>(form: UseDraftResult<T>): FormStatus<T> => form;
export const committed = <T,>(form: UseDraftResult<T>): T => form.commit();
