// For an engine with a Temporal of its own. The tests in Node open this sample with a polyfill.
import { readFileSync } from 'node:fs';
import { deserialize } from 'truecopy/msgpack';
import { ok } from '../fixtures/assert.js';
import { assertSameGraph } from '../fixtures/same-graph.js';
import { FOLDER, samples } from '../storage/format-samples.js';

ok('Temporal' in globalThis, 'a native Temporal');
const { file, make } = samples.find((sample) => sample.file === 'temporal.tcpy');
assertSameGraph(deserialize(readFileSync(`${FOLDER}/${file}`)), make());
console.log('done');
