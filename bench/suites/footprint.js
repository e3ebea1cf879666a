// Estimates beside the heap that parsing a document really takes.
import { execFileSync } from 'node:child_process';
import sizeof from 'object-sizeof';
import { measure as estimate } from 'truecopy';
import { memoryInUse } from '../timing.js';
import { DOCUMENTS, OTHER_DOCUMENTS } from '../workloads.js';

const WORKLOADS = { ...DOCUMENTS, ...OTHER_DOCUMENTS };

export const subjects = Object.fromEntries(
  Object.keys(WORKLOADS)
    .filter((name) => name !== 'settings')
    .map((name) => [name, () => name]),
);

export async function measure(name) {
  // Made in another process, so that this one has interned none of its strings.

  const script = `import * as w from ${JSON.stringify(new URL('../workloads.js', import.meta.url))};
    process.stdout.write(JSON.stringify({ ...w.DOCUMENTS, ...w.OTHER_DOCUMENTS }.${name}()))`;
  const text = execFileSync(process.execPath, ['--input-type=module', '-e', script], { maxBuffer: 2 ** 26 }).toString();
  // Lets go of the child's output.
  await new Promise((resolve) => setTimeout(resolve, 50));
  const before = memoryInUse();
  const value = JSON.parse(text);
  const heap = memoryInUse() - before;
  return { json: Buffer.byteLength(text), heap, measure: estimate(value).bytes, sizeof: sizeof(value) };
}
export const rounds = 1;
