import type { Job } from './load-job.js';

/** A job's part of the threads, by its part of the work, which grows with the square of its samples. */
export function shareOfThreads(job: Job, jobs: readonly Job[], threads: number): number {
  const work = ({ candles, options }: Job): number =>
    Math.min(candles.length, options.maxSamples || Infinity) ** 2;
  const total = jobs.reduce((sum, other) => sum + work(other), 0);
  return Math.max(1, Math.round((threads * work(job)) / total));
}
