// The kinds of input that the fuzzer makes. All but the first have an integrity check that holds.
import { decode, encode } from '@msgpack/msgpack';
import { deflateSync } from 'fflate';
import { serialize } from 'truecopy/msgpack';
import { randomGraph } from '../fixtures/random-graphs.js';
import { envelope, forge } from '../storage/forge.js';
import { NUMBERS, randomValue } from './tokens.js';

const soundBody = (random) => decode(serialize(randomGraph(random)))[3];

function mutated(random, source, fresh) {
  const list = [...source];
  for (let edits = 1 + random.int(3); edits--;) {
    const [at, from] = [random.int(list.length), random.int(list.length)];
    if (random.chance(60)) list[at] = fresh(list[at]);
    else list.splice(at, random.int(4), ...list.slice(from, from + random.int(6)));
  }
  return list;
}

function mutatedBytes(random, bytes) {
  const fresh = (byte) => (random.chance(50) ? byte ^ (1 << random.int(8)) : random.int(256));
  return Uint8Array.from(mutated(random, bytes, fresh));
}

export const inputs = {
  'damaged documents': (random) =>
    mutatedBytes(random, serialize(randomGraph(random), { compress: random.chance(50) })),
  'changed bodies': (random) => envelope(mutatedBytes(random, soundBody(random))),
  'changed compressed bodies'(random) {
    const body = soundBody(random);
    const size = random.chance(80) ? body.length : random.int(body.length * 1000);
    return envelope(mutatedBytes(random, deflateSync(body)), { size });
  },
  'changed tokens'(random) {
    const [version, [text, ...tokens]] = decode(soundBody(random));
    const fresh = () => random.pick([random.int(128), random.pick(NUMBERS), null, false, new Uint8Array(2)]);
    return envelope(encode([version, [text, ...mutated(random, tokens, fresh)]]));
  },
  'invented objects': (random) => forge(randomValue(random, 1 + random.int(3))),
};
