// The dialog edits a draft: Save writes it into the drawing as one step, and Cancel just drops it.
import { draft, formatPath } from 'truecopy';
import { $, element } from './dom.js';
import { nextStep } from './steps.js';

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

  const fields = [...form.querySelectorAll('[name]')];

  function show() {
    for (const field of fields) {
      const [property, value] = [propertyOf(field), settings.value[field.name]];
      // Setting a text field, even to the same text, would move its cursor.
      if (field[property] !== value) field[property] = value;
      field.closest('.field').classList.toggle('changed', settings.isDirty(field.name));
    }
    $('#changes').replaceChildren(...settings.changes().map(describe));
    $('#save').disabled = !settings.isDirty();
  }

  for (const field of fields) {
    field.closest('.field').querySelector('button').onclick = () => {
      settings.reset(field.name);
      field.focus();
    };
  }
  form.oninput = ({ target }) => settings.update((value) => (value[target.name] = target[propertyOf(target)]));
  form.onsubmit = () => void history.update(() => settings.commit(), nextStep(history, 'Change settings'));
  $('#cancel').onclick = () => $('#settings').close();
  // Another tab may change the settings while the dialog is open.
  $('#settings').addEventListener('close', history.subscribe(settings.rebase), { once: true });
  settings.subscribe(show);
  show();
  $('#settings').showModal();
}
