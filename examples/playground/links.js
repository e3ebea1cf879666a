// A share link holds the drawing alone, after its #.
import { fromText, toText } from 'truecopy/msgpack';
import { $, say } from './dom.js';
import { isDrawing, types } from './model.js';
import { nextStep } from './steps.js';
import { hasOwnDrawing } from './storage.js';

export function shareLink(drawing) {
  return new URL(`#${toText(drawing, { types })}`, location.href).href;
}

export function openLink(history) {
  const text = location.hash.slice(1);
  if (!text) return;
  // Otherwise a reload would open the link again, over whatever was drawn since.
  window.history.replaceState(null, '', location.pathname);
  $('dialog[open]')?.close();
  const drawing = readLink(text);
  if (!drawing) return say('That link is damaged or incomplete. Your drawing is as you left it.');

  const open = () => {
    history.set(drawing, nextStep(history, `Open “${drawing.settings.title}”`));
    say('Opened a shared drawing. Undo brings your own back.');
  };
  if (!hasOwnDrawing()) return open();
  // The step that could bring it back ends with this tab.
  $('#shared-title').textContent = drawing.settings.title;
  $('#replace').onclick = open;
  $('#replacing').showModal();
}

function readLink(text) {
  try {
    const drawing = fromText(text, { types, limits: { maxBytes: 1_000_000, maxObjects: 10_000 } });
    return isDrawing(drawing) ? drawing : undefined;
  } catch {
    return undefined;
  }
}
