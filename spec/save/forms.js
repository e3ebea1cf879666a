// The three forms that can save, behind one interface. `open(source, options)` gives:
//   now                 the form, or the hook's latest result
//   isDirty(), isSaving()
//   edit(change)        an edit by the user
//   fetch(value)        a new original or source
//   save()              starts a save. Gives { sent, answer(value), fail(error), outcome }, filled in as it goes on
//   close()             unmounts it
import { copyInto, draft } from 'truecopy';
import { useDraft as useReactDraft } from 'truecopy/react';
import { useDraft as useVueDraft } from 'truecopy/vue';
import { act, createElement, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { reactive, readonly, ref, unref } from 'vue';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

/** Runs an action, and waits for the promises, watchers and renders that follow from it. */
const settle = (action) =>
  act(async () => {
    action();
    for (let turn = 0; turn < 12; turn++) await null;
  });

function drive(getForm, fetch, close = () => {}) {
  return {
    get now() {
      return getForm();
    },
    isDirty: () => (typeof getForm().isDirty === 'function' ? getForm().isDirty() : getForm().isDirty.value),
    isSaving: () => unref(getForm().isSaving),
    edit: (change) => settle(() => getForm().update((value) => void change(value))),
    fetch: (value) => settle(() => fetch(value)),
    close: () => settle(close),
    async save() {
      const request = {};
      const send = (sent) =>
        new Promise((resolve, reject) => {
          request.sent = sent;
          request.answer = (value) => settle(() => resolve(value));
          request.fail = (error) => settle(() => reject(error));
        });
      const note = (outcome = 'saved') => (request.outcome = outcome);
      await settle(() => getForm().save(send).then(note, note));
      return request;
    },
  };
}

function openDraft(original, options) {
  const form = draft(original, options);
  const fetch = (value) => (copyInto(original, value, { key: 'id' }), form.rebase());
  return Object.assign(
    drive(() => form, fetch),
    { original: () => original },
  );
}

function openReact(source, options) {
  const root = createRoot(document.createElement('div'));
  let form;
  const Form = (props) => void (form = useReactDraft(props.source, options));
  const render = (next) => root.render(createElement(StrictMode, null, createElement(Form, { source: next })));
  act(() => render(source));
  return drive(
    () => form,
    render,
    () => root.unmount(),
  );
}

function openVue(source, options) {
  const original = reactive(source);
  const form = useVueDraft(original, options);
  const fetch = (value) => copyInto(original, value, { key: 'id' });
  return Object.assign(
    drive(() => form, fetch, form.stop),
    { original: () => original },
  );
}

const openVueRef = (wrap) => (source, options) => {
  const original = ref(source);
  const form = useVueDraft(() => wrap(original.value), options);
  const fetch = (value) => (original.value = value);
  return Object.assign(
    drive(() => form, fetch, form.stop),
    { original: () => original.value },
  );
};

/** Those that write the answer into their original. */
export const WRITING_FORMS = [
  ['a draft', openDraft],
  ["Vue's useDraft of a reactive object", openVue],
  ["Vue's useDraft of a ref that is replaced", openVueRef((value) => value)],
];

export const FORMS = [
  ...WRITING_FORMS,
  ["Vue's useDraft of read-only data", openVueRef(readonly)],
  ["React's useDraft", openReact],
];
