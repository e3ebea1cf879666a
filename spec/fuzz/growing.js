// Documents that can be made at any size, and in which a cheap object refers to something large. If the
// reader does work for the large thing at each mention, its cost grows with the square of the size.
import { randomSource } from '../fixtures/random-graphs.js';
import * as Forge from '../storage/forge.js';
import { randomObject, randomValue } from './tokens.js';

const { ARRAY, OBJECT, SAME_OBJECT, SAME_STRING, forge, instance, plainShape } = Forge;

/** These are string 0, and objects 1 to 4. The last has two paths to each of its 40 levels. */
function largeValues(size) {
  const keys = Array.from({ length: size }, (_, index) => `k${index}`);
  let diamond = [ARRAY, 0];
  for (let level = 40; level > 0; level--) diamond = [ARRAY, 2, diamond, SAME_OBJECT, 4 + level];
  return [
    'f'.repeat(size * 8),
    [ARRAY, size, new Array(size).fill(1)],
    [plainShape(keys), new Array(size).fill(1)],
    instance('ArrayBuffer', { bytes: new Uint8Array(size * 8) }),
    diamond,
  ];
}

const SHARED = [[SAME_STRING, 0], ...[1, 2, 3, 4].map((number) => [SAME_OBJECT, number])];
const FIRST_FREE_SHAPE = 2;
const HOLE = {};

/** One random object `size` times, side by side or each within the last. */
export function growingDocument(seed, size) {
  const random = randomSource(seed);
  let wantsHole = random.chance(40);
  const inner = () => {
    if (!wantsHole || random.chance(30)) return randomValue(random, random.int(2), SHARED);
    wantsHole = false;
    return HOLE;
  };
  const { start, values } = randomObject(random, inner, SHARED);
  const tokens = values().flat(Infinity);
  const hole = tokens.indexOf(HOLE);
  const [before, after] = hole < 0 ? [tokens, []] : [tokens.slice(0, hole), tokens.slice(hole + 1)];
  const opened = Array.from({ length: size }, (_, index) => [index ? [OBJECT, FIRST_FREE_SHAPE] : start, before]);
  const closed = hole < 0 ? [] : [null, new Array(size).fill(after)];
  const large = largeValues(size);
  return forge(ARRAY, large.length + (hole < 0 ? size : 1), large, opened, closed);
}
