// Prints the names of the objects that are still alive after a call of an entry: `node held.js truecopy/lite`.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

const { deepCopy, deepEqual } = await import(process.argv[2]);

class Vault {
  #secret;
  reveal() {
    return this.#secret;
  }
}

function sample() {
  class Local {}
  class LocalError extends Error {}
  const [prototype, leaf, buffer] = [{ inherited: 1 }, {}, new ArrayBuffer(8)];
  let deep = leaf;
  for (let level = 0; level < 300; level++) deep = { deep };
  return {
    leaf,
    deep,
    buffer,
    view: new Uint8Array(buffer),
    date: new Date(5),
    map: new Map([[leaf, leaf]]),
    set: new Set([{ id: 1 }, { id: 2 }]),
    heir: Object.create(prototype),
    instances: Array.from({ length: 300 }, () => Object.assign(new Local(), { leaf })),
    Local,
    LocalError,
    error: new TypeError('plain', { cause: leaf }),
    localError: new LocalError('local', { cause: leaf }),
    aggregate: new AggregateError([leaf]),
  };
}

function twinOf(value) {
  const twin = deepCopy(value);
  twin.set = new Set([...twin.set].reverse());
  return twin;
}

const throwing = (thrown) => ({
  get field() {
    throw thrown;
  },
});

/** Each gives the copy that it made, if any. */
const CALLS = {
  copied: (value) => deepCopy(value),
  'copied at the root': (value) =>
    Object.fromEntries(Object.entries(value).map(([key, part]) => [key, deepCopy(part)])),
  compared(value) {
    const twin = twinOf(value);
    assert.ok(deepEqual(value, twin));
    return twin;
  },
  refused: (value) => assert.throws(() => deepCopy([value, new Vault()]), { code: 'UNCOPYABLE' }),
  'refused in a comparison': (value) =>
    assert.throws(() => deepEqual([value, new Vault()], [deepCopy(value), new Vault()]), { code: 'UNCOPYABLE' }),
  'stopped by a getter': (value) => assert.throws(() => deepCopy([value, throwing(value.error)]), TypeError),
};

function watch(name, call) {
  const value = sample();
  const parts = Object.entries({ value, ...value, prototype: Object.getPrototypeOf(value.heir) });
  const copies = Object.entries(call(value) ?? {}).map(([part, copy]) => [`copy of ${part}`, copy]);
  return [...parts, ...copies].map(([part, object]) => [`${name}: ${part}`, new WeakRef(object)]);
}

// Each call is judged before the next, which could push out what it left behind.
const result = { watched: 0, alive: [] };
for (const [name, call] of Object.entries(CALLS)) {
  const watched = watch(name, call);
  for (let pass = 0; pass < 4; pass++) {
    await setTimeout(10);
    globalThis.gc();
  }
  result.watched += watched.length;
  result.alive.push(...watched.filter(([, reference]) => reference.deref()).map(([part]) => part));
}
console.log(JSON.stringify(result));
