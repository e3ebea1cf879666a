// A drag is only shown until it is dropped. So one that is cancelled, or whose tab goes away, has changed nothing.
import { $ } from './dom.js';

/** A pointer that moves fewer pixels than this has clicked. */
const SLIP = 4;

/** Gives the function that cancels a drag. */
export function handleDrags(editor) {
  const canvas = $('#canvas');
  const pointOf = ({ clientX, clientY }) =>
    new DOMPoint(clientX, clientY).matrixTransform(canvas.getScreenCTM().inverse());
  /** The pointer that holds a shape, with the event of its press. */
  let hold;
  const isHolding = (event) => event.pointerId === hold?.press.pointerId;

  function cancel() {
    hold = undefined;
    if (editor.dragged) editor.showDrag(undefined);
  }

  canvas.onpointerdown = (press) => {
    if (press.button !== 0 || !press.isPrimary || hold) return;
    const { shape } = press.target;
    if (shape) hold = { press, shape, from: shape.position, start: pointOf(press) };
    canvas.setPointerCapture(press.pointerId);
    editor.select(shape);
  };
  canvas.onpointermove = (event) => {
    if (!isHolding(event)) return;
    const { press, shape, from, start } = hold;
    if (!editor.dragged && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < SLIP) return;
    const { x, y } = pointOf(event);
    editor.showDrag({ id: shape.id, position: shape.nearestPosition(from.x + x - start.x, from.y + y - start.y) });
  };
  canvas.onpointerup = (event) => {
    if (!isHolding(event)) return;
    // Another tab may have deleted the shape meanwhile, and it is then no longer selected.
    if (editor.dragged && editor.selected === hold.shape) editor.move(hold.shape, editor.dragged.position);
    cancel();
  };
  canvas.onpointercancel = (event) => isHolding(event) && cancel();
  window.onpagehide = cancel;
  return cancel;
}
