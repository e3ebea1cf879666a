// Estimates beside the heap that parsing a document really takes.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import sizeof from 'object-sizeof';
import { measure as estimate } from 'truecopy';
import { memoryInUse } from '../timing.js';
import { DOCUMENTS, OTHER_DOCUMENTS } from '../workloads.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const messages = (language) => read(`node_modules/typescript/lib/${language}/diagnosticMessages.generated.json`);

/** Made in another process, so that this one has interned none of its strings. */
function madeElsewhere(name) {
  const script = `import * as w from ${JSON.stringify(new URL('../workloads.js', import.meta.url))};
    process.stdout.write(JSON.stringify({ ...w.DOCUMENTS, ...w.OTHER_DOCUMENTS }.${name}()))`;
  return execFileSync(process.execPath, ['--input-type=module', '-e', script], { maxBuffer: 2 ** 26 }).toString();
}

const TEXTS = {
  ...Object.fromEntries(
    Object.keys({ ...DOCUMENTS, ...OTHER_DOCUMENTS })
      .filter((name) => name !== 'settings')
      .map((name) => [name, () => madeElsewhere(name)]),
  ),
  lockfile: () => read('package-lock.json'),
  'Japanese messages': () => messages('ja'),
  'Russian messages': () => messages('ru'),
};

export const subjects = Object.fromEntries(Object.keys(TEXTS).map((name) => [name, () => name]));

export async function measure(name) {
  const text = TEXTS[name]();
  // Lets go of the child's output. Now and then that comes late, which the median of the rounds leaves out.
  await new Promise((resolve) => setTimeout(resolve, 50));
  const before = memoryInUse();
  const value = JSON.parse(text);
  const heap = memoryInUse() - before;
  return { json: Buffer.byteLength(text), heap, measure: estimate(value).bytes, sizeof: sizeof(value) };
}
