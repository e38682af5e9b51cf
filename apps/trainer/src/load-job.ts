import { existsSync } from 'node:fs';
import { readCandles, type CandleSeries } from '@golddigger/candles';
import { prepareOutput, UsageError, type DataArgument, type Session } from '@golddigger/cli';
import {
  checkTraining,
  dataOrigin,
  defaultHorizon,
  defaultModelPath,
  defaultTuningPath,
  readTuning,
  type TrainOptions,
} from '@golddigger/forecast';
import { planBacktest, type BacktestPlan } from './backtest/plan.js';
import type { Flags } from './flags.js';

/** One model to train, with everything read and checked. */
export interface Job {
  data: string;
  output: string;
  candles: CandleSeries;
  /** The file behind `options.tuning`. */
  tuningPath?: string;
  options: TrainOptions & { horizon: number };
  backtest?: BacktestPlan;
}

/** Does everything that can fail for a user's mistake, so that it fails before the long work. */
export async function loadJob({ data, output }: DataArgument, flags: Flags, session: Session): Promise<Job> {
  const { timeZone, dateOrder, c, epsilon, gamma, tolerance, maxSamples, holdout } = flags;
  const { candles, timeframe, notes } = await readCandles(data, {
    timeZone,
    dateOrder,
    signal: session.signal,
  });
  for (const note of notes) session.warn(`${data}: ${note}`);

  const horizon = flags.horizon ?? defaultHorizon(timeframe);
  if (flags.format === 'dlib' && horizon !== defaultHorizon(timeframe)) {
    throw new UsageError(
      `A dlib file cannot record a horizon, and is read as ${defaultHorizon(timeframe)} candles. Drop --horizon or --format dlib.`,
    );
  }
  const settings = { c, epsilon, gamma, tolerance };
  const options = { timeframe, horizon, settings, maxSamples, holdout, ...dataOrigin(data) };
  const backtest = planBacktest(candles, options, flags);
  checkTraining(candles, options);

  const allGiven = Object.values(settings).every((value) => value !== undefined);
  const usual = defaultTuningPath(timeframe);
  const tuningPath = flags.params ?? (!allGiven && existsSync(usual) ? usual : undefined);
  const tuning = tuningPath === undefined ? undefined : await readTuning(tuningPath, { timeframe });

  output ??= defaultModelPath(timeframe);
  for (const path of [output, ...(backtest?.outputs ?? [])]) prepareOutput(path);
  return { data, output, candles, tuningPath, options: { ...options, tuning }, backtest };
}
