import type { Session } from '@golddigger/cli';
import { modelWarnings, trainForecaster, writeModel, type ForecastModel } from '@golddigger/forecast';
import { backtestJob } from './backtest/run.js';
import type { Flags } from './flags.js';
import type { Job } from './load-job.js';
import { describeJob, describeModel, jobWarnings, modelToJSON } from './words.js';

export async function trainJob(
  job: Job,
  threads: number,
  { format }: Flags,
  session: Session,
): Promise<void> {
  session.print(describeJob(job));
  for (const warning of jobWarnings(job, format)) session.warn(`${job.data}: ${warning}`);

  const model = await trainWithProgress(job, threads, session);
  await writeModel(job.output, model, { format, signal: session.signal });

  for (const { message } of modelWarnings(model)) session.warn(`${job.output}: ${message}`);
  if (!job.backtest) return session.result(modelToJSON(job, model), describeModel(job, model));

  session.print(describeModel(job, model));
  const { json, text } = await backtestJob(job, job.backtest, { model, threads, session });
  session.result({ ...modelToJSON(job, model), ...json }, text);
}

async function trainWithProgress(job: Job, threads: number, session: Session): Promise<ForecastModel> {
  const bar = session.progress(job.output);
  try {
    return await trainForecaster(job.candles, {
      ...job.options,
      threads,
      signal: session.signal,
      onProgress: ({ fraction, stage }) => bar.update(fraction, stage),
    });
  } finally {
    bar.stop();
  }
}
