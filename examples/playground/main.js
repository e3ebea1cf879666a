// Edit the objects as usual, inside an update of the history. Undo writes back into the same objects.
import { $, element, say } from './dom.js';
import { handleDrags } from './drags.js';
import { handleKeys } from './keys.js';
import { openLink, shareLink } from './links.js';
import { COLOURS, SHAPES } from './model.js';
import { editSettings } from './settings.js';
import { nextStep } from './steps.js';
import { loadHistory, save } from './storage.js';
import { joinOtherTabs } from './tabs.js';
import { showDrawing, showSteps } from './view.js';

const history = loadHistory();
const tabs = joinOtherTabs(history, render);

/** What the pointer, the keys and the buttons can do. */
const editor = {
  history,
  /** A plain reference, which stays valid through undo and redo. */
  selected: undefined,
  /** The id of the shape that is being dragged, and where it is shown. The drawing changes only at the drop. */
  dragged: undefined,

  select(shape) {
    editor.selected = shape;
    render();
  },
  showDrag(dragged) {
    editor.dragged = dragged;
    tabs.showDrag(dragged);
    render();
  },
  move(shape, position, group) {
    history.update(() => shape.moveTo(position), { ...nextStep(history, `Move the ${shape.name}`), group });
  },
  add(kind) {
    const shape = history.state.newShape(kind);
    history.update((drawing) => drawing.add(shape), nextStep(history, `Add the ${shape.name}`));
    editor.select(shape);
  },
  remove() {
    const shape = editor.selected;
    if (shape) history.update((drawing) => drawing.remove(shape), nextStep(history, `Delete the ${shape.name}`));
  },
  paint(colour) {
    const shape = editor.selected;
    history.update(() => (shape.colour = colour), nextStep(history, `Paint the ${shape.name} ${colour}`));
  },
};

function render() {
  if (!history.state.shapes.includes(editor.selected)) editor.selected = undefined;
  showDrawing(history.state, editor.selected, [editor.dragged, ...tabs.drags()]);
}

for (const [colour, hex] of Object.entries(COLOURS)) {
  const swatch = element('button', { value: colour, ariaLabel: colour, title: colour });
  swatch.style.color = hex;
  swatch.onclick = () => editor.paint(colour);
  $('#colours').append(swatch);
}
for (const kind of Object.keys(SHAPES))
  $('#delete').before(element('button', { onclick: () => editor.add(kind) }, `Add ${kind}`));

$('#delete').onclick = editor.remove;
$('#undo').onclick = history.undo;
$('#redo').onclick = history.redo;
$('#steps').onclick = ({ target }) => void (target.matches('button') && history.goTo(Number(target.value)));
$('#open-settings').onclick = () => editSettings(history);
$('#share').onclick = () => {
  $('#link').value = shareLink(history.state);
  $('#sharing').showModal();
  $('#link').select();
};
window.onhashchange = () => openLink(history);
window.onpointerdown = () => say('');
const cancelDrag = handleDrags(editor);
handleKeys(editor, cancelDrag);

history.subscribe(({ type, undoable, changes }) => {
  const isOverruled = (type === 'undo' || type === 'redo') && !changes().length;
  if (isOverruled) say(`Nothing changed. Another tab may have overruled what there was to ${type}.`);
  else if (undoable !== false) say('');
  save(history, { isOwnChange: undoable !== false });
  render();
  showSteps(history);
});
render();
showSteps(history);
openLink(history);
