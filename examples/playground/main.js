// Edit the objects as usual, then tell the history. Undo writes back into the same objects.
import { $, element, say } from './dom.js';
import { COLOURS } from './model.js';
import { editSettings } from './settings.js';
import { loadHistory, openLink, saveHistory, shareLink } from './storage.js';
import { showDrawing, showSteps } from './view.js';

const history = loadHistory();
const canvas = $('#canvas');
/** A plain reference, which stays valid through undo and redo. */
let selected;
/** During a drag: where the pointer holds the shape. */
let grip;

function render() {
  if (selected?.parent !== history.state) selected = grip = undefined;
  showDrawing(history.state, selected);
  showSteps(history);
}

const pointOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(canvas.getScreenCTM().inverse());

canvas.onpointerdown = (event) => {
  if (event.button !== 0) return;
  const { x, y } = pointOf(event);
  selected = event.target.shape;
  grip = selected && { x: x - selected.x, y: y - selected.y };
  canvas.setPointerCapture(event.pointerId);
  render();
};
canvas.onpointermove = (event) => {
  if (!grip) return;
  const { x, y } = pointOf(event);
  selected.moveTo(x - grip.x, y - grip.y);
  showDrawing(history.state, selected);
};
// One commit at the end makes the whole drag one step. A click moved nothing, so it makes none.
canvas.onpointerup = canvas.onpointercancel = () => {
  if (grip) history.commit({ label: `Move the ${selected.name}` });
  grip = undefined;
};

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
  // In a dialog these keys belong to its text field.
  if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key) || grip || $('dialog[open]')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) history.redo();
  else history.undo();
};
window.onhashchange = () => {
  $('dialog[open]')?.close();
  openLink(history);
};

history.subscribe(() => {
  say('');
  saveHistory(history);
  render();
});
openLink(history);
render();
