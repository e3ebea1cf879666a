// Sends 1 GB through both ends of a stream, and prints the most memory that the process held.
import assert from 'node:assert/strict';
import { deserializeStream, serializeStream } from 'truecopy/msgpack';

const COUNT = 2 ** 14;
let [bytes, expected, peakBytes] = [0, 0, 0];

function* records() {
  const samples = new Uint8Array(2 ** 16);
  for (let id = 0; id < COUNT; id++) yield { id, samples: samples.fill(id) };
}

async function* split(chunks) {
  for await (const chunk of chunks) {
    bytes += chunk.length;
    yield* [chunk.subarray(0, 1000), chunk.subarray(1000)];
  }
}

for await (const { id, samples } of deserializeStream(split(serializeStream(records())))) {
  assert.deepEqual([id, samples.at(-1)], [expected, expected++ % 256]);
  if (id % 64 === 0) peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
}
assert.equal(expected, COUNT);
console.log(JSON.stringify({ bytes, peakBytes }));
