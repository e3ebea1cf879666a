import { Bench } from 'tinybench';

const SAMPLE_MS = 2;
const WARM_MS = 120;
const TIMED_MS = 250;

/** Runs a job for a while, and gives the number of calls that make one sample. */
function warm(job) {
  const start = performance.now();
  let calls = 0;
  do job();
  while (++calls < 3 || performance.now() - start < WARM_MS);
  return Math.ceil((SAMPLE_MS * calls) / (performance.now() - start));
}

/** The median milliseconds a call, by name. All jobs are warmed before any is timed. */
export function timeAll(jobs) {
  const batches = Object.entries(jobs).map(([name, job]) => [name, job, warm(job)]);
  const bench = new Bench({ time: TIMED_MS, iterations: 9, warmup: false, throws: true });
  for (const [name, job, calls] of batches) {
    bench.add(name, () => {
      for (let call = 0; call < calls; call++) job();
    });
  }
  const tasks = bench.runSync();
  return Object.fromEntries(batches.map(([name, , calls], at) => [name, tasks[at].result.latency.p50 / calls]));
}

/** Bytes in use, buffers included, after a full collection. */
export function memoryInUse() {
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1];
