// What truecopy costs against itself, as its input grows.
import assert from 'node:assert/strict';
import { createHistory, deepCopy } from 'truecopy';
import { deserialize, deserializeStream, serialize, serializeStream } from 'truecopy/msgpack';
import { median, memoryInUse, timeAll } from '../timing.js';
import { OBJECTS_PER_RECORD, records } from '../workloads.js';

/** Milliseconds an object, at 200,000 objects and at 2,000,000. */
function timePerObject(run) {
  const [small, large] = [200_000, 2_000_000].map((objects) => {
    const value = records(objects / OBJECTS_PER_RECORD);
    const times = Array.from({ length: objects > 200_000 ? 3 : 11 }, () => {
      const start = performance.now();
      run(value);
      return performance.now() - start;
    });
    return median(times) / objects;
  });
  return { small, large };
}

/** A getter at the very end of the graph reads the heap while the copy still holds all its bookkeeping. */
function workingMemory() {
  let during;
  const probe = {
    get last() {
      return (during = memoryInUse());
    },
  };
  const source = [records(2_000_000 / OBJECTS_PER_RECORD), probe];
  const copy = deepCopy(source);
  const bytes = (during - memoryInUse()) / 2_000_000;
  assert.equal(copy[0].length, source[0].length);
  return { bytes };
}

function bytesPerStep(state, edit) {
  const history = createHistory(state, { maxSteps: Infinity });
  const steps = (from, to) => {
    for (let step = from; step < to; step++) history.update(() => void edit(state, step));
    return memoryInUse();
  };
  // Many steps, since the heap also grows by the code that V8 compiles meanwhile.
  const before = steps(0, 500);
  const bytes = (steps(500, 1500) - before) / 1000;
  assert.equal(history.position, 1500);
  return bytes;
}

function immutableSet(length) {
  const states = [{ users: records(length) }, { users: records(length) }];
  const history = createHistory(states[0], { immutable: true });
  let turn = 0;
  return () => history.set(states[++turn % 2]);
}

/** The heap and buffers in use, after a tenth of the stream and at its end. */
async function stream() {
  const value = records(500);
  const count = Math.ceil(2 ** 30 / serialize(value).length);
  const values = (function* () {
    for (let index = 0; index < count; index++) yield value;
  })();
  const [figures, start] = [{}, performance.now()];
  let read = 0;
  for await (const { length } of deserializeStream(serializeStream(values))) {
    assert.equal(length, value.length);
    if (++read === Math.floor(count / 10)) figures.early = memoryInUse();
    if (read === count) figures.late = memoryInUse();
  }
  return { ...figures, time: performance.now() - start };
}

export const subjects = {
  copy: () => timePerObject(deepCopy),
  'working memory': workingMemory,
  'round trip': () => timePerObject((value) => deserialize(serialize(value))),
  step: () => ({
    text: bytesPerStep({ text: 'a'.repeat(2 ** 20) }, (state, step) => {
      state.text = `${state.text.slice(0, step * 600)}b${state.text.slice(step * 600 + 1)}`;
    }),
    pixel: bytesPerStep({ pixels: new Uint32Array(2 ** 22) }, ({ pixels }, step) => (pixels[step * 2500] = 1)),
  }),
  'immutable set': () => timeAll({ small: immutableSet(5000), large: immutableSet(50_000) }),
  stream,
};

export const measure = (figures) => figures;
export const rounds = 1;
