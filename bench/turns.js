// Times several subjects on the same jobs in short turns, so that a slow spell of the machine falls on all alike.
// Each subject has a process of its own, so that none pays for another's garbage.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const WARM_MS = 60;
const TURN_MS = 12;
const TURNS = 4;
/** Rounds go on until each subject's best time in the last one is this close to its best before. */
const AGREEMENT = 1.15;
const MOST_ROUNDS = 6;
/** These give the optimizer, which works in the background, time to finish with a job. */
const UNTIMED_TURNS = 2;
const SELF = fileURLToPath(import.meta.url);

/**
 * The least milliseconds a call, by subject and job. The module at `url` exports `jobsOf(subject)`,
 * which gives that subject's jobs by name.
 */
export async function timeInTurns(url, subjects) {
  const players = [];
  for (const subject of subjects) {
    const child = fork(SELF, [url, subject]);
    child.on('exit', (status) => {
      if (status) throw new Error(`${subject} failed`);
    });
    const [jobs] = await once(child, 'message');
    players.push({ subject, child, times: new Map(jobs.map((job) => [job, Infinity])) });
  }
  for (const job of new Set(players.flatMap(({ times }) => [...times.keys()]))) {
    const rivals = players.filter((player) => player.times.has(job));
    await playRound(rivals, job, UNTIMED_TURNS);
    for (let round = 0, isSettled = false; round < MOST_ROUNDS && !isSettled; round++) {
      const bests = await playRound(rivals, job, TURNS);
      const earlier = rivals.map(({ times }) => times.get(job));
      isSettled = bests.every((best, at) => Math.max(best / earlier[at], earlier[at] / best) < AGREEMENT);
      rivals.forEach(({ times }, at) => times.set(job, Math.min(bests[at], earlier[at])));
    }
  }
  for (const { child } of players) child.disconnect();
  return Object.fromEntries(players.map(({ subject, times }) => [subject, Object.fromEntries(times)]));
}

/** The best time of each player. */
async function playRound(players, job, turns) {
  const bests = players.map(() => Infinity);
  for (let turn = 0; turn < turns; turn++) {
    for (const [at, { child }] of players.entries()) {
      child.send(job);
      const [milliseconds] = await once(child, 'message');
      bests[at] = Math.min(bests[at], milliseconds);
    }
  }
  return bests;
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
