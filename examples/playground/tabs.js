// Tabs edit one drawing by sending each other what every event changed. Changes that arrive are not undoable,
// so each tab undoes only its own work. Two edits made in the same instant could cross; a server would order them.
import { applyChanges } from 'truecopy';
import { fromText, toText } from 'truecopy/msgpack';
import { types } from './model.js';
import { catchUp } from './storage.js';

export function joinOtherTabs(history) {
  const channel = new BroadcastChannel('truecopy-playground');
  history.subscribe((event) => {
    const changes = event.undoable === false ? [] : event.changes();
    // As text, the shapes keep their classes.
    if (changes.length) channel.postMessage(toText(changes, { types }));
  });
  channel.onmessage = ({ data }) => {
    try {
      const changes = fromText(data, { types });
      history.update((drawing) => void applyChanges(drawing, changes, { types }), { undoable: false });
    } catch (error) {
      if (error.code !== 'CONFLICT') throw error;
      catchUp(history);
    }
  };
}
