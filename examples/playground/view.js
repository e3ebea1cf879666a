// Draws the page from the history. Nothing here changes the drawing.
import { $, element } from './dom.js';
import { COLOURS, PAPERS } from './model.js';

function shapeNode(shape, isSelected) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  node.setAttribute('d', shape.outline);
  node.setAttribute('transform', `translate(${shape.x} ${shape.y})`);
  node.setAttribute('fill', COLOURS[shape.colour]);
  node.setAttribute('aria-label', shape.name);
  node.classList.toggle('selected', isSelected);
  return Object.assign(node, { shape });
}

export function showDrawing({ settings, shapes }, selected) {
  $('#title').textContent = settings.title;
  $('#canvas').style.backgroundColor = PAPERS[settings.paper];
  $('#canvas').classList.toggle('grid', settings.grid);
  $('#shapes').replaceChildren(...shapes.map((shape) => shapeNode(shape, shape === selected)));
  $('#selection').textContent = selected ? `Colour of the ${selected.name}` : 'Drag a shape, or pick one to recolour';
  for (const swatch of $('#colours').children) {
    swatch.disabled = !selected;
    swatch.ariaPressed = swatch.value === selected?.colour;
  }
}

export function showSteps(history) {
  const hadFocus = $('#steps').contains(document.activeElement);
  const labels = ['Start', ...history.steps.map((step) => step.label ?? 'Edit')];
  const buttons = labels.map((label, value) =>
    element('button', { value, ariaCurrent: value === history.position ? 'step' : null }, label),
  );
  $('#steps').replaceChildren(...buttons.map((button) => element('li', {}, button)));
  $('#steps').scrollTop = buttons[history.position].offsetTop - $('#steps').clientHeight / 2;
  if (hadFocus) buttons[history.position].focus();
  $('#undo').disabled = !history.canUndo;
  $('#redo').disabled = !history.canRedo;
}
