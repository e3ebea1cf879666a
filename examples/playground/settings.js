// The dialog edits a draft: Save writes it into the drawing as one step, and Cancel just drops it.
import { draft, formatPath } from 'truecopy';
import { $, element } from './dom.js';

export function editSettings(history) {
  const settings = draft(history.state.settings);
  const form = $('#settings form');
  const propertyOf = (field) => (field.type === 'checkbox' ? 'checked' : 'value');
  const describe = ({ path, before, after }) =>
    element(
      'li',
      {},
      element('code', {}, formatPath(path)),
      ' ',
      element('del', {}, before),
      ' → ',
      element('ins', {}, after),
    );

  function showChanges() {
    $('#changes').replaceChildren(...settings.changes().map(describe));
    $('#save').disabled = !settings.isDirty();
  }

  for (const field of form.querySelectorAll('[name]')) field[propertyOf(field)] = settings.value[field.name];
  form.oninput = ({ target }) => settings.update((value) => (value[target.name] = target[propertyOf(target)]));
  form.onsubmit = () => void history.update(() => settings.commit(), { label: 'Change settings' });
  $('#cancel').onclick = () => $('#settings').close();
  settings.subscribe(showChanges);
  showChanges();
  $('#settings').showModal();
}
