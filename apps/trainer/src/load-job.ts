import { existsSync } from 'node:fs';
import type { Calendar } from '@golddigger/calendar';
import {
  findGrid,
  readCandles,
  refuseDoubts,
  startsOffUtc,
  utcGrid,
  type CandleSeries,
} from '@golddigger/candles';
import { csvOptions, prepareOutput, UsageError, type DataArgument, type Session } from '@golddigger/cli';
import {
  checkTraining,
  dataOrigin,
  defaultHorizon,
  defaultModelPath,
  defaultTuningPath,
  readTuning,
  uncoveredNote,
  type TrainOptions,
} from '@golddigger/forecast';
import { planBacktest, type BacktestPlan } from './backtest/plan.js';
import type { Flags } from './flags.js';
import { DEFAULT_MAX_SAMPLES, thinningNote } from './thinning.js';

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
export async function loadJob(
  { data, output }: DataArgument,
  flags: Flags,
  session: Session,
  calendar: Calendar,
): Promise<Job> {
  const { c, epsilon, gamma, tolerance, holdout } = flags;
  const { maxSamples = DEFAULT_MAX_SAMPLES } = flags;
  const file = await readCandles(data, {
    ...csvOptions(flags),
    instrument: flags.instrument,
    resampleTo: flags.timeframe,
    signal: session.signal,
  });
  refuseDoubts(data, file.doubts);
  const { candles, timeframe, notes, damage = [], foundTimeZone: timeZone = flags.timeZone } = file;
  for (const note of notes) session.warn(`${data}: ${note}`);

  const horizon = flags.horizon ?? defaultHorizon(timeframe);
  if (flags.format === 'dlib' && horizon !== defaultHorizon(timeframe)) {
    throw new UsageError(
      `A dlib file cannot record a horizon, and is read as ${defaultHorizon(timeframe)} candles. Drop --horizon or --format dlib.`,
    );
  }
  const settings = { c, epsilon, gamma, tolerance };
  const origin = { ...dataOrigin(data), instrument: flags.instrument ?? file.instrument, timeZone, damage };
  // The C++ program reads every candle's hour and day in UTC.
  const needsUtc = flags.format === 'dlib' && startsOffUtc(findGrid(candles, { timeframe, timeZone }));
  const grid = needsUtc ? utcGrid(timeframe) : undefined;
  const options = { timeframe, horizon, settings, maxSamples, holdout, grid, calendar, ...origin };
  const backtest = planBacktest(candles, options, flags);
  checkTraining(candles, options);
  for (const note of [
    thinningNote(candles.length, horizon, flags.maxSamples),
    uncoveredNote(candles, options),
  ])
    if (note) session.note(`${data}: ${note}`);

  const allGiven = Object.values(settings).every((value) => value !== undefined);
  const usual = defaultTuningPath(timeframe);
  const tuningPath = flags.params ?? (!allGiven && existsSync(usual) ? usual : undefined);
  const tuning = tuningPath === undefined ? undefined : await readTuning(tuningPath, { timeframe });

  output ??= defaultModelPath(timeframe);
  for (const path of [output, ...(backtest?.outputs ?? [])]) prepareOutput(path);
  return { data, output, candles, tuningPath, options: { ...options, tuning }, backtest };
}
