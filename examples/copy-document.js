// npm start [-- FILE.json]: copies a document, proves the copy equal and independent, and times it.
// Without a file, it first shows what other copiers make of classes, a cycle and a Map.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { deepCopy } from 'truecopy';
import { showGraphCopies } from './copy-graph.js';
import { readJson } from './read-json.js';

const ROUNDS = 7;
const isObject = (value) => typeof value === 'object' && value !== null;

/** Uses nothing of truecopy, so that it proves something. Gives the number of objects. */
function prove(source, copy) {
  const [ofSource, ofCopy] = [new Set(), []];
  for (const pending = [[source, copy]]; pending.length;) {
    const [a, b] = pending.pop();
    const outline = (value) => (isObject(value) ? JSON.stringify([Array.isArray(value), Object.keys(value)]) : value);
    if (isObject(a) !== isObject(b) || !Object.is(outline(a), outline(b))) throw new Error('The copy differs.');
    if (!isObject(a)) continue;
    ofSource.add(a);
    ofCopy.push(b);
    for (const key of Object.keys(a)) pending.push([a[key], b[key]]);
  }
  if (ofCopy.some((object) => ofSource.has(object))) throw new Error('The copy shares an object with its source.');
  return ofSource.size;
}

function medianTime(run) {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  times.sort((a, b) => a - b);
  return `${times[ROUNDS >> 1].toFixed(2).padStart(8)} ms`;
}

function main(files) {
  if (files.length > 1 || /^(-h|--help)$/.test(files[0])) throw new Error('Usage: npm start [-- FILE.json]');
  const [file] = files;
  if (!file) showGraphCopies();
  // npm runs scripts in the package's folder, and notes the user's.
  const source = file
    ? readJson(resolve(process.env.INIT_CWD ?? '.', file))
    : readJson(createRequire(import.meta.url).resolve('@mdn/browser-compat-data')).css;
  const objects = prove(source, deepCopy(source));
  console.log(`${file ?? 'The CSS data of @mdn/browser-compat-data'}: ${objects.toLocaleString('en')} objects`);
  console.log('The copy is equal to the source, and shares no object with it.\n');

  const copiers = {
    deepCopy: () => deepCopy(source),
    "deepCopy, mode 'tree'": () => deepCopy(source, { mode: 'tree' }),
    structuredClone: () => structuredClone(source),
  };
  for (const [name, copy] of Object.entries(copiers)) {
    try {
      console.log(name.padEnd(22), medianTime(copy));
    } catch (error) {
      console.log(name.padEnd(22), `fails: ${error.message}`);
    }
  }
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
