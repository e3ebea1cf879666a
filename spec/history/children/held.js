// Prints how many objects of old states a history keeps alive after many remote changes: `node held.js immutable id`.
import { setTimeout } from 'node:timers/promises';
import { createHistory } from 'truecopy';

const [kind, key] = process.argv.slice(2);
const ROWS = 10;
const rowsFrom = (first) => Array.from({ length: ROWS }, (_, at) => ({ id: first + at, tags: ['a'] }));
const history = createHistory({ title: '', rows: rowsFrom(0) }, { immutable: kind === 'immutable', key, maxSteps: 5 });
history.update((state) => void (state.title = 'mine'));

const watched = [];
let polls = 0;

/** Each poll brings all rows as new objects, without the oldest row and with one more. */
function poll() {
  const next = { title: 'mine', rows: rowsFrom(++polls) };
  history.set(next, { undoable: false });
  for (const state of [next, history.state])
    for (const object of [state, state.rows, ...state.rows]) watched.push(new WeakRef(object));
}

async function aliveAfter(count) {
  while (count--) poll();
  for (let pass = 0; pass < 4; pass++) {
    await setTimeout(10);
    globalThis.gc();
  }
  return new Set(watched.map((reference) => reference.deref()).filter(Boolean)).size;
}

const [early, late] = [await aliveAfter(100), await aliveAfter(400)];
history.undo();
console.log(JSON.stringify({ early, late, titleAfterUndo: history.state.title }));
