// One class for each way that the reader builds an instance. The hooks take any state in constant time,
// so that whatever the fuzzer finds is the reader's.
const typeSpec = Symbol.for('truecopy.type');
const states = new WeakMap();

const read = (value) => states.get(value);
const write = (value, state) => void states.set(value, state);
const create = (type) => new type();
function build(state, type) {
  const value = new type();
  write(value, state);
  return value;
}
const migrating = { version: 1, migrate: (old) => ({ old }) };

function define(name, base, spec) {
  return class extends base {
    static [typeSpec] = { name, ...spec };
  };
}

export const classes = [
  ['Fields', Object, { transient: ['b'], revive() {} }],
  ['Hidden', Object, { read, create, write }],
  ['Built', Object, { read, build }],
  ['Table', Map, {}],
  ['Floats', Float32Array, {}],
  ['Failure', Error, {}],
  ['NewFields', Object, migrating],
  ['NewHidden', Object, { read, create, write, ...migrating }],
  ['NewBuilt', Object, { read, build, ...migrating }],
  ['NewList', Array, migrating],
  ['NewBytes', Uint8Array, migrating],
  ['NewFailure', Error, migrating],
].map(([name, base, spec]) => ({ name, base: base.name, spec, type: define(name, base, spec) }));
