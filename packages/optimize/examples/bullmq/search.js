// The queue is the only record. A search that starts again takes every job in it as an earlier evaluation.
import { findMinGlobal, GlobalSearch } from '@golddigger/optimize';
import { Queue, QueueEvents } from 'bullmq';

const connection = { url: process.env.REDIS_URL ?? 'redis://127.0.0.1:6379' };
const queue = new Queue('trials', { connection }).setMaxListeners(0); // Each awaited job adds one.
const events = new QueueEvents('trials', { connection });

const TRIALS = 60;
const settings = {
  lower: [1e-6, 1],
  upper: [1, 12],
  logScale: [true, false],
  integer: [false, true],
  noisy: true,
};

/** A job that fails is a failed trial. So is one that gives NaN, which JSON turns into null. */
async function valueOf(job) {
  const y = await job.waitUntilFinished(events).catch(() => null);
  console.log(`Trial ${job.id}: ${y}`);
  return y ?? NaN;
}

const jobs = await queue.getJobs();
const evaluations = await Promise.all(jobs.map(async (job) => ({ x: job.data, y: await valueOf(job) })));
const maxCalls = TRIALS - evaluations.length;
const f = async (x) => valueOf(await queue.add('trial', x));

const { x, y, standardError } =
  maxCalls > 0
    ? await findMinGlobal(f, { ...settings, evaluations, maxCalls, concurrency: 4, ordered: false })
    : new GlobalSearch({ ...settings, evaluations }).best;
console.log(JSON.stringify({ x, y, standardError }));
await Promise.all([queue.close(), events.close()]);
