// Tabs edit one drawing by sending each other what every event changed. Changes that arrive are not undoable,
// so each tab undoes only its own work. Two edits made in the same instant could cross; a server would order them.
import { applyChanges } from 'truecopy';
import { fromText, toText } from 'truecopy/msgpack';
import { types } from './model.js';
import { catchUp } from './storage.js';

/** A tab repeats its drag this often. One that falls silent has been closed, and its drag is shown no more. */
const HEARTBEAT_MS = 300;

/** Gives `showDrag`, which tells the others of this tab's drag or of its end, and `drags`, which gives theirs. */
export function joinOtherTabs(history, render) {
  const channel = new BroadcastChannel('truecopy-playground');
  const ownTab = crypto.randomUUID();
  const dragsByTab = new Map();
  let heartbeat;

  history.subscribe((event) => {
    const changes = event.undoable === false ? [] : event.changes();
    // As text, the shapes keep their classes.
    if (changes.length) channel.postMessage({ text: toText(changes, { types }) });
  });

  function takeChanges(text) {
    try {
      const changes = fromText(text, { types });
      history.update((drawing) => void applyChanges(drawing, changes, { types }), { undoable: false });
    } catch (error) {
      if (error.code !== 'CONFLICT') throw error;
      catchUp(history);
    }
  }

  function takeDrag(tab, dragged) {
    clearTimeout(dragsByTab.get(tab)?.expiry);
    if (dragged) dragsByTab.set(tab, { dragged, expiry: setTimeout(() => takeDrag(tab), 3 * HEARTBEAT_MS) });
    else dragsByTab.delete(tab);
    render();
  }

  function showDrag(dragged) {
    channel.postMessage({ tab: ownTab, dragged });
    clearTimeout(heartbeat);
    if (dragged) heartbeat = setTimeout(() => showDrag(dragged), HEARTBEAT_MS);
  }

  channel.onmessage = ({ data }) => (data.text ? takeChanges(data.text) : takeDrag(data.tab, data.dragged));
  return { showDrag, drags: () => [...dragsByTab.values()].map(({ dragged }) => dragged) };
}
