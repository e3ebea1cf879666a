// The drawing is one stop for Tab. In it, the arrows pick a shape, and with Shift they move it.
import { $ } from './dom.js';
import { GRID } from './model.js';

const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

export function handleKeys(editor, cancelDrag) {
  const { history } = editor;

  function followArrow([dx, dy], isMove) {
    const { shapes } = history.state;
    const shape = editor.selected;
    if (!isMove) return editor.select(shapes.at((shapes.indexOf(shape) + dx + dy) % shapes.length));
    const { x, y } = shape.position;
    editor.move(shape, shape.nearestPosition(x + dx * GRID, y + dy * GRID), `arrows ${shape.id}`);
  }

  /** The focus goes on to another shape, which a key that is held down must not delete too. */
  function remove({ target, repeat }) {
    if (repeat) return;
    editor.remove();
    if (target.shape) $('#shapes [tabindex="0"]')?.focus();
  }

  // On an SVG element, such a listener would make that element a stop for Tab.
  document.addEventListener('focusin', ({ target }) => target.shape && editor.select(target.shape));
  window.onkeydown = (event) => {
    const key = event.key.toLowerCase();
    if (key === 'escape') cancelDrag();
    // In a dialog these keys belong to its text field.
    if (editor.dragged || $('dialog[open]')) return;
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand && (key === 'y' || (key === 'z' && event.shiftKey))) history.redo();
    else if (isCommand && key === 'z') history.undo();
    else if (key === 'delete' || key === 'backspace') remove(event);
    else if (key in ARROWS && editor.selected && (event.target.shape || event.shiftKey))
      followArrow(ARROWS[key], event.shiftKey);
    else return;
    event.preventDefault();
  };
}
