// Edit the objects as usual, then tell the history. Undo writes back into the same objects.
import { $, element, say } from './dom.js';
import { COLOURS } from './model.js';
import { editSettings } from './settings.js';
import { loadHistory, openLink, save, shareLink } from './storage.js';
import { joinOtherTabs } from './tabs.js';
import { showDrawing, showSteps } from './view.js';

const history = loadHistory();
const canvas = $('#canvas');
/** A plain reference, which stays valid through undo and redo. */
let selected;
/** During a drag: its open step, and where the pointer holds the shape. */
let drag;

function render() {
  if (!history.state.shapes.includes(selected)) selected = undefined;
  showDrawing(history.state, selected);
  showSteps(history);
}

const pointOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(canvas.getScreenCTM().inverse());

canvas.onpointerdown = (event) => {
  if (event.button !== 0) return;
  const { x, y } = pointOf(event);
  selected = event.target.shape;
  if (selected) {
    const step = history.begin({ label: `Move the ${selected.name}` });
    drag = { step, x: x - selected.x, y: y - selected.y };
  }
  canvas.setPointerCapture(event.pointerId);
  render();
};
canvas.onpointermove = (event) => {
  if (!drag || !selected) return;
  const { x, y } = pointOf(event);
  // `only` keeps the history from following the shape's parent pointer into the rest of the drawing.
  history.update(() => selected.moveTo(x - drag.x, y - drag.y), { only: [selected] });
};
// The whole drag is one step. A click moved nothing, so it makes none.
canvas.onpointerup = () => endDrag('commit');
canvas.onpointercancel = () => endDrag('cancel');

function endDrag(how) {
  const step = drag?.step;
  drag = undefined;
  step?.[how]();
}

for (const [colour, hex] of Object.entries(COLOURS)) {
  const swatch = element('button', { value: colour, ariaLabel: colour, title: colour });
  swatch.style.color = hex;
  swatch.onclick = () =>
    history.update(() => (selected.colour = colour), { label: `Paint the ${selected.name} ${colour}` });
  $('#colours').append(swatch);
}

$('#undo').onclick = history.undo;
$('#redo').onclick = history.redo;
$('#steps').onclick = ({ target }) => void (target.matches('button') && history.goTo(Number(target.value)));
$('#open-settings').onclick = () => editSettings(history);
$('#share').onclick = () => {
  $('#link').value = shareLink(history.state);
  $('#sharing').showModal();
  $('#link').select();
};

window.onkeydown = (event) => {
  const key = event.key.toLowerCase();
  if (key === 'escape') endDrag('cancel');
  // In a dialog these keys belong to its text field.
  if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key) || drag || $('dialog[open]')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) history.redo();
  else history.undo();
};
window.onhashchange = () => {
  $('dialog[open]')?.close();
  openLink(history);
};

history.subscribe(({ undoable }) => {
  say('');
  if (!drag) save(history, { isOwnChange: undoable !== false });
  render();
});
joinOtherTabs(history);
openLink(history);
render();
