import { parseDataArguments, refuseClashes, runApp, runJobs, type Session } from '@golddigger/cli';
import manifest from '../package.json' with { type: 'json' };
import { declareFlags, type Flags } from './flags.js';
import { loadJob, type Job } from './load-job.js';
import { tuneJob } from './tune-job.js';

const examples = [
  ['', 'Tune on the m15 file in Data'],
  ['Data/xauusd-h1-bid.csv Data/xauusd-d1-bid.csv=daily.dat', 'Tune two timeframes'],
  ['--max-calls 200 --c-range 0.0001:0.1', 'Search longer, in a range of your own'],
  ['--resume', 'Continue after Ctrl+C'],
] as const;

async function main(flags: Flags, session: Session, operands: string[]): Promise<void> {
  const label = ({ data }: { data: string }): string => data;
  const requests = parseDataArguments(operands);
  const jobs = await runJobs(session, requests, { label }, (request) => loadJob(request, flags, session));
  const outputs = jobs.flatMap(({ output, checkpointPath }) => [output, checkpointPath]);
  refuseClashes({ inputs: requests.map(label), outputs });
  // One search keeps every core busy, so the jobs take turns.
  await runJobs(session, jobs, { label }, (job: Job) => tuneJob(job, flags, session));
}

/** Runs the tuner on command-line arguments, and resolves to its exit code. */
export function run(args: readonly string[]): Promise<number> {
  const { version, description } = manifest;
  return runApp({ name: 'tuner', version, description, examples, declare: declareFlags, main }, args);
}
