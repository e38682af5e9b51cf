import { refuseMisspelt } from './misspelt.js';
import type { Session } from './session.js';

export interface JobOptions<Job> {
  /** Names a job in its error line. */
  label(job: Job): string;
  /** How many run at once. Default 1. */
  concurrency?: number;
}

/**
 * Runs `work` on every job. A job that throws is reported through `session.fail` and the rest carry on. Resolves
 * to the results of those that succeeded, in the jobs' order. After an interrupt it starts no more, waits for the
 * running ones and rejects.
 */
export function runJobs<Job, Result>(
  session: Session,
  jobs: readonly Job[],
  { label, concurrency }: JobOptions<Job>,
  work: (job: Job) => Result | Promise<Result>,
): Promise<Result[]>;
export async function runJobs<Job, Result>(
  session: Session,
  jobs: readonly Job[],
  options: JobOptions<Job>,
  work: (job: Job) => Result | Promise<Result>,
): Promise<Result[]> {
  refuseMisspelt(options, ['label', 'concurrency']);
  const { label, concurrency = 1 } = options;
  const outcomes: Result[][] = jobs.map(() => []);
  const waiting = jobs.entries();

  async function takeJobs(): Promise<void> {
    for (const [index, job] of waiting) {
      if (session.signal.aborted) return;
      try {
        outcomes[index].push(await work(job));
      } catch (error) {
        if (!session.signal.aborted) session.fail(error, label(job));
      }
    }
  }

  await Promise.all(Array.from({ length: Math.max(1, Math.min(concurrency, jobs.length)) }, takeJobs));
  session.signal.throwIfAborted();
  return outcomes.flat();
}
