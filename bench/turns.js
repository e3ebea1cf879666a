// Times several subjects on the same jobs in short turns, so that a slow spell of the machine falls on all alike.
// Each subject has a process of its own, so that none pays for another's garbage.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const WARM_MS = 60;
const TURN_MS = 8;
const TURNS = 2;
/** A job's turns are spread over the whole run, since a slow spell can outlast them all otherwise. */
const ROUNDS = 5;
/** One process can stay half as slow again as the next for its whole life, so each subject gets several in turn. */
const PROCESSES = 3;
const SELF = fileURLToPath(import.meta.url);

/**
 * The least milliseconds a call, by subject and job. The module at `url` exports `jobsOf(subject)`,
 * which gives that subject's jobs by name.
 */
export async function timeInTurns(url, subjects) {
  const timesOf = new Map(subjects.map((subject) => [subject, new Map()]));
  for (let count = 0; count < PROCESSES; count++) {
    const players = [];
    for (const [subject, times] of timesOf) players.push(await startPlayer(url, subject, times));
    const jobs = new Set(players.flatMap(({ times }) => [...times.keys()]));
    for (let round = 0; round < ROUNDS; round++) for (const job of jobs) await takeTurns(players, job);
    for (const { child } of players) child.disconnect();
  }
  return Object.fromEntries([...timesOf].map(([subject, times]) => [subject, Object.fromEntries(times)]));
}

async function startPlayer(url, subject, times) {
  const child = fork(SELF, [url, subject]);
  child.on('exit', (status) => {
    if (status) throw new Error(`${subject} failed`);
  });
  const [jobs] = await once(child, 'message');
  for (const job of jobs) if (!times.has(job)) times.set(job, Infinity);
  return { child, times };
}

/** Keeps each player's best time. */
async function takeTurns(players, job) {
  for (let turn = 0; turn < TURNS; turn++) {
    for (const { child, times } of players.filter((player) => player.times.has(job))) {
      child.send(job);
      const [milliseconds] = await once(child, 'message');
      times.set(job, Math.min(times.get(job), milliseconds));
    }
  }
}

/** A suite that times in turns has one subject, `all`, whose figures are those of the real subjects. */
export const unpacked = (run) => ({ ...run, figures: run.figures.all });

/** Milliseconds a call. Batches double, so that a quick job seldom reads the clock. */
function time(job, milliseconds) {
  const start = performance.now();
  let [calls, elapsed] = [0, 0];
  for (let batch = 1; elapsed < milliseconds; batch = Math.ceil(calls / 4)) {
    for (let call = 0; call < batch; call++) job();
    calls += batch;
    elapsed = performance.now() - start;
  }
  return elapsed / calls;
}

async function play(url, subject) {
  const jobs = await (await import(url)).jobsOf(subject);
  // Twice, since each job's data can undo what the optimizer did for the jobs before it.
  for (const job of [...Object.values(jobs), ...Object.values(jobs)]) time(job, WARM_MS / 2);
  process.on('message', (name) => process.send(time(jobs[name], TURN_MS)));
  process.send(Object.keys(jobs));
}

// Not awaited: the suite that it loads imports this module.
if (process.argv[1] === SELF) void play(...process.argv.slice(2));
