// Everything that merges three versions, behind one interface. A question is a base, the winner's change and the
// loser's change. In a form the user wins and the source loses. In a history the remote change wins and the user's
// step loses.
//
// `open(base, options)` gives a driver with:
//   value                 what the user sees
//   edit(change)          a change by the user
//   merge(winner, loser)  both changes, merged into `value`
//   save()                makes `value` the base of the next question
// The driver of a form also has `source`, `changeSource(change)`, `rebase()` and `reset(place)`.
import { createHistory, draft } from 'truecopy';
import { useDraft as useReactDraft } from 'truecopy/react';
import { useDraft as useVueDraft } from 'truecopy/vue';
import { act, createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { reactive, ref } from 'vue';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

const cleanups = [];

/** Unmounts the hooks and stops the watchers of all drivers. */
export function closeAll() {
  for (const cleanup of cleanups.splice(0)) cleanup();
}

function mergeByRebase(winner, loser) {
  this.edit(winner);
  this.changeSource(loser);
  this.rebase();
}

function driveForm(form, source) {
  return {
    value: form.value,
    source,
    edit: (change) => change.write(form.value),
    changeSource: (change) => change.write(source),
    rebase: form.rebase,
    reset: form.reset,
    save: form.commit,
    merge: mergeByRebase,
  };
}

const openDraft = (base, options) => driveForm(draft(base, options), base);

/** After a CONFLICT it goes on as a program would, with a rebase and another commit. */
function openCommittingDraft(base, options) {
  return {
    ...openDraft(base, options),
    merge(winner, loser) {
      this.edit(winner);
      this.changeSource(loser);
      this.hadConflict = false;
      try {
        this.save();
      } catch (error) {
        if (error.code !== 'CONFLICT') throw error;
        this.hadConflict = true;
        this.rebase();
        this.save();
      }
    },
  };
}

function openReactDraft(base, options) {
  const root = createRoot(document.createElement('div'));
  cleanups.push(() => act(() => root.unmount()));
  let form;
  function Form({ source }) {
    form = useReactDraft(source, options);
    return null;
  }
  const driver = {
    get value() {
      return form.value;
    },
    source: base,
    edit: (change) => act(() => form.update(change.write)),
    changeSource: (change) => render(change.next(driver.source)),
    // The render with a new source has done it.
    rebase() {},
    reset: (place) => act(() => form.reset(place)),
    save: () => act(() => show(form.commit())),
    merge: mergeByRebase,
  };
  function show(source) {
    driver.source = source;
    root.render(h(StrictMode, null, h(Form, { source })));
  }
  const render = (source) => act(() => show(source));
  render(base);
  return driver;
}

function openVueDraft(base, options) {
  const source = reactive(base);
  const form = useVueDraft(source, options);
  cleanups.push(form.stop);
  return driveForm(form, source);
}

function openVueDraftOfRef(base, options) {
  const source = ref(base);
  const form = useVueDraft(source, options);
  cleanups.push(form.stop);
  return {
    ...driveForm(form),
    get source() {
      return source.value;
    },
    changeSource: (change) => void (source.value = change.next(source.value)),
  };
}

/** `takesSet` says which changes go through `set`. The others go through `update`. */
function driveHistory(history, takesSet) {
  function edit(change, options) {
    if (takesSet(change)) history.set(change.next(history.state), options);
    else history.update(change.write, options);
  }
  return {
    get value() {
      return history.state;
    },
    history,
    edit,
    merge(winner, loser) {
      const stepsBefore = history.steps.length;
      edit(loser);
      const madeStep = history.steps.length > stepsBefore;
      if (madeStep) history.undo();
      edit(winner, { undoable: false });
      if (madeStep) history.redo();
    },
    save() {},
  };
}

const openHistory = (base, options) => driveHistory(createHistory(base, options), (change) => change.isAllNew);

const openImmutableHistory = (base, options) =>
  driveHistory(createHistory(base, { ...options, immutable: true }), (change) => change.isNewState);

/** A form that `isIsolated` shares no object with its source. */
export const FORMS = [
  { name: 'a draft', open: openDraft, isIsolated: true },
  { name: 'a draft that commits without a rebase', open: openCommittingDraft, isIsolated: true, commits: true },
  { name: "React's useDraft", open: openReactDraft },
  { name: "Vue's useDraft of a reactive object", open: openVueDraft, isIsolated: true },
  { name: "Vue's useDraft of a ref that is replaced", open: openVueDraftOfRef, isIsolated: true },
];

export const HISTORIES = [
  { name: 'a history in place', open: openHistory },
  { name: 'an immutable history', open: openImmutableHistory },
];

export const SUBJECTS = [...FORMS, ...HISTORIES];

/** The rows for `describe.each` and `test.each`, which would quote and shorten a `$name`. */
export const byName = (items) => items.map((item) => [item.name, item]);
