// Prints the depth of a chain after each round trip.
import { deepCopy } from 'truecopy';
import { fromText, msgpack, toText } from 'truecopy/msgpack';

let chain = null;
for (let level = 0; level < 1e6; level++) chain = level % 2 ? [chain] : { next: chain };

function depthOf(link) {
  let depth = 0;
  for (; link; link = link[0] ?? link.next) depth++;
  return depth;
}

console.log(`${depthOf(deepCopy(chain, { mode: msgpack }))} ${depthOf(fromText(toText(chain)))}`);
