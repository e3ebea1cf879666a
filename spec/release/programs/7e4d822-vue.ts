import type { Change, ChangedValues, FormOptions, History, OpenStep, Path, Step } from 'truecopy';
import { useDraft, useHistory } from 'truecopy/vue';
import type { UseDraftReturn, UseHistoryOptions, UseHistoryReturn } from 'truecopy/vue';
import { computed, defineComponent, h, reactive, ref, shallowRef, watch } from 'vue';
import type { ComputedRef, InjectionKey, MaybeRefOrGetter, Ref } from 'vue';
import { exactly } from './exactly.js';

class Address {
  city = '';
}

interface User {
  name: string;
  address: Address;
  phones: { id: number; digits: string }[];
}

declare const user: User;

const options: UseHistoryOptions = {
  types: [Address],
  key: 'id',
  ignore: ['address.city'],
  maxSteps: 100,
  maxBytes: 1e6,
  groupMs: 500,
  immutable: false,
  group: 'typing',
};

export const editor = useHistory(user, options);
exactly<UseHistoryReturn<User>>()(editor);
exactly<User>()(editor.state);
exactly<History<User>>()(editor.history);
exactly<ComputedRef<boolean>[]>()([editor.canUndo, editor.canRedo, editor.isSaved]);
exactly<ComputedRef<readonly Step[]>>()(editor.steps);
exactly<ComputedRef<number>>()(editor.position);
exactly<boolean[]>()([editor.commit(), editor.commit({ label: 'Edit', within: [user.phones], only: [user] })]);
exactly<boolean>()(editor.update((state) => exactly<User>()(state), { group: 'name', meta: 1, time: Date.now() }));
exactly<boolean[]>()([editor.set(user), editor.set(user, { undoable: false })]);
exactly<boolean[]>()([editor.undo(), editor.undo(2), editor.redo(), editor.redo(2), editor.goTo(0)]);
exactly<OpenStep>()(editor.begin({ label: 'Drag' }));
editor.begin().cancel();
editor.markSaved();
editor.clear();
editor.stop();
// @ts-expect-error A new state is checked against the first.
editor.set({ name: 'Only a name' });

exactly<string>()(useHistory(reactive(user)).state.address.city);
exactly<UseHistoryReturn<number, Ref<number>>>()(useHistory(ref(0)));
exactly<User>()(useHistory(shallowRef(user), { immutable: true }).state.value);

export const form = useDraft(user, {
  types: [Address],
  key: (phone) => phone.id,
  ignore: (_, path) => path[0] === 'seen',
  ordered: true,
  equals: (a, b, path) => (path[0] === 'name' ? String(a).trim() === String(b).trim() : undefined),
});
exactly<UseDraftReturn<User>>()(form);
exactly<User>()(form.value);
exactly<ComputedRef<boolean>>()(form.isDirty);
exactly<boolean[]>()([form.isDirtyAt('name'), form.isDirtyAt(['phones', 0])]);
exactly<Change[]>()(form.changes());
exactly<ChangedValues<User>>()(form.changedValues());
exactly<Change[]>()(form.commit());
exactly<Path[]>()(form.rebase());
form.update((value) => value.phones.pop());
form.reset();
form.reset('name');
form.reset(['phones', 0]);
form.stop();
watch(form.isDirty, (isDirty) => exactly<boolean>()(isDirty));

exactly<User>()(useDraft(() => user).value);
exactly<User>()(useDraft(shallowRef(user)).value);
exactly<User>()(useDraft(computed(() => user)).value);
exactly<string>()(useDraft(ref(user)).value.name);

export const formKey: InjectionKey<UseDraftReturn<User>> = Symbol();

export const Form = defineComponent(
  (props: { user: User }) => {
    const { value, isDirty, commit, reset } = useDraft(() => props.user);
    return () => [
      h('button', { disabled: !isDirty.value, onClick: commit }, value.name),
      h('button', { onClick: reset }),
    ];
  },
  { props: ['user'] },
);

export const useUndoableRef = <T>(state: Ref<T>): UseHistoryReturn<T, Ref<T>> => useHistory(state, options);
export const useUndoable = <T extends object>(state: T): UseHistoryReturn<T> => useHistory(state, options);

export function useForm<T extends object>(source: MaybeRefOrGetter<T>, formOptions?: FormOptions): UseDraftReturn<T> {
  return useDraft(source, formOptions);
}

export function useField<T, K extends keyof T & string>(target: UseDraftReturn<T>, key: K): Ref<T[K]> {
  return computed({ get: () => target.value[key], set: (to) => target.update((value) => (value[key] = to)) });
}
