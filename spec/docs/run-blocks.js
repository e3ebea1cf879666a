// node run-blocks.js RESULTS FILE...: runs modules one after another, each in an empty folder of its own, and
// writes a JSON file that says for each module what it threw, or null.
import { mkdirSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const [output, ...files] = process.argv.slice(2);
const results = {};
let running;

const fail = (error) => (results[running] ??= error?.stack ?? String(error));
process.on('uncaughtException', fail);
process.on('exit', () => writeFileSync(output, JSON.stringify(results)));

for (running of files) {
  mkdirSync(`${running}.cwd`);
  process.chdir(`${running}.cwd`);
  await import(pathToFileURL(running)).catch(fail);
  // A promise that the module left behind may still reject.
  await setTimeout();
  results[running] ??= null;
}
