// The edits behind spec/samples/history-1/drawing.tcpy. The sample stays as it is: every release must open it.
import { Index, Point, Wallet } from '../fixtures/classes.js';

export const ignore = ['**.hover', 'pair.0'];

export const start = () => ({
  text: 'lorem ipsum '.repeat(10),
  shapes: [Object.assign(new Point(0, 0), { hover: true })],
  pair: ['ignored', 0],
  pixels: new Uint8Array(200),
  map: new Map([['a', 1]]),
  wallet: new Wallet(),
  index: new Index(),
});

export const edits = [
  (state) => (state.text = `L${state.text.slice(1)}`),
  (state) => state.shapes.push(Object.assign(new Point(1, 1), { parent: state })),
  (state) => ((state.pixels[3] = 255), (state.pixels[190] = 1), state.pair[1]++),
  (state) => (delete state.text, state.map.set(state.shapes[0], new Set([1]))),
  (state) => (state.wallet.deposit(5, { note: 1 }), state.index.words.push('c')),
  (state) => state.shapes.pop(),
];
