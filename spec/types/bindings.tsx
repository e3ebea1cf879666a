// Handlers, saves, migrations and refs. It is compiled and never run.
import { draft } from 'truecopy';
import { fromText } from 'truecopy/msgpack';
import { useDraft, useHistory } from 'truecopy/react';
import { useHistory as useLiteHistory } from 'truecopy/lite/react';
import { useDraft as useVueDraft, useHistory as useVueHistory } from 'truecopy/vue';
import { ref } from 'vue';
import { exactly } from '../release/programs/exactly.js';

export const Undo = () => <button onClick={useHistory({}).undo} onDoubleClick={useLiteHistory({}).redo} />;

interface User {
  name: string;
  theme: string;
}
declare const user: User;
declare const put: (user: User) => Promise<User>;

exactly<Promise<void>>()(draft(user).save(put));
exactly<boolean>()(useDraft(user).isSaving);
exactly<boolean>()(useVueDraft(user).isSaving.value);
void useDraft(user).save(async (value) => void (await put(value)));
// @ts-expect-error A Response is not the saved value.
void useDraft(user).save(() => fetch('/user'));

const migrate = (old: { user: string }) => ({ name: old.user });
exactly<User>()(fromText<User>('', { version: 2, migrate, defaults: { theme: 'light' } }));
// @ts-expect-error Without defaults, nothing would fill in the rest.
fromText<User>('', { version: 2, migrate });

const { state, update } = useVueHistory({ count: ref(0), inner: { name: ref('a') } });
exactly<number>()(state.count);
update((value) => (value.inner.name = 'b'));

// A project that emits declarations has to name the type of each member.
export const { update: edit, reset, save } = useDraft(user);
export const { set } = useHistory(user);
