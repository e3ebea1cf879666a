// All tabs share the drawing in localStorage, and each keeps its own steps in sessionStorage. A link holds the drawing alone.
import { copyInto, createHistory, importHistory } from 'truecopy';
import { fromText, toText } from 'truecopy/msgpack';
import { say } from './dom.js';
import { createDrawing, isDrawing, types } from './model.js';

const [DRAWING, HISTORY] = ['truecopy-drawing', 'truecopy-history'];
const OPTIONS = { types, key: 'name' };

export function loadHistory() {
  try {
    const steps = sessionStorage.getItem(HISTORY);
    const history = steps && importHistory(fromText(steps, { types }), OPTIONS);
    if (!history) return createHistory(loadDrawing() ?? createDrawing(), OPTIONS);
    catchUp(history);
    return history;
  } catch {
    say('The saved drawing could not be read, so this is a new one.');
    return createHistory(createDrawing(), OPTIONS);
  }
}

function loadDrawing() {
  const text = localStorage.getItem(DRAWING);
  return text && fromText(text, { types });
}

/** Takes whatever other tabs have done and this one has missed. */
export function catchUp(history) {
  const drawing = loadDrawing();
  if (drawing) history.update((state) => void copyInto(state, drawing, OPTIONS), { undoable: false });
}

export function save(history, { isOwnChange }) {
  try {
    if (isOwnChange) localStorage.setItem(DRAWING, toText(history.state, { types }));
    sessionStorage.setItem(HISTORY, toText(history.export(), { types }));
  } catch {
    say('This browser could not save the drawing, so a reload would lose your last steps.');
  }
}

export function shareLink(drawing) {
  return new URL(`#${toText(drawing, { types })}`, location.href).href;
}

export function openLink(history) {
  const text = location.hash.slice(1);
  if (!text) return;
  // Otherwise a reload would open the link again, over whatever was drawn since.
  window.history.replaceState(null, '', location.pathname);
  try {
    const drawing = fromText(text, { types, limits: { maxBytes: 100_000, maxObjects: 1000 } });
    if (!isDrawing(drawing)) throw new Error('The link holds no drawing');
    history.set(drawing, { label: `Open “${drawing.settings.title}”` });
    say('Opened a shared drawing. Undo brings your own back.');
  } catch {
    say('That link is damaged or incomplete. Your drawing is as you left it.');
  }
}
