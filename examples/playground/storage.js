// All tabs share the drawing in localStorage, and each keeps its own steps in sessionStorage.
// Either can be damaged alone, and the other is then still used.
import { copyInto, createHistory, importHistory } from 'truecopy';
import { fromText, toText } from 'truecopy/msgpack';
import { say } from './dom.js';
import { createDrawing, isDrawing, types } from './model.js';

const [DRAWING, HISTORY] = ['truecopy-drawing', 'truecopy-history'];
const OPTIONS = { types, key: 'id' };

export function loadHistory() {
  const history = loadSteps();
  if (!history) return createHistory(loadDrawing('so this is a new one') ?? createDrawing(), OPTIONS);
  catchUp(history);
  return history;
}

/** Takes whatever other tabs have done and this one has missed. */
export function catchUp(history) {
  const drawing = loadDrawing("so this is the tab's own copy");
  if (drawing) history.update((state) => void copyInto(state, drawing, OPTIONS), { undoable: false });
  // Otherwise the next tab would start a new drawing, and save that over this one.
  else if (hasOwnDrawing()) save(history, { isOwnChange: true });
}

function loadSteps() {
  try {
    const text = sessionStorage.getItem(HISTORY);
    return text && importHistory(fromText(text, { types }), OPTIONS);
  } catch {
    return say('The saved steps could not be read, so there is nothing to undo.');
  }
}

function loadDrawing(consequence) {
  try {
    const text = localStorage.getItem(DRAWING);
    const drawing = text ? fromText(text, { types }) : undefined;
    if (text && !isDrawing(drawing)) throw new Error('It is no drawing');
    return drawing;
  } catch {
    return say(`The saved drawing could not be read, ${consequence}.`);
  }
}

export function hasOwnDrawing() {
  try {
    return localStorage.getItem(DRAWING) !== null;
  } catch {
    // Without storage there is no telling, so the user is asked.
    return true;
  }
}

export function save(history, { isOwnChange }) {
  try {
    if (isOwnChange) localStorage.setItem(DRAWING, toText(history.state, { types }));
    sessionStorage.setItem(HISTORY, toText(history.export(), { types }));
  } catch {
    say('This browser could not save the drawing, so a reload would lose your last steps.');
  }
}
