// Prints the names of the objects that are still alive after the calls that were given them.
import { setTimeout } from 'node:timers/promises';
import { createCopier, deepCopy } from 'truecopy';
import { deserialize, msgpack, serialize } from 'truecopy/msgpack';

const rows = (make) => Array.from({ length: 300 }, (_, id) => make(id));
const keptCopier = createCopier({ omit: ['**.absent', '*.id'] });
const CALLS = {
  graph: deepCopy,
  tree: (value) => deepCopy(value, { mode: 'tree' }),
  keptCopier,
  msgpack: (value) => deepCopy(value, { mode: msgpack }),
  stored: (value) => deserialize(serialize(value), { onUnknownType: 'plain' }),
  failed: (value) => deepCopy([value, Object.create(Map.prototype)]),
};

function watch(name, call) {
  class Local {}
  const [prototype, leaf] = [{ inherited: 1 }, {}];
  const value = [Local.prototype, prototype].map((base) =>
    rows((id) => Object.assign(Object.create(base), { id, leaf })),
  );
  let copy = {};
  try {
    copy = call(name === 'stored' ? value[0] : value);
  } catch (error) {
    if (name !== 'failed') throw error;
  }
  return Object.entries({ Local, prototype, leaf, copy }).map(([part, object]) => [
    `${name} ${part}`,
    new WeakRef(object),
  ]);
}

const watched = Object.entries(CALLS).flatMap(([name, call]) => watch(name, call));
for (let pass = 0; pass < 4; pass++) {
  await setTimeout(10);
  globalThis.gc();
}
const alive = watched.filter(([, reference]) => reference.deref()).map(([name]) => name);

const before = process.memoryUsage().heapUsed;
for (let turn = 0; turn < 20; turn++) {
  const row = { [`${turn}`.padEnd(200_000, '-')]: 1 };
  deepCopy(rows(() => ({ ...row })));
}
for (let pass = 0; pass < 4; pass++) globalThis.gc();
if (process.memoryUsage().heapUsed - before > 2e6) alive.push('long keys');
console.log(JSON.stringify({ watched: watched.length, alive }));
