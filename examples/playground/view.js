// Draws the page from the history. Nothing here changes the drawing.
import { $, element } from './dom.js';
import { COLOURS, PAPERS } from './model.js';
import { droppedSteps } from './steps.js';

/** Each shape keeps its node, and so keeps the focus and the finger that are on it. */
const nodes = new WeakMap();

function nodeOf(shape) {
  if (!nodes.has(shape))
    nodes.set(shape, Object.assign(document.createElementNS('http://www.w3.org/2000/svg', 'path'), { shape }));
  return nodes.get(shape);
}

function showShape(shape, { x, y }, isSelected, isTabStop) {
  const attributes = {
    d: shape.outline,
    transform: `translate(${x} ${y})`,
    fill: COLOURS[shape.colour],
    role: 'option',
    'aria-label': shape.name,
    'aria-selected': isSelected,
    tabindex: isTabStop ? 0 : -1,
  };
  for (const [name, value] of Object.entries(attributes)) nodeOf(shape).setAttribute(name, value);
}

function showShapes(shapes, selected, drags) {
  const list = $('#shapes');
  const hadFocus = list.contains(document.activeElement);
  const tabStop = selected ?? shapes[0];
  for (const shape of shapes) {
    const { position } = drags.find((dragged) => dragged?.id === shape.id) ?? shape;
    showShape(shape, position, shape === selected, shape === tabStop);
  }
  const isInOrder = (node, index) => node.shape === shapes[index];
  if (list.children.length !== shapes.length || ![...list.children].every(isInOrder))
    list.replaceChildren(...shapes.map(nodeOf));
  if (hadFocus && selected) nodeOf(selected).focus();
}

/** A shape in `drags` is shown where that has it. */
export function showDrawing({ settings, shapes }, selected, drags) {
  $('#title').textContent = settings.title;
  $('#canvas').style.backgroundColor = PAPERS[settings.paper];
  $('#canvas').classList.toggle('grid', settings.grid);
  showShapes(shapes, selected, drags);
  $('#selection').textContent = selected ? `Colour of the ${selected.name}` : 'Drag a shape, or pick one to recolour';
  $('#delete').disabled = !selected;
  for (const swatch of $('#colours').children) {
    swatch.disabled = !selected;
    swatch.ariaPressed = swatch.value === selected?.colour;
  }
}

export function showSteps(history) {
  const hadFocus = $('#steps').contains(document.activeElement);
  const dropped = droppedSteps(history);
  const start = dropped ? `${dropped} older ${dropped === 1 ? 'step was' : 'steps were'} dropped` : 'Start';
  const labels = [start, ...history.steps.map((step) => step.label ?? 'Edit')];
  const buttons = labels.map((label, value) =>
    element('button', { value, ariaCurrent: value === history.position ? 'step' : null }, label),
  );
  $('#steps').replaceChildren(...buttons.map((button) => element('li', {}, button)));
  $('#steps').scrollTop = buttons[history.position].offsetTop - $('#steps').clientHeight / 2;
  if (hadFocus) buttons[history.position].focus();
  $('#undo').disabled = !history.canUndo;
  $('#redo').disabled = !history.canRedo;
}
