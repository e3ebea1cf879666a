import { measure } from 'truecopy';
import { deserialize, deserializeStream, fromText } from 'truecopy/msgpack';
import { forSeeds } from '../fixtures/random-graphs.js';
import { attempt, check, randomOptions } from './check.js';
import { growingDocument } from './growing.js';
import { inputs } from './inputs.js';

test.each(Object.keys(inputs))('%s give a value or a TruecopyError', (kind) => {
  const outcomes = new Set();
  forSeeds((random) => outcomes.add(check(inputs[kind](random), randomOptions(random))), 1000);
  expect(outcomes).toEqual(new Set([true, false]));
});

test('text and streams open what bytes open, and refuse the rest', async () => {
  const cases = [];
  forSeeds((random) => cases.push([random.pick(Object.values(inputs))(random), randomOptions(random)]), 400);
  for (const [bytes, options] of cases) {
    const opens = !attempt(() => deserialize(bytes, options)).error;
    expect(!attempt(() => fromText(Buffer.from(bytes).toString('base64url'), options)).error).toBe(opens);
    const readAll = async () => {
      for await (const value of deserializeStream([bytes.subarray(0, 9), bytes.subarray(9)], options)) void value;
    };
    expect(await readAll().catch((error) => error.name)).toBe(opens ? undefined : 'TruecopyError');
  }
});

test('a value that refers often to something large takes memory that follows the input', () => {
  let opened = 0;
  forSeeds((random) => {
    const [seed, options] = [random.int(2 ** 32), randomOptions(random)];
    const [small, large] = [50, 400].map((size) => {
      const bytes = growingDocument(seed, size);
      // A string that is repeated is one string in memory, which `measure` cannot see.
      const ignore = (value) => typeof value === 'string';
      return attempt(() => measure(deserialize(bytes, options), { ignore }).bytes / bytes.length).value;
    });
    if (!small || !large) return;
    opened++;
    expect(large).toBeLessThan(small * 3);
  }, 60);
  expect(opened).toBeGreaterThan(10);
});
