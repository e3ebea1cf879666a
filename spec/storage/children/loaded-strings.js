// Prints how many bytes each kind of small loaded part holds, where its document also has 50 KB of other text.
import { deserialize, serialize } from 'truecopy/msgpack';

const COUNT = 100;
const PARTS = {
  shortest: (id) => id.padEnd(13, '-'),
  long: (id) => id.padEnd(500, '-'),
  twoByte: (id) => id.padEnd(20, '語'),
  key: (id) => new Map([[id.padEnd(20, '-'), { [id.padEnd(21, '-')]: 1 }]]),
  symbol: (id) => Symbol.for(id.padEnd(20, '-')),
  pattern: (id) => new RegExp(id.padEnd(20, '-')),
  bytes: () => new Uint8Array(8),
};

function inUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const kept = [];
const held = Object.entries(PARTS).map(([name, make]) => {
  const load = (id) => deserialize(serialize([make(`${id}`), `${id}`.padEnd(50_000, 'x')]))[0];
  load(-1);
  const before = inUse();
  for (let id = 0; id < COUNT; id++) kept.push(load(id));
  return [name, (inUse() - before) / COUNT];
});
console.log(JSON.stringify(Object.fromEntries(held)));
