import { basename } from 'node:path';
import {
  describeBacktest,
  renderReport,
  runBacktest,
  tradesToCsv,
  type Backtest,
} from '@golddigger/backtest';
import { writeWholeFile } from '@golddigger/candles';
import type { Session } from '@golddigger/cli';
import type { ForecastModel } from '@golddigger/forecast';
import type { Job } from '../load-job.js';
import { backtestToJSON } from './json.js';
import type { BacktestPlan } from './plan.js';

interface Context {
  /** The one just trained. */
  model: ForecastModel;
  threads: number;
  session: Session;
}

/** Backtests a job and writes its files. Returns what to add to the job's result. */
export async function backtestJob(
  job: Job,
  { spread, report, trades }: BacktestPlan,
  context: Context,
): Promise<{ json: object; text: string }> {
  const { model, session } = context;
  const backtest = await backtestWithProgress(job, spread, context);
  if (backtest.tunedOnPeriod && session.json)
    session.warn(`${job.tuningPath} was tuned on the period under test, or does not record its period.`);
  if (model.record?.edge && !backtest.record.edge)
    session.warn(
      `${job.output} showed an edge on the last fifth of the candles, but the longer backtest shows none.`,
    );

  const lines = [
    `\n${job.data}: ${describeBacktest(backtest)}${(trades ?? report) === undefined ? '' : '\n'}`,
  ];
  if (trades !== undefined) {
    await writeWholeFile(trades, tradesToCsv(backtest), { signal: session.signal });
    lines.push(`Wrote the trades to ${trades}`);
  }
  if (report !== undefined) {
    await writeWholeFile(report, renderReport(backtest, { title: basename(job.data) }), {
      signal: session.signal,
    });
    lines.push(`Wrote the report to ${report}`);
  }
  return { json: backtestToJSON(backtest, model, { report, trades }), text: lines.join('\n') };
}

async function backtestWithProgress(
  job: Job,
  spread: number,
  { threads, session }: Context,
): Promise<Backtest> {
  const bar = session.progress(`Backtest of ${basename(job.data)}`);
  try {
    return await runBacktest(job.candles, {
      ...job.options,
      spread,
      threads,
      signal: session.signal,
      onProgress: ({ fraction, stage }) =>
        bar.update(stage === 'walking forward' ? fraction : undefined, stage),
    });
  } finally {
    bar.stop();
  }
}
