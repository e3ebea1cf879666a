// Fuzzes the reader of the built package: npm run fuzz -- [seconds] [first seed]
// A fault prints its seed. To see that one again, pass 0 seconds and the seed.
import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { deserialize } from 'truecopy/msgpack';
import { randomSource } from '../fixtures/random-graphs.js';
import { attempt, check, randomOptions } from './check.js';
import { growingDocument } from './growing.js';
import { inputs } from './inputs.js';

const [seconds = 120, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
const INPUTS_PER_SEED = 100;
const [SMALL, LARGE] = [500, 4000];
/** The cost of a byte may rise this much from the small document to the large. A square would give 8. */
const MOST_GROWTH = 4;
/** Below these, a measurement is noise. */
const FLOOR = { milliseconds: 40, bytes: 2 ** 22 };

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

function usedBytes() {
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function timeOf(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

function costOf(document, options) {
  const before = usedBytes();
  const cost = {};
  cost.milliseconds = timeOf(() => (cost.result = attempt(() => deserialize(document, options))));
  cost.bytes = usedBytes() - before;
  return cost;
}

/** A pause of the machine does not come three times in a row. */
const always = (isBad) => isBad() && isBad() && isBad();

function checkGrowth(seed, options) {
  const small = growingDocument(seed, SMALL);
  if (attempt(() => deserialize(small, options)).error) return false;
  const large = growingDocument(seed, LARGE);
  const allowed = (MOST_GROWTH * large.length) / small.length;
  const grows = () => {
    const [low, high] = [costOf(small, options), costOf(large, options)];
    return Object.keys(FLOOR).some((unit) => high[unit] > Math.max(FLOOR[unit], low[unit] * allowed));
  };
  assert(!always(grows), 'time or memory grows faster than the input');
  return true;
}

const tally = {};
function count(kind, opened) {
  (tally[kind] ??= { opened: 0, refused: 0 })[opened ? 'opened' : 'refused']++;
}

function fuzz(seed) {
  const random = randomSource(Math.imul(seed, 0x9e3779b1));
  for (const [kind, make] of Object.entries(inputs)) {
    for (let left = INPUTS_PER_SEED; left--;) {
      const [bytes, options] = [make(random), randomOptions(random)];
      const isSlow = () => timeOf(() => attempt(() => deserialize(bytes, options))) > FLOOR.milliseconds;
      if (timeOf(() => count(kind, check(bytes, options))) > FLOOR.milliseconds)
        assert(!always(isSlow), `${bytes.length} bytes are slow to read`);
    }
  }
  count('growing documents', checkGrowth(random.int(2 ** 32), randomOptions(random)));
}

console.log(`Fuzzing for ${seconds} s from seed ${firstSeed}`);
const end = Date.now() + seconds * 1000;
for (let seed = firstSeed; seed === firstSeed || Date.now() < end; seed++) {
  try {
    fuzz(seed);
  } catch (error) {
    console.error(`Fault at seed ${seed}:`, error);
    process.exit(1);
  }
}
console.table(tally);
