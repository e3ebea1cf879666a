// The history goes to localStorage, steps and all. A share link holds the drawing alone.
import { createHistory, importHistory } from 'truecopy';
import { fromText, toText } from 'truecopy/msgpack';
import { say } from './dom.js';
import { createDrawing, isDrawing, types } from './model.js';

const KEY = 'truecopy-playground';

export function loadHistory() {
  try {
    const text = localStorage.getItem(KEY);
    if (text) return importHistory(fromText(text, { types }));
  } catch {
    say('The saved drawing could not be read, so this is a new one.');
  }
  return createHistory(createDrawing());
}

export function saveHistory(history) {
  try {
    localStorage.setItem(KEY, toText(history.export()));
  } catch {
    say('This browser could not save the drawing, so a reload would lose your last steps.');
  }
}

export function shareLink(drawing) {
  return new URL(`#${toText(drawing)}`, location.href).href;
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
